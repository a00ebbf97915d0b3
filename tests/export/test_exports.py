import csv
import io
import json

import pytest

import paramorph_spark
from tests.made import SPLIT_ENGLISH, make_cut_dataset, make_dataset, write_dataset
from tests.morphs.languages import made_up_analysis, made_up_forms

ODD = ["=1+1|", "=1+1|s", '"quoted|', "a,b|", "a=>b|", "#tag|", "a\\b|", "<script>|", "@x|", "-|", "\abell|"]
WORDS = [entry.replace("|", "") for entry in SPLIT_ENGLISH + ODD]


@pytest.fixture
def dataset(tmp_path):
    return make_dataset(tmp_path / "dataset", split=SPLIT_ENGLISH + ODD)


def test_jsonl_is_exact_and_holds_every_language(paramorph, dataset):
    make_dataset(dataset, "nan", ["dobr|y"])
    rows = [json.loads(line) for line in paramorph("export", dataset, "--to", "jsonl")[1].splitlines()]
    assert [row["word"] for row in rows] == [*WORDS, "dobry"]
    assert (rows[-1]["language"], rows[-1]["morphs"]) == ("nan", ["dobr", "y"])
    assert "--language" in paramorph("export", dataset, "--to", "clusters")[2]


@pytest.mark.parametrize("to", ["tsv", "signatures", "unimorph"])
def test_no_cell_is_a_formula(paramorph, dataset, to):
    rows = list(csv.reader(io.StringIO(paramorph("export", dataset, "--to", to)[1]), delimiter="\t"))
    assert not [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))]
    if to != "signatures":
        assert [row[1].removeprefix("'") for row in rows[-len(WORDS) :]] == WORDS
    else:
        assert rows[0][:2] == ["NULL.ed.ing.s", "20"] and "walk" in rows[0][2].split()


def test_morfessor_loads_its_export(paramorph, dataset, tmp_path):
    morfessor = pytest.importorskip("morfessor")
    paramorph("export", dataset, "--to", "morfessor", "--out", tmp_path / "model.txt")
    model = morfessor.BaselineModel()
    model.load_segmentations(
        morfessor.MorfessorIO(encoding="utf-8").read_segmentation_file(str(tmp_path / "model.txt"))
    )
    assert sorted(model.get_compounds()) == sorted(WORDS)
    assert model.segment("walked") == ["walk", "ed"]


def test_clusters_score_as_their_dataset_does(paramorph, tmp_path):
    dataset, clusters, gold = make_dataset(tmp_path / "dataset"), tmp_path / "clusters.txt", tmp_path / "gold.txt"
    gold.write_text("walk\nwalks\ntalk\n\ndoor\ndoors\n\nnull\nnan\n\ncat\n\ncats\n")
    paramorph("export", dataset, "--to", "clusters", "--out", clusters)
    ours, exported = (
        json.loads(paramorph("evaluate", target, "--gold", gold, "--metric", "clusters", "--json")[1])
        for target in (dataset, clusters)
    )
    assert ours == exported and 0 < ours["f1"] < 100


def trimmed(text):
    """Java's `String.trim`."""
    return text.strip("".join(map(chr, range(0x21))))


def read_override_rules(text):
    """As OpenSearch 2.4 reads `rules_path`: a rule is split at => and at commas, with no escapes."""
    rules = [trimmed(line).split("=>") for line in text.splitlines() if not trimmed(line).startswith("#")]
    assert not [stem for _, stem in rules if "," in stem or not trimmed(stem)]
    return {trimmed(word): trimmed(stem) for words, stem in rules for word in words.split(",")}


def read_solr_dictionary(text):
    """As Lucene 8.8 reads `dictionary`."""
    return dict(trimmed(line).split("\t", 1) for line in text.splitlines() if not line.startswith("#"))


@pytest.mark.parametrize(
    ("to", "read", "left_out"),
    [
        ("stemmer-override", read_override_rules, {"a,b", "a=>b", "#tag", "\abell"}),
        ("solr", read_solr_dictionary, {"#tag", "\abell"}),
    ],
)
def test_search_engine_files_hold_each_word_or_warn(paramorph, dataset, to, read, left_out):
    _, text, warnings = paramorph("export", dataset, "--to", to)
    stems = dict(zip(WORDS, (entry.split("|")[0] for entry in SPLIT_ENGLISH + ODD), strict=True))
    assert read(text) == {word: stem for word, stem in stems.items() if word not in left_out}
    assert all(repr(word) in warnings for word in left_out)


def test_synonyms_give_the_terms_that_segment_gives(paramorph, tmp_path):
    model = paramorph_spark.load(make_cut_dataset(tmp_path))
    rules = [line.split(" => ") for line in paramorph("export", tmp_path, "--to", "synonyms")[1].splitlines()]
    terms = {word: right.replace(", ", " ") for left, right in rules for word in left.split(", ")}
    assert terms["unlocked"] == "unlock lock4 locked6"
    assert all(terms[word] == model.segment_text(word, "terms") for word in model.words.word)


def test_synonyms_leave_out_what_would_be_misread(paramorph, dataset):
    _, text, warnings = paramorph("export", dataset, "--to", "synonyms")
    listed = {word for line in text.splitlines() for word in line.split(" => ")[0].split(", ")}
    assert set(WORDS) - listed == {"a,b", "a=>b", "#tag", "a\\b", "\abell"}
    assert warnings.count("left out") == 5


@pytest.mark.parametrize("to", ["stemmer-override", "solr", "synonyms"])
@pytest.mark.parametrize(
    ("language", "stored", "lowered"),
    [
        ("el", "δρόμοσ", ["δρόμος", "δρόμοσ"]),
        ("de", "grossstrasse", ["großstraße", "grossstrasse"]),
        ("ru", "елка", ["ёлка", "елка"]),
        ("fr", "l'an", ["l’an", "l'an"]),
        ("en", "class", ["class"]),
    ],
)
def test_engines_get_the_spellings_that_their_lower_case_filter_gives(
    paramorph, tmp_path, to, language, stored, lowered
):
    make_dataset(tmp_path, language, [f"{stored}|"], input={"case_folded": True}, settings={"spelling": "fold"})
    text = paramorph("export", tmp_path, "--to", to)[1]
    tokens = read_solr_dictionary(text) if to == "solr" else text.split(" => ")[0].split(", ")
    assert set(lowered) <= set(tokens) and "claß" not in tokens


def test_unimorph_has_the_forms_that_were_seen(paramorph, tmp_path):
    write_dataset(tmp_path, "xx", made_up_analysis())
    rows = [line.split("\t") for line in paramorph("export", tmp_path, "--to", "unimorph")[1].splitlines()]
    assert sorted(form for _, form, _ in rows) == sorted(form.word for form in made_up_forms() if form.count)
    assert ["kiruga", "kirugami", "ami"] in rows


@pytest.mark.parametrize("command", [["export", "--to", "tsv"], ["report"], ["segment"]])
@pytest.mark.parametrize("harm", ["cut off", "missing", "damaged", "upgrade"])
def test_a_harmed_dataset_is_a_sentence_and_an_earlier_file_stays(paramorph, dataset, tmp_path, command, harm):
    part, manifest, out = next(dataset.glob("en/words/*")), dataset / "en" / "manifest.json", tmp_path / "out"
    if harm == "cut off":
        part.write_bytes(part.read_bytes()[:-50])
    elif harm == "missing":
        part.unlink()
    else:
        manifest.write_text("{" if harm == "damaged" else '{"format_version": 2}')
    out.write_text("earlier")
    status, _, error = paramorph(*command, dataset, "--out", out)
    assert status == 2 and harm in error and error.count("\n") == 1
    assert out.read_text() == "earlier" and sorted(tmp_path.iterdir()) == [dataset, out]


@pytest.mark.parametrize("out", ["en", "en/manifest.json", "en/manifest.json/below"])
def test_an_unfit_out_is_refused(paramorph, dataset, out):
    assert paramorph("export", dataset, "--to", "tsv", "--out", dataset / out)[0] == 2
    assert paramorph("show", dataset)[0] == 0

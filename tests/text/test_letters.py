"""`--letters`, and the versions of what a word is, from counting to the exports."""

import json

import pytest

from paramorph_spark import learn, load
from paramorph_spark.corpus.tokens import ChunkReader
from paramorph_spark.errors import InputError
from paramorph_spark.text.languages import match_language, selects
from tests.counted import count, words, write

SPELLED = [
    (":", "ka:ri ta: :na"),
    ("-", "mag-isa dá-lo-ei -an a-"),
    ("'", "'ala ka' t'a"),
    ("12345", "ka3ti42 5a"),
    ("¹²³", "ka³ti¹² na²"),
    (":*_", "bäcker:in maler*innen köch_in"),
    ("@", "amig@s @la"),
    ("]^\\.", "a]b c^ \\d e.com"),
]


@pytest.mark.parametrize("spelling", ["fold", "exact"])
@pytest.mark.parametrize(("letters", "text"), SPELLED)
def test_letters_keep_words_whole_and_make_none_alone(read, letters, text, spelling):
    found = read(f"({text.title()}), {letters}\n", letters=letters, spelling=spelling, format="text")
    assert found == {"und": words(text)}


def test_a_letter_is_one_however_it_is_typed_and_joins_no_lines(read):
    assert read("’ala mag‐isa ka-\nti", letters="' -") == {"und": words("'ala mag-isa ka- ti")}


@pytest.mark.parametrize(("letters", "text"), [*SPELLED[:-1], ("", "pa˥ta˩ ꞊ka καλὸς")])
def test_the_kernel_reads_such_words_itself(read, monkeypatch, letters, text):
    by_tokenizer, left_to_it = ChunkReader._by_tokenizer, []
    monkeypatch.setattr(ChunkReader, "_by_tokenizer", lambda *both: left_to_it.extend(both[1]) or by_tokenizer(*both))
    assert read(text, letters=letters)["und"].total() == len(text.split())
    assert left_to_it == []


def test_what_can_be_no_letter_is_refused(read):
    with pytest.raises(InputError, match="can be no letter"):
        read("a", letters="\udcff")


def test_letters_pass_from_counts_to_the_dataset_and_all_that_uses_it(paramorph, tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {"text": "ka:ri ka:ris ta: pa˥ta d'a", "new": "(Ka:ri) ta:\n"}))
    assert paramorph("count", "text", "--letters", "::", "--out", "counts")[0] == 0
    flags = "--alphabetic-only", "--method", "hillclimb", "--no-lexemes", "--out", "out"
    assert "not counted with --letters '-'" in paramorph("learn", "counts", "--letters", "-", *flags)[2]
    assert paramorph("learn", "counts", *flags)[0] == 0
    model = load("out")
    assert (set(model.words.word), model.manifest["settings"]["letters"]) == ({"ka:ri", "ka:ris", "ta:", "pa˥ta"}, ":")
    rows = paramorph("segment", "out", "new", "--output", "tsv")[1].splitlines()[1:]
    assert [row.split("\t")[:2] for row in rows] == [["Ka:ri", "ka:ri"], ["ta:", "ta:"]]
    _, rules, warning = paramorph("export", "out", "--to", "solr")
    assert "ta:\tta:\n" in rules and "tokenizer must keep them" in warning
    assert "kept" in paramorph("count", "text", "--out", "counts")[1]


CHANGED = "pa˥ta owls¹ @owl cова καλὸς ผมชอบกิน"
AS_AT_FIRST = "pa ta owl cова καλὸς ผมชอบกิน"


def as_released(folder):
    """Take out of the manifests what the first definition's releases did not write."""
    for file in folder.glob("*/manifest.json"):
        manifest = json.loads(file.read_text())
        for entries in (manifest, manifest["settings"], manifest["asked"], manifest["input"]):
            for name in ("letters", "word_definition", "word_breaker", "cautions"):
                entries.pop(name, None)
        file.write_text(json.dumps(manifest))


def test_an_old_folder_resumes_and_is_read_under_its_own_definition(paramorph, tmp_path, monkeypatch):
    records = "".join(json.dumps({"text": CHANGED, "lang": tag}) + "\n" for tag in ("en", "sh"))
    monkeypatch.chdir(write(tmp_path, {"text": records}))
    assert paramorph("count", "text", "--word-definition", "1", "--out", "counts")[0] == 0
    as_released(tmp_path / "counts")
    (tmp_path / "counts/sr-Latn").rename(tmp_path / "unfinished")
    assert paramorph("count", "text", "--out", "counts")[0] == 0
    assert count("counts") == dict.fromkeys(("en", "sr-Latn"), words(AS_AT_FIRST))

    model = learn(tmp_path / "counts/en", method="hillclimb", lexemes=False)
    assert model.manifest["settings"]["word_definition"] == 1
    assert model.segment_text("pa˥ta cова ผมชอบกิน", "stem") == "pa˥ta cова ผมชอบกิน"
    assert learn([CHANGED], method="hillclimb", lexemes=False).segment_text("cова", "stem") == "сова"

    assert paramorph("count", "text", "--out", "new")[0] == 0
    status, _, error = paramorph("count", "counts", "new", "--out", "both")
    assert status == 0 and "counts of en differ in their definition of a word" in error


def test_a_definition_from_a_later_release_is_refused(tmp_path):
    model = learn(["owls"], method="hillclimb", lexemes=False)
    model.manifest["settings"]["word_definition"] = 99
    with pytest.raises(InputError, match="upgrade"):
        type(model)(model.manifest, model._tables).segment("owls")


def test_serbo_croatian_is_not_serbian_and_a_stray_sign_makes_no_language(read):
    tags = ["sh", "hbs", "hbs_Latn", "srp_Latn", "sr", "fr.", " 'fr' ", "fr"]
    found = read("".join(json.dumps({"text": "a", "lang": tag}) + "\n" for tag in tags))
    assert found == {"sh": {"a": 2}, "fr": {"a": 3}, **{tag: {"a": 1} for tag in ("sh-Latn", "sr-Latn", "sr")}}
    assert (selects("sr", "hbs_Latn"), selects("sh", "hbs_Latn")) == (False, True)
    assert (match_language("sh", ["sh", "sr-Latn"]), match_language("sh", ["sr-Latn"])) == ("sh", "sr-Latn")

"""Corrections, as a user gives them."""

import csv
import io
import json

import openpyxl
import pandas as pd
import pyarrow.parquet as pq
import pytest

from paramorph_spark import InputError, learn, learn_languages, load
from paramorph_spark.ml import ParamorphModel
from tests.samples import ENGLISH, NOUNS, POLISH, VERBS

WORDS = [*ENGLISH, "new", "new", "news", "went", "go", "café", "door's", "cat's", "river's"]
ROWS = [
    ["word", "lexeme", "morphs"],
    ["News", "news", "news"],
    ["went", "go", ""],
    ["walked", "", "wal ked"],
    ["cat's", "be", "cat ' s"],
    ["café", "kawa", "caf é"],
    ["zorked", "zork", "z ork ed"],
]
QUICK = {"language": "en", "method": "none"}


def as_text(rows, separator="\t"):
    return "".join(separator.join(row) + "\n" for row in rows)


def write(folder, rows, name="corrections.tsv"):
    (folder / name).write_text(as_text(rows), encoding="utf-8")
    return folder / name


@pytest.fixture(scope="module")
def taught(tmp_path_factory):
    return learn(WORDS, corrections=write(tmp_path_factory.mktemp("taught"), ROWS), **QUICK)


def assert_bound(model):
    for word, lexeme, morphs in ROWS[1:]:
        found = model.segment(word)
        assert (found.lexeme, " ".join(found.morphs)) == (lexeme or found.lexeme, morphs or " ".join(found.morphs))
        assert len(model.morph_kinds(word)) == len(found.morphs) and "root" in model.morph_kinds(word)


def test_the_named_words_get_exactly_their_lexeme_and_morphs(taught):
    assert learn(WORDS, **QUICK).segment("news").lexeme == "new"
    assert_bound(taught)
    assert [taught.segment(word).lexeme for word in ("new", "cat", "zorks")] == ["new", "cat", "zork"]
    assert (taught.segment("news").base, taught.segment("walked").base) == ("news", "walk")
    assert taught.confidence("went") == taught.confidence("zorked") == 1
    lexemes = taught.lexemes.set_index("lexeme")["forms"]
    assert (sorted(lexemes["go"]), list(lexemes["news"]), list(lexemes["kawa"])) == (["go", "went"], ["news"], ["café"])


def test_they_bind_without_lexemes_too(tmp_path):
    assert_bound(learn(WORDS, corrections=write(tmp_path, ROWS), lexemes=False, **QUICK))


def test_they_hold_in_segment_and_the_exports_and_every_command_reads_the_dataset(taught, paramorph, tmp_path):
    taught.save(out := tmp_path / "out")
    assert_bound(load(out))
    (tmp_path / "text").write_text("Walked, went, Zorked")
    assert paramorph("segment", out, tmp_path / "text", "--output", "morphs")[1].startswith("Wal+ked, ")
    assert paramorph("segment", out, tmp_path / "text", "--output", "lexeme")[1] == "walk, go, zork"
    assert "1 wal + ked\n" in paramorph("export", out, "--to", "morfessor")[1]
    assert {"zorked\tzork", "went\tgo", "café\tkawa"} <= set(paramorph("export", out, "--to", "solr")[1].split("\n"))
    assert "kawa\tcafé" in paramorph("export", out, "--to", "unimorph")[1]
    assert "as the corrections say" in paramorph("show", out, "--word", "went")[1]
    assert paramorph("show", out, "--word", "café")[0] == paramorph("report", out, "--out", tmp_path / "r.html")[0] == 0


def test_a_published_folder_has_no_correction_of_a_rare_word(tmp_path, paramorph):
    counts = dict.fromkeys(WORDS, 9) | {"café": 1, "go": 1}
    learn(counts, corrections=write(tmp_path, ROWS), **QUICK).save(tmp_path / "out")
    assert paramorph("export", tmp_path / "out", "--to", "huggingface", "--out", tmp_path / "hub")[0] == 0
    assert pq.read_table(tmp_path / "hub/corrections")["word"].to_pylist() == ["cat's", "news", "walked"]


def test_both_engines_agree_and_spark_ml_obeys_them(taught, spark, tmp_path):
    on_spark = learn(spark.createDataFrame([(" ".join(WORDS),)], ["text"]), corrections=write(tmp_path, ROWS), **QUICK)
    assert on_spark._tables == taught._tables
    frame = spark.createDataFrame([("went zorked",)], ["text"])
    assert ParamorphModel(on_spark).setOutput("lexeme").transform(frame).head().segmented == "go zork"


def workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([cell or None for cell in row])
    book.save(saved)
    return saved.getvalue()


SAVED = {
    "a.csv": as_text(ROWS, ";").replace("\n", "\r\n").encode("utf-8-sig"),
    "b.txt": as_text(ROWS).encode("utf-16"),
    "c.csv": as_text([["My corrections"], [], *([f'"{cell}"' for cell in [*row, "x"]] for row in ROWS)], ",").encode(),
    "d.tsv": as_text([[f"{cell.title()} " for cell in row[::-1]] for row in [ROWS[0], *ROWS[:0:-1], ROWS[1]]]).encode(),
    "e.tsv": as_text([*ROWS, ["", "", ""], ["far"]]).replace("é", "e\u0301").encode(),
    "f.xlsx": workbook(ROWS),
}


@pytest.mark.parametrize("name", SAVED)
def test_however_a_spreadsheet_saved_them_they_say_the_same(taught, tmp_path, name):
    (tmp_path / name).write_bytes(SAVED[name])
    model = learn(WORDS, corrections=tmp_path / name, lexemes=False, **QUICK)
    assert model._tables["corrections"] == taught._tables["corrections"]


HEADER = "word\tlexeme\tmorphs\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f"{HEADER}went\tgo\n\nWent\twend\n", "line 4 gives Went the lexeme “wend”, but .*line 2 gives it “go”"),
        (f"{HEADER}cats\t\tcat s\ncats\t\tca ts\n", "line 3 gives cats the morphs"),
        (f"{HEADER}went\tgo\tgo ed\n", "line 2: the morphs “go ed” do not spell went"),
        (f"{HEADER}cats\t\tcat+s\n", "join its parts by spaces"),
        (f"{HEADER}a\tb\nb\tc\nc\ta\n", "line 2 files a under b, but .*line 4 files c under a"),
        (f"{HEADER}\tgo\n", "line 2 has no word"),
        (f"{HEADER}ish\t#NAME?\n", "line 2 has #NAME"),
        (f"{HEADER}a\tb\ta\tc\n", "line 2 has more cells than the header; mend it.$"),
        (f"{HEADER}café\tcafé\n".encode("cp1252"), "not in UTF-8"),
        ("went\tgo\n", "needs a header with the column word, and lexeme or morphs; it has went, go"),
        ("word\tlemma\nwent\tgo\n", "it has word, lemma"),
        ("", "it is empty"),
    ],
)
def test_bad_rows_are_refused_with_their_line_before_the_input_is_read(paramorph, tmp_path, content, cause):
    (tmp_path / "input.txt").write_bytes(b"\0\1\2 unreadable")
    (tmp_path / "c.tsv").write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(InputError, match=cause):
        learn(tmp_path / "input.txt", corrections=tmp_path / "c.tsv")
    status = paramorph("learn", tmp_path / "input.txt", "--corrections", tmp_path / "c.tsv", "--out", tmp_path / "out")[
        0
    ]
    assert status == 2 and not (tmp_path / "out").exists()


def test_a_chain_is_followed_to_the_letter_and_what_is_no_word_gets_a_warning(tmp_path, caplog):
    rows = [ROWS[0], ["walks", "walked"], ["walked", "far"], ["2nd", "two"]]
    model = learn(WORDS, corrections=write(tmp_path, rows), **QUICK)
    assert [model.segment(word).lexeme for word in ("walks", "walked", "far")] == ["walked", "far", "far"]
    assert "line 4 is left out: 2nd is no word" in caplog.text


def test_each_language_takes_its_own_rows(tmp_path, caplog):
    frame = pd.DataFrame({"text": [" ".join(ENGLISH), " ".join(POLISH)], "language": ["en", "pl"]})
    tagged = write(tmp_path, [["word", "lexeme", "language"], ["na", "x", "eng"], ["na", "y", "pl"], ["na", "z", "fr"]])
    named = write(tmp_path, [["word", "lexeme"], ["of", "o"]], "named.tsv")
    models = learn_languages(frame, corrections=[tagged, f"en={named}"], method="none", lexemes=False)
    assert [model.segment_text("na of", "lexeme") for model in models.values()] == ["x o", "y of"]
    assert "the corrections for fr are not used" in caplog.text


def test_what_they_say_is_a_setting_of_a_resumed_run(paramorph, tmp_path):
    (tmp_path / "en.txt").write_text(" ".join(WORDS), encoding="utf-8")
    command = "learn", f"en={tmp_path / 'en.txt'}", "--method", "none", "--no-lexemes", "--out", tmp_path / "out"
    paramorph(*command, "--corrections", write(tmp_path, ROWS))
    assert (
        paramorph(*command, "--corrections", write(tmp_path, [ROWS[0], *ROWS[:0:-1]], "moved.tsv"))[1].split()[-1]
        == "kept"
    )
    assert paramorph(*command)[0] == paramorph(*command, "--corrections", write(tmp_path, ROWS[:-1]))[0] == 2
    assert str(tmp_path / "corrections") not in json.dumps(load(tmp_path / "out").manifest)


def test_a_file_with_no_rows_changes_no_table(tmp_path):
    assert learn(WORDS, corrections=write(tmp_path, ROWS[:1]), **QUICK)._tables == learn(WORDS, **QUICK)._tables


def test_morphs_teach_the_other_words_even_from_outside_the_lexicon(tmp_path):
    verbs, held_out = VERBS.split()[:14], VERBS.split()[14:]
    for stems in (verbs, [verb[::-1] for verb in verbs]):
        rows = [
            [stem + ending.replace(" ", ""), "", f"{stem} {ending}"] for stem in stems for ending in ("in g", "ed", "s")
        ]
        model = learn(WORDS, corrections=write(tmp_path, [ROWS[0], *rows]), **QUICK)
        assert [model.segment(f"{verb}ing").morphs for verb in held_out] == [(verb, "in", "g") for verb in held_out]


def test_a_derivation_that_a_fair_sample_parts_is_parted_everywhere(tmp_path):
    verbs = VERBS.split()
    words = [*ENGLISH, *(verb + ending for verb in (*verbs[:7], "melt") for ending in ("er", "ers"))]

    def lexemes(corrected, confirmed):
        rows = [
            *([f"{verb}er"] * 2 for verb in corrected),
            *([verb + end, verb] for verb in confirmed for end in ("ed", "ing")),
        ]
        model = learn(words, corrections=write(tmp_path, [ROWS[0], *rows]), **QUICK)
        return model.segment_text("walker walkers walked melter melters melted", "lexeme")

    assert lexemes(verbs[:1], verbs[5:-1]) == lexemes(verbs[:5], []) == "walker walker walk melt melt melt"
    assert lexemes(verbs[:5], verbs[5:-1]) == "walker walker walk melter melter melt"


def test_a_derived_word_leaves_the_other_forms_together(tmp_path):
    verbs = VERBS.split()
    words = [*ENGLISH, *(verb + ending for verb in (*verbs[:7], "melt") for ending in ("edly", "ingly"))]
    rows = [
        *([verb + ending] * 2 for verb in verbs[:5] for ending in ("edly", "ingly")),
        *([verb + ending, verb] for verb in verbs[5:-1] for ending in ("ed", "ing")),
    ]
    text = "melted melting melts meltedly meltingly"
    assert learn(words, **QUICK).segment_text(text, "lexeme") == "melt melt melt melt melt"
    taught = learn(words, corrections=write(tmp_path, [ROWS[0], *rows]), **QUICK)
    assert taught.segment_text(text, "lexeme") == "melt melt melt meltedly meltingly"


def test_a_word_renames_its_lexeme_where_other_corrections_show_that_it_is_the_citation_form(tmp_path):
    rows = [ROWS[0], ["nowy", "nowy"]]
    apart = learn(POLISH, corrections=write(tmp_path, rows), method="none")
    assert apart.segment_text("nowy nowa", "lexeme") == "nowy nowa"
    renamed = learn(POLISH, corrections=write(tmp_path, [*rows, ["stara", "stary"]]), method="none")
    assert renamed.segment_text("nowy nowa nowych starej", "lexeme") == "nowy nowy nowy stary"


def test_symbols_and_phones(tmp_path):
    rows = [ROWS[0], ["watched", "watch", "wat ch ed"]]
    model = learn(ENGLISH, symbols="list:ch", corrections=write(tmp_path, rows), **QUICK)
    assert (model.segment("watched").morphs, model.segment("watched").lexeme) == (("wat", "ch", "ed"), "watch")
    with pytest.raises(InputError, match="cut one of the symbols in two"):
        learn(ENGLISH, symbols="list:ch", corrections=write(tmp_path, [ROWS[0], ["watched", "", "watc hed"]]))
    phones = dict.fromkeys(map(" ".join, ENGLISH), 1)
    model = learn(
        phones, symbols="phones", corrections=write(tmp_path, [ROWS[0], ["c a t s", "d o o r", "c + a t s"]]), **QUICK
    )
    assert (model.segment("c a t s").morphs, model.segment("c a t s").lexeme) == (("c ", "a t s "), "d o o r ")


def test_the_export_is_taken_back_as_it_is_and_then_asks_for_other_words(paramorph, tmp_path):
    words = [*WORDS, *(f"={noun}{ending}" for noun in NOUNS.split()[:1] for ending in ("", "s"))]
    (before := learn(words, tokenizer="whitespace", **QUICK)).save(tmp_path / "first")
    paramorph("export", tmp_path / "first", "--to", "corrections", "--top", 1000, "--out", tmp_path / "all.tsv")
    assert "\n'=doors\t" in (tmp_path / "all.tsv").read_text(encoding="utf-8")
    confirmed = learn(words, tokenizer="whitespace", corrections=tmp_path / "all.tsv", **QUICK)
    assert confirmed._tables["words"].select(["lexeme", "morphs"]) == before._tables["words"].select(
        ["lexeme", "morphs"]
    )

    def asked(folder):
        return list(
            csv.DictReader(
                io.StringIO(paramorph("export", folder, "--to", "corrections", "--top", 5)[1]), delimiter="\t"
            )
        )

    first = asked(tmp_path / "first")
    assert len(first) == 5 and all(row["word"] != row["lexeme"] and row["language"] == "en" for row in first)
    rows = [list(first[0]), *(list(row.values()) for row in first)]
    learn(words, tokenizer="whitespace", corrections=write(tmp_path, rows), **QUICK).save(tmp_path / "second")
    assert {row["word"] for row in asked(tmp_path / "second")}.isdisjoint(row["word"] for row in first)
    assert paramorph("export", tmp_path / "first", "--to", "tsv", "--top", 5)[0] == 2


def test_neither_a_new_export_nor_learning_again_loses_corrections_unawares(paramorph, tmp_path):
    (text := tmp_path / "text.txt").write_text(" ".join(WORDS))
    (fixes := tmp_path / "fixes.tsv").write_text(edited := "word\tlexeme\nwent\tgo\n")
    learning = ("learn", text, "--out", tmp_path / "out", "--overwrite")
    assert "had corrections" not in paramorph(*learning, "--corrections", fixes)[2]
    said = [paramorph("export", tmp_path / "out", "--to", "corrections", "--out", fixes)[2] for _ in range(2)]
    assert "fixes.tsv.1" in said[0] and not said[1]
    assert (tmp_path / "fixes.tsv.1").read_text() == edited != fixes.read_text()
    assert "had corrections" not in paramorph("learn", f"en={text}", *learning[2:])[2]
    assert "und had corrections, and this run has none" in paramorph(*learning)[2]

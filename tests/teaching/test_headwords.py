"""Headwords, as a user gives them."""

import pytest

from paramorph_spark import InputError, learn, load
from tests.samples import ADJECTIVES, ENGLISH, NOUNS, POLISH, VERBS

CITATION_FORMS = [f"{stem}y" for stem in ADJECTIVES.split()]
QUICK = {"method": "none"}


def listed(folder, words, name="headwords.txt"):
    (folder / name).write_text("\n".join(words), encoding="utf-8")
    return folder / name


def test_lexemes_are_named_for_their_headword_seen_or_not_and_so_are_new_words(tmp_path):
    words = [word for word in POLISH if word not in CITATION_FORMS[::2]]
    learn(words, headwords=listed(tmp_path, [*CITATION_FORMS, "zimny"]), **QUICK).save(tmp_path / "out")
    model = load(tmp_path / "out")
    assert set(model.lexemes["lexeme"]) == set(model.inflections["lexeme"]) == set(CITATION_FORMS)
    assert all(
        word.startswith(lexeme[:-1]) for word, lexeme in zip(model.words["word"], model.words["lexeme"], strict=True)
    )
    assert model.segment_text("Zimnego zimny dobry", "lexeme") == "zimny zimny dobry"
    assert 0.5 < model.confidence("zimnego") < 1 == model.confidence("zimny")


def test_two_headwords_are_two_lexemes_and_a_word_with_none_keeps_its_analysis(tmp_path):
    words = [*ENGLISH, *(verb + ending for verb in VERBS.split() for ending in ("er", "ers"))]
    headwords = [verb + ending for verb in VERBS.split() for ending in ("", "er")]
    unaided, model = (learn(words, headwords=each, **QUICK) for each in (None, listed(tmp_path, headwords)))
    assert unaided.segment_text("walkers walked", "lexeme") == "walk walk"
    assert model.segment_text("walker walkers walked", "lexeme") == "walker walker walk"
    nouns = " ".join(f"{noun} {noun}s" for noun in NOUNS.split())
    assert model.segment_text(nouns, "lexeme") == unaided.segment_text(nouns, "lexeme")


def test_headwords_join_forms_that_differ_at_the_front_and_a_correction_wins(tmp_path):
    stems = ["soma", "pika", "lala", "cheza", "imba", "andika", "fanya", "penda", "sema", "leta"]
    words = [
        prefix + stem for number, stem in enumerate(stems) for prefix in ("ana", "wali", "tuta", "nime")[number % 3 :]
    ]
    (tmp_path / "c.tsv").write_text("word\tlexeme\nlala\tsoma\n")
    headwords = listed(tmp_path, [f"-{stem}" for stem in stems])
    model = learn(words, headwords=headwords, corrections=tmp_path / "c.tsv", **QUICK)
    assert model.segment_text("anasoma nimepika tutaleta lala", "lexeme") == "soma pika leta soma"


@pytest.mark.parametrize(("name", "expected"), [("en.dic", "door cat mirror"), ("en.txt", "doors cat mirror")])
def test_a_proper_name_of_a_spelling_dictionary_gives_way_to_a_form(tmp_path, name, expected):
    entries = ["40"] * name.endswith(".dic") + [*VERBS.split(), *NOUNS.split()[:-1], "Doors", "Mirror"]
    model = learn(ENGLISH, headwords=listed(tmp_path, entries, name), **QUICK)
    assert model.segment_text("doors cats mirrors", "lexeme") == expected


LIFT = '<entry><lexical-unit><form lang="pl"><text>{}</text></form></lexical-unit></entry>'
CITED = LIFT.format("żab").replace("</entry>", '<citation><form lang="pl"><text>żaba</text></form></citation></entry>')
SUFFIX = LIFT.format("a").replace("</entry>", '<trait name="morph-type" value="suffix"/></entry>')
FILES = {
    "cited.lift": f"<lift>{CITED}{SUFFIX}{LIFT.format('kot')}</lift>".encode(),
    "a.txt": "Żaba\r\nkot\r\nkot w butach\r\n".encode("utf-16"),
    "b.dic": "2\nżaba/MN\nkot/O\n".encode("iso8859-2"),
    "c.lift": f'<?xml version="1.0"?><lift version="0.13">{LIFT.format("żaba")}{LIFT.format("kot")}</lift>'.encode(),
    "d.csv": "My dictionary\n\nGloss;Headword\nfrog;żaba\ncat;kot\n".encode(),
    "e.tsv": "żaba\t3\nkot\t2\n".encode(),
}


@pytest.mark.parametrize("name", FILES)
def test_any_word_list_will_do(tmp_path, name):
    (tmp_path / name).write_bytes(FILES[name])
    (tmp_path / "b.aff").write_text("SET ISO8859-2\n")
    model = learn(["kota"], headwords=f"pl={tmp_path / name}", language="pl", **QUICK)
    assert list(model.table("headwords")["word"]) == ["kot", "żaba"]


@pytest.mark.parametrize(
    ("content", "settings", "cause"),
    [
        (b"", {}, "has no headwords"),
        ("żaba\nżółw\n".encode("cp1250"), {}, "not in UTF-8"),
        (b"kot\n", {"lexemes": False}, "headwords names lexemes"),
        (b"one two three four five\n", {}, "No headword of und is a single word"),
        (None, {}, "There is no file"),
    ],
)
def test_unusable_lists(tmp_path, content, settings, cause):
    if content is not None:
        (tmp_path / "list.txt").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        learn(["kota"], headwords=tmp_path / "list.txt", **settings)


def test_a_list_that_shares_no_letter_with_the_text_changes_no_lexeme(tmp_path):
    model = learn(ENGLISH, headwords=listed(tmp_path, ["кот"]), **QUICK)
    assert model._tables["words"] == learn(ENGLISH, **QUICK)._tables["words"]

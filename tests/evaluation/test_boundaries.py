import json

import pytest

from tests.made import make_dataset

GOLD = "walkers\twalk er s\nunlocked\tun lock ed, unlock ed\ncafés\tcafé s\nnull\tnull\n"
# Three of four cuts are right. `unlocked` is held against its analysis with fewer cuts, so the gold has four.
OURS = "walkers\twalker s\nunlocked\tunlock ed\ncafés\tcafé s\nnull\tnu ll\nother\toth er\n"
SCORED = "boundaries: precision 75.00  recall 75.00  f1 75.00\njudged 4 of 4 gold words and 5 analysed\n"


@pytest.mark.parametrize(
    "gold",
    [
        GOLD,
        GOLD.upper(),
        GOLD.replace("é", "e\u0301"),
        GOLD.replace("\n", "\r\n").encode("utf-16"),
        "word\tmorphs\n" + GOLD,
        GOLD.replace(", ", "\nunlocked\t"),
        GOLD.replace("\t", ',"').replace("\n", '"\n'),
        GOLD.replace("\t", ";"),
        GOLD.replace(", ", ",").replace(" ", " @@").replace("\n", "\t110\n"),
    ],
)
def test_every_form_of_gold_gives_the_same_score(evaluate, gold):
    assert evaluate(OURS, gold, "--metric", "boundaries") == (0, SCORED, "")


def test_morfessors_own_file_is_scored(evaluate):
    morfessor = "# Output from Morfessor\n1 walker + s\n7 unlock + ed\n1 café + s\n1 nu + ll\n1 oth + er\n"
    assert evaluate(morfessor, GOLD, "--metric", "boundaries")[1] == SCORED


def test_a_dataset_is_judged_by_its_morphs_in_its_own_spelling(paramorph, tmp_path):
    make_dataset(tmp_path / "out", "de", ["strasse|n", "fuss|e"], input={"case_folded": True})
    (tmp_path / "gold").write_text("Straßen\tStraße n\nFußweg\tFuß weg\nFuße\tFuße\n", encoding="utf-8")
    flags = ("--gold", tmp_path / "gold", "--metric", "boundaries", "--json")
    scores = json.loads(paramorph("evaluate", tmp_path / "out", *flags)[1])
    assert (scores["precision"], scores["recall"], scores["judged_words"]) == (50, 100, 2)


def test_errors_are_listed_by_what_follows(evaluate):
    listed = evaluate(OURS, GOLD, "--metric", "boundaries", "--errors", 5)[1].splitlines()[2:]
    assert [line.strip() for line in listed] == [
        "1  cut before -ll  (nu+ll for null)",
        "1  not cut before -ers  (walker+s for walk+er+s)",
    ]


def test_morphs_that_do_not_spell_their_word_are_left_out_with_a_warning(evaluate):
    _, out, warning = evaluate(OURS, GOLD + "other\tan other\n", "--metric", "boundaries")
    assert out == SCORED and "left out 1 of the rows" in warning and "line 5" in warning


@pytest.mark.parametrize(
    ("gold", "flags", "cause"),
    [
        ("walk\twalk\nwalkers\twalker\n", (), "no word that is cut"),
        ("walkers\t12\n", (), "no word that is cut"),
        ("", (), "no word that is cut"),
        ("koty\tkot y\n", (), "shares no word"),
        ("koty\tkot y\nnull\tnull\n", (), "cuts no word"),
        (GOLD, ("--by", "stem"), "leave --by out"),
    ],
)
def test_a_wrong_gold_file_gets_a_message_and_no_score(evaluate, gold, flags, cause):
    status, out, error = evaluate(OURS, gold, "--metric", "boundaries", *flags)
    assert (status, out) == (2, "") and cause in error


def test_boundaries_are_not_scored_as_bases(evaluate):
    status, _, error = evaluate("walkers\twalk\n", GOLD)
    assert status == 2 and "use --metric boundaries" in error

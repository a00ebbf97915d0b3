import json

import pytest

ROWS = [("walk", "walk"), ("walks", "walk"), ("walked", "walk"), ("café", "café"), ("cafés", "café"), ("null", "null")]
TSV = "".join(f"{word}\t{base}\n" for word, base in ROWS)
CLUSTERS = "walk\nwalks\nwalked\n\ncafé\ncafés\n\nnull\n"
CONLLU = "#newdoc\n# text = x\n1-2\twalk's" + "\t_" * 8 + "\n"
CONLLU += "".join(f"{n}\t{word.title()}\t{base}\tX" + "\t_" * 6 + "\n" for n, (word, base) in enumerate(ROWS, 1))
# Of four true pairs, two are found; walked and null make a false one.
STEMS = "walk\twalk\nwalks\twalk\nwalked\tnull\ncafé\tcaf\ncafés\tcaf\nnull\tnull\nother\tother\n"


@pytest.mark.parametrize(
    "gold",
    [
        TSV,
        CONLLU,
        CONLLU.encode("utf-8-sig"),
        TSV.upper(),
        TSV.replace("é", "e\u0301"),
        TSV.replace("\n", "\r\n").encode("utf-16"),
        TSV.replace("\n", "\t12\r").encode("utf-8-sig"),
        TSV.replace("\n", "\tNOUN\n"),
        "My gold\nWord;Lemma\n\n" + TSV.replace("\t", ";"),
        "lemma\tnote\tform\n" + "".join(f"{base}\t\t{word}\n" for word, base in ROWS),
        "Lemma\tInflected form\n" + "".join(f"{base}\t{word}\n" for word, base in ROWS),
        "citation_form,WordForm\n" + "".join(f"{base},{word}\n" for word, base in ROWS),
        "word,lemma\r\n" + TSV.replace("\t", ",").replace("\n", "\r\n"),
        "".join(f'"{word}","{base}"\n' for word, base in ROWS),
        "".join(f"{base}\t{word}\tN;PL\n" for word, base in ROWS),
    ],
)
def test_every_form_of_gold_gives_the_same_relations(evaluate, gold):
    assert evaluate(STEMS, gold)[:2] == (
        0,
        "relations: precision 66.67  recall 50.00  f1 57.14\njudged 6 of 6 gold words and 7 analysed\n",
    )


@pytest.mark.parametrize(
    ("predicted", "gold", "metric", "name", "value"),
    [
        (CLUSTERS, TSV, "lemmas", "f1", 100),
        (STEMS, TSV, "lemmas-by-word", "precision", 400 / 6),
        (STEMS, TSV, "lemmas-by-word", "recall", 60),
        (STEMS, CLUSTERS, "clusters", "f1", 500 / 6),
        (STEMS, TSV, "accuracy", "accuracy", 50),
        ("a\t\nb\nc\ncats\ts\nboxes\tes\n", "a\nb\nc\t\ncats\tPL\nboxes\tPL\n", "suffixes", "recall", 75),
    ],
)
def test_the_other_metrics(evaluate, predicted, gold, metric, name, value):
    assert json.loads(evaluate(predicted, gold, "--metric", metric, "--json")[1])[name] == pytest.approx(value)


def test_errors_are_listed_by_their_endings(evaluate):
    assert "1  kept apart: - / -ed  (walk / walked)" in evaluate(STEMS, TSV, "--errors", 5)[1]
    assert "base for gold: - / -é  (caf / café)" in evaluate(STEMS, TSV, "--metric", "accuracy", "--errors", 1)[1]


@pytest.mark.parametrize(
    ("gold", "metric", "cause"),
    [
        ("kot\tkot\nkoty\tkot\n", "relations", "shares no word"),
        ("walk\twalks\nwalk\twalked\ncafé\tcafés\n", "relations", "first column must be the word"),
        ("".join(f"{base}\t{word}\n" for word, base in ROWS) + "walked\twalked\n", "lemmas", "more labels than words"),
        ("walk\twalk\ncafé\tcafé\n", "lemmas-by-word", "relates no two words"),
        ("walk\t12\nwalks\t3\n", "relations", "list of counts"),
        ("He walks home.\nShe walked too.\n", "lemmas", "no labelled words"),
        ("", "relations", "no labelled words"),
        (CLUSTERS, "relations", "use --metric clusters"),
        ("walk\nwalks\ncafé\n", "clusters", "list of words"),
        ("walks\ts\nwalked\ted\ncafés\ts\n", "relations", "use --metric suffixes"),
        ("walks\tPL\nwalked\tPST\n", "accuracy", "not bases"),
        (TSV + "walking\t\n", "relations", "line 7"),
        (CONLLU + "7\twalking\n", "lemmas", "line 10"),
        (TSV.encode("cp1252"), "relations", "--encoding"),
    ],
)
def test_a_wrong_gold_file_gets_a_message_and_no_score(evaluate, gold, metric, cause):
    status, out, error = evaluate(STEMS, gold, "--metric", metric)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert cause in error


@pytest.mark.parametrize("gold", [TSV, CONLLU, CLUSTERS])
def test_suffix_identification_refuses_gold_without_suffixes(evaluate, gold):
    status, _, error = evaluate("walks\ts\ncafés\ts\n", gold, "--metric", "suffixes")
    assert status == 2
    assert "needs word<tab>suffix label rows" in error


def test_a_code_page_is_read_when_named(evaluate):
    assert evaluate(STEMS.encode("cp1252"), TSV.encode("cp1252"), "--encoding", "cp1252") == evaluate(STEMS, TSV)


def test_stems_are_not_scored_as_suffixes(evaluate):
    status, _, error = evaluate(STEMS, "walk\tBARE\nwalks\tBARE\n", "--metric", "suffixes")
    assert status == 2
    assert "predicted holds bases" in error

"""Figures that an independent implementation gives on the outside data."""

import csv
import json

import pyarrow.parquet as pq
import pytest

RANKS = {
    "en": [(["", "s"], 1121, 18354.85), (["ed", "ing"], 288, 7994.87), (["", "ed", "ing", "ion"], 14, 962.95)],
    "pl": [(["a", "e"], 292, 6973.17), (["a", "y"], 273, 5594.32), (["a", "e", "ych", "ym"], 47, 3443.84)],
    "fr": [(["", "s"], 1389, 26752.53), (["e", "es"], 681, 15545.64), (["e", "ent", "é", "ée"], 25, 1455.03)],
}


def test_ranking_and_stem_relations(spark, data, paramorph, tmp_path):
    inputs = [f"{language}={data}/wordlists/{language}.tsv" for language in RANKS]
    assert paramorph("learn", *inputs, "--skip-top", 100, "--max-words", 8000, "--out", tmp_path)[0] == 0
    for language, expected in RANKS.items():
        rows = pq.read_table(tmp_path / language / "subhypotheses").take([0, 1, 99]).to_pylist()
        assert [(row["suffixes"], row["stem_count"], round(row["log_score"], 2)) for row in rows] == expected
        assert json.loads((tmp_path / language / "manifest.json").read_text())["top_n_proven"]
    for language, f1 in (("en", 75), ("pl", 61)):
        gold = data / f"relations/{language}.tsv"
        scores = json.loads(paramorph("evaluate", tmp_path / language, "--gold", gold, "--json")[1])
        assert scores["precision"] >= 90
        assert scores["f1"] >= f1


@pytest.mark.parametrize(
    ("language", "expected"), [("Persian", [26.45, 34.75, 30.04]), ("Maltese", [24.97, 34.79, 29.07])]
)
def test_the_shared_tasks_baseline(data, paramorph, language, expected):
    stem = data / "clustering" / language
    scores = json.loads(
        paramorph("evaluate", f"{stem}.baseline.txt", "--gold", f"{stem}.gold", "--metric", "clusters", "--json")[1]
    )
    assert [round(scores[name], 2) for name in ("precision", "recall", "f1")] == expected


@pytest.mark.slow
@pytest.mark.parametrize("size", [4000, 16000])
def test_table_1_of_2001(spark, data, paramorph, tmp_path, size):
    hansard = data / "corpora/hansard.en.txt.gz"
    assert paramorph("learn", hansard, "--config", "snover2001", "--max-words", size, "--out", tmp_path)[0] == 0
    assert set(pq.read_table(tmp_path / "und/suffixes")["suffix"].to_pylist()) == {"", "s", "d", "ed", "ing", "ly"}


def test_the_papers_ordering_in_polish(spark, data, paramorph, tmp_path):
    flags = "--sizes", "2000,8000", "--skip-top", 100, "--out", tmp_path
    assert paramorph("experiment", data / "wordlists/pl.tsv", "--gold", data / "relations/pl.tsv", *flags)[0] == 0
    rows = {
        (row["method"], row["words"]): row for row in csv.DictReader((tmp_path / "results.csv").read_text().split())
    }
    for size in ("2000", "8000"):
        for name in ("recall", "f1"):
            best, middle, worst = (float(rows[method, size][name]) for method in ("paramorph", "directed", "hillclimb"))
            assert best > middle > worst
    assert (tmp_path / "f1.png").read_bytes().startswith(b"\x89PNG")

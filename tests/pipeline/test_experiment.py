import csv
import json

import pytest

from tests.samples import ENGLISH, NOUNS, VERBS, write_inputs


@pytest.fixture
def experiment(spark, paramorph, tmp_path):
    stems = f"{VERBS} {NOUNS}".split()
    (tmp_path / "gold").write_text("".join(f"{w}\t{stem}\n" for w in ENGLISH for stem in stems if w.startswith(stem)))
    english, _ = write_inputs(tmp_path)
    return lambda *flags: paramorph(
        "experiment", english, "--gold", tmp_path / "gold", "--out", tmp_path / "out", *flags
    )


def test_a_row_equals_learning_and_evaluating_that_size(experiment, paramorph, tmp_path):
    status, out, _ = experiment("--sizes", "5000,70", "--methods", "directed,hillclimb")
    assert (status, out) == (0, (tmp_path / "out/results.csv").read_text())
    rows = list(csv.DictReader(out.splitlines()))
    assert [(row["method"], int(row["words"])) for row in rows] == [
        (method, size) for method in ("directed", "hillclimb") for size in (70, len(ENGLISH))
    ]
    flags = "--method", "directed", "--max-words", 70, "--no-lexemes", "--out", tmp_path / "dataset"
    assert paramorph("learn", tmp_path / "en.txt", *flags)[0] == 0
    scores = json.loads(paramorph("evaluate", tmp_path / "dataset", "--gold", tmp_path / "gold", "--json")[1])
    assert 0 < float(rows[0]["f1"]) == round(scores["f1"], 2)
    for name in ("suffixes", "precision", "recall", "f1"):
        assert (tmp_path / f"out/{name}.png").read_bytes().startswith(b"\x89PNG")


def test_an_earlier_experiment_is_kept(experiment, tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/results.csv").write_text("earlier")
    status, _, error = experiment()
    assert (status, (tmp_path / "out/results.csv").read_text()) == (2, "earlier")
    assert "--overwrite" in error


@pytest.mark.parametrize(
    ("flags", "cause"),
    [(["--sizes", "5,x"], "--sizes"), (["--methods", "magic"], "magic"), (["--skip-top", 999], "--skip-top")],
)
def test_a_wrong_call_names_its_cause(experiment, flags, cause):
    status, out, error = experiment(*flags)
    assert (status, out) == (2, "")
    assert cause in error

import json

import pyarrow as pa
import pytest
import typer

from paramorph_spark.cli.outcomes import finish
from paramorph_spark.dataset.cautions import cautions_of_words
from paramorph_spark.pipeline import Outcome
from paramorph_spark.settings import Settings


@pytest.mark.parametrize(
    ("size", "max_words", "confidence", "cautions"),
    [
        (2000, 5000, 0.61, []),
        (1999, 5000, None, ["little-text"]),
        (500, 500, 0.59, ["low-confidence"]),
        (499, 500, 0.1, ["little-text", "low-confidence"]),
    ],
)
def test_the_words_decide_two_cautions(size, max_words, confidence, cautions):
    """All words but one name their own lexeme, and their confidence does not count."""
    words = [f"w{number}" for number in range(size)]
    table = pa.table({"word": words, "lexeme": ["w1", *words[1:]], "confidence": [confidence] + [1.0] * (size - 1)})
    assert cautions_of_words(table, Settings(max_words=max_words)) == cautions


def test_learn_ends_with_the_languages_that_have_cautions_also_when_it_keeps_them(paramorph, tmp_path):
    for language, text in {"en": "one two three four", "pl": "raz dwa"}.items():
        (tmp_path / language).write_text(text)
    inputs = (f"{language}={tmp_path / language}" for language in ("en", "pl"))
    command = ["learn", *inputs, "--out", tmp_path / "out", "--max-words", 3, "--method", "none", "--no-lexemes"]
    for status in ("done", "kept"):
        _, table, said = paramorph(*command)
        assert table.count(status) == 2 and len(table.splitlines()) == 3
        assert said.splitlines()[-2:] == [
            "Cautions, for 1 of 2 languages:",
            "  little-text (there was too little text to learn much from): pl",
        ]
    assert json.loads((tmp_path / "out/pl/manifest.json").read_text())["cautions"] == ["little-text"]


def test_a_warning_that_repeats_is_given_once(paramorph, tmp_path):
    for number in range(10, 40):
        (tmp_path / f"l{number}.txt").write_bytes(("żółw " * 99).encode() + b"ab\xffc")
    said = paramorph("count", tmp_path, "--language-from-path", r"(l\d+)\.txt", "--out", tmp_path / "out")[2]
    (warning,) = (line for line in said.splitlines() if "invalid bytes" in line)
    assert warning.startswith("warning: l10: dropped 1 tokens with invalid bytes. Likewise in l11, l12, ")
    assert warning.endswith("l22 and 17 more; see their manifests.") and len(said.splitlines()) < 15


def test_a_long_table_is_summed_up_in_a_log_and_whole_for_a_program(tmp_path, monkeypatch):
    outcomes = [Outcome(f"l{number}", "done") for number in range(200)]
    outcomes += [Outcome("xx", "skipped", "too few words"), Outcome("yy", "failed", "no memory")]
    with open(tmp_path / "log", "w") as log, open(tmp_path / "table", "w") as table, monkeypatch.context() as patch:
        patch.setattr("sys.stderr", log)
        for output in (table, log):
            patch.setattr("sys.stdout", output)
            with pytest.raises(typer.Exit):
                finish(outcomes, ["words"])
    assert len((tmp_path / "table").read_text().splitlines()) == 203
    first, *rest = (tmp_path / "log").read_text().splitlines()
    assert first.startswith("202 languages: 200 done, 1 failed, 1 skipped.")
    assert rest == ["skipped: xx", "  xx: too few words", "failed: yy", "  yy: no memory"]

import pytest

from paramorph_spark import learn, load
from tests.samples import ENGLISH, tables, write_inputs


def test_words_stay_whole_and_the_later_stages_find_what_they_find_after_a_method():
    without, after = (learn(ENGLISH, language="en", method=method) for method in ("none", "hillclimb"))
    assert list(without.words["stem"]) == list(without.words["word"])
    assert set(without.words["suffix"]) == {""}
    assert without.segment("walked").morphs == ("walk", "ed")
    for table in ("lexemes", "classes", "inflections"):
        assert without.table(table).equals(after.table(table))
    assert (without.manifest["method"], without.manifest["search"]) == ("none", None)


def test_neither_engine_ranks_and_both_give_the_same_tables(spark, paramorph, tmp_path):
    inputs = write_inputs(tmp_path)
    for engine in ("local", "spark"):
        status, _, said = paramorph(
            "learn", *inputs, "--method", "none", "--engine", engine, "--out", tmp_path / engine
        )
        assert status == 0 and f"refining ({engine})" in said and "ranking" not in said
    assert tables(tmp_path / "local") == tables(tmp_path / "spark")
    assert "en/subhypotheses" not in tables(tmp_path / "spark")


@pytest.mark.parametrize("lexemes", [True, False])
def test_its_dataset_is_shown_reported_and_used_on_new_words(paramorph, tmp_path, lexemes):
    learn(ENGLISH, language="en", method="none", lexemes=lexemes).save(tmp_path / "out")
    assert "no word was split" in paramorph("show", tmp_path / "out")[1]
    assert "method none</small>" in paramorph("report", tmp_path / "out", "--out", "-")[1]
    assert load(tmp_path / "out").segment("zebras").stem == "zebras"


def test_segment_says_why_it_splits_nothing(paramorph, tmp_path):
    learn(ENGLISH, language="en", method="none").save(tmp_path / "out")
    (text := tmp_path / "text.txt").write_text("walked")
    assert "try --output morphs" in paramorph("segment", tmp_path / "out", text)[2]
    assert paramorph("segment", tmp_path / "out", text, "--output", "morphs") == (0, "walk+ed", "")

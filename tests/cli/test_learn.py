import json
import re
import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pytest

from paramorph_spark import pipeline
from paramorph_spark.pipeline import refinement, roster, run, spark_engine
from paramorph_spark.settings import Settings
from tests.samples import ENGLISH, tables, write_inputs


@pytest.fixture(scope="module")
def learned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("learned")
    inputs = write_inputs(folder)
    pipeline.learn(inputs, folder / "out", Settings(), engine="local")
    return inputs, folder / "out"


def test_the_dataset_opens_with_no_code_of_ours(spark, learned):
    out = learned[1]
    words = pd.read_parquet(out / "en/words").set_index("word", drop=False)
    assert sorted(words.word) == sorted(ENGLISH)
    assert (words.stem + words.suffix == words.word).all()
    assert (words.morphs.map("".join) == words.word).all()
    assert list(words.loc["walking", ["stem", "suffix", "paradigm"]]) == ["walk", "ing", 0]
    assert {row.language for row in spark.read.parquet(f"{out}/*/words").collect()} == {"en", "nan"}
    assert duckdb.sql(f"SELECT sum(word_count) FROM '{out}/en/paradigms/*.parquet'").fetchall() == [(len(ENGLISH),)]


def test_show_imports_no_spark(learned):
    command = [sys.executable, "-X", "importtime", "-m", "paramorph_spark", "show", learned[1], "--word", "Walked"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "ε -ed -ing -s" in run.stdout
    assert "pyspark" not in run.stderr


def test_counting_and_refining_on_executors_change_nothing(spark, learned, paramorph, tmp_path, monkeypatch):
    monkeypatch.setattr(spark_engine, "LARGEST_DRIVER_INPUT", 0)
    assert paramorph("count", *learned[0], "--out", tmp_path / "counts")[0] == 0
    assert paramorph("learn", tmp_path / "counts", "--out", tmp_path / "out", "--refine-on", "executors")[0] == 0
    assert tables(tmp_path / "out") == tables(learned[1])
    (tmp_path / "bad").write_text("a 1\nb -1\n")
    status, _, said = paramorph("count", tmp_path / "bad", "--out", tmp_path / "x")
    assert (status, said.splitlines()[-1].startswith(f"error: {tmp_path}/bad, line 2")) == (2, True)


def test_count_folders_add_up(learned, paramorph, tmp_path):
    for name in "ab":
        paramorph("count", learned[0][0], "--out", tmp_path / name)
    paramorph("count", tmp_path / "a", tmp_path / "b", "--out", tmp_path / "sum")
    once, twice = (tables(tmp_path / name)["en/counts"] for name in ("a", "sum"))
    assert twice == [row | {"count": 2 * row["count"]} for row in once]


def test_a_failed_language_is_finished_alone_by_the_same_command(learned, paramorph, tmp_path, monkeypatch):
    build = refinement.build_tables
    with monkeypatch.context() as patch:
        patch.setattr(
            refinement, "build_tables", lambda name, analysis: build(name, analysis) if name == "en" else 1 / 0
        )
        status, table, _ = paramorph("learn", *learned[0], "--out", tmp_path)
    assert (status, "failed: ZeroDivisionError" in table, (tmp_path / "nan").exists()) == (1, True, False)
    before = (tmp_path / "en/manifest.json").read_bytes()
    assert paramorph("learn", *reversed(learned[0]), "--out", tmp_path)[0] == 0
    assert (tmp_path / "en/manifest.json").read_bytes() == before
    assert tables(tmp_path) == tables(learned[1])


def test_a_finished_command_reads_nothing_again(learned, paramorph, monkeypatch):
    monkeypatch.setattr(run.Run, "count", None)
    status, table, _ = paramorph("learn", *learned[0], "--out", learned[1])
    assert (status, table.count("kept")) == (0, 2)


@pytest.mark.parametrize("refine_on", ["driver", "executors"])
def test_a_language_is_the_same_among_others_and_they_take_no_more_jobs(spark, learned, tmp_path, refine_on):
    def jobs(name, inputs):
        spark.sparkContext.setJobGroup(group := f"{name} on {refine_on}", "")
        pipeline.learn(inputs, tmp_path / name, Settings(top_n=5), refine_on=refine_on)
        return len(spark.sparkContext.statusTracker().getJobIdsForGroup(group))

    english, polish = (argument.partition("=")[2] for argument in learned[0])
    alone = max(jobs("en", [f"en={english}"]), jobs("pl", [f"pl={polish}"]))
    assert 0 < jobs("many", [f"en={english}", f"pl={polish}", *(f"x{n}={polish}" for n in range(8))]) <= alone
    many = tables(tmp_path / "many")
    for language in ("en", "pl"):
        assert tables(tmp_path / language) == {name: many[name] for name in many if name.startswith(language)}


def test_one_word_is_a_result_and_a_small_language_is_skipped(paramorph, tmp_path):
    (tmp_path / "a").write_text("a")
    (tmp_path / "zh").write_text("你好世界再见 fifa xbox")
    assert paramorph("learn", tmp_path / "a", "--out", tmp_path / "one")[0] == 0
    assert tables(tmp_path / "one")["und/words"][0]["stem"] == "a"
    status, table, said = paramorph(
        "learn", tmp_path / "a", f"zh={tmp_path}/zh", "--min-words", 2, "--out", tmp_path / "two"
    )
    assert (status, "skipped: 1 words are fewer" in table, "mixes scripts" in said) == (0, True, True)
    assert {row["word"] for row in tables(tmp_path / "two")["zh/words"]} == {"你好", "世界", "再见", "fifa", "xbox"}


def test_wordfreq_is_folded_at_lookup(paramorph, tmp_path):
    assert paramorph("learn", "wordfreq:el", "--max-words", 50, "--method", "hillclimb", "--out", tmp_path)[0] == 0
    assert json.loads((tmp_path / "el/manifest.json").read_text())["input"]["case_folded"]
    assert paramorph("show", tmp_path, "--word", "της")[1].startswith("τησ")


def test_wrong_calls_exit_2_and_change_nothing(learned, paramorph, tmp_path, monkeypatch):
    inputs, out = learned
    (tmp_path / "digits").write_text("1 2 3")
    (tmp_path / "a.toml").write_text("top_m = 3")
    monkeypatch.setattr(roster, "LARGEST_LEXICON", 10)
    new, before = ("--out", tmp_path / "new"), tables(out)
    for arguments, said in [
        ((tmp_path / "missing", *new), "no file or folder"),
        ((tmp_path / "digits", *new), "no words"),
        ((*inputs, "--config", tmp_path / "a.toml", *new), "did you mean top_n"),
        ((*inputs, "--engine", "local", "--master", "local[1]", *new), "uses no Spark"),
        ((*inputs, "--top-n", 0, *new), "at least 1"),
        ((*inputs, "--language", "../x", *new), "cannot name a language"),
        ((*inputs, "--out", tmp_path / "digits/out"), "Cannot write"),
        ((*inputs, "--top-n", 5, "--out", out), "--overwrite"),
        ((*inputs, *new), "--max-words"),
    ]:
        status, _, error = paramorph("learn", *arguments)
        assert (status, said in error, "Traceback" in error) == (2, True, False), error
    assert tables(out) == before
    assert not (tmp_path / "new").exists()


def test_a_repeated_run_that_has_nothing_left_to_do_reads_no_input(paramorph, tmp_path):
    records = [{"language": "en", "text": "She walks and he walked."}, {"language": "pl", "text": "kot"}]
    (tmp_path / "crawl.jsonl").write_text("\n".join(map(json.dumps, records)))
    command = ("learn", tmp_path / "crawl.jsonl", "--min-words", 2, "--out", tmp_path / "out")
    assert "counting" in paramorph(*command)[2]
    status, printed, said = paramorph(*command)
    assert status == 0 and "counting" not in said
    assert re.search(r"en .* kept.*\npl .* skipped.* fewer than --min-words 2", printed)
    shutil.rmtree(tmp_path / "out/en")
    assert re.search("en .* done", paramorph(*command)[1])

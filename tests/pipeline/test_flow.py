import json
import os
import subprocess
import sys

import pytest

from paramorph_spark import InputError, load
from paramorph_spark.corpus import local
from paramorph_spark.pipeline import engines, methods
from paramorph_spark.settings.method import METHODS
from tests.counted import write
from tests.samples import ENGLISH, tables, write_inputs

TEXT = " ".join(ENGLISH)
QUICK = ("--method", "hillclimb", "--no-lexemes")


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text())


def test_the_local_engine_needs_no_java_and_imports_no_pyspark(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "paramorph_spark", "learn", *write_inputs(tmp_path)]
    no_java = {name: value for name, value in os.environ.items() if name != "JAVA_HOME"} | {"PATH": ""}
    run = subprocess.run([*command, "--out", tmp_path / "out"], capture_output=True, text=True, env=no_java, check=True)
    assert "pyspark" not in run.stderr and "ranking (local): done" in run.stderr
    assert manifest(tmp_path / "out/en")["engine"] == "local"


def test_both_engines_give_the_same_tables_and_the_engine_is_never_compared(spark, paramorph, tmp_path):
    inputs = write_inputs(tmp_path)
    assert "ranking (spark): done" in paramorph("learn", *inputs, "--out", tmp_path / "a")[2]
    paramorph("learn", *inputs, "--out", tmp_path / "b", "--engine", "local")
    assert tables(tmp_path / "a") == tables(tmp_path / "b")
    assert [manifest(tmp_path / name / "en")["engine"] for name in "ab"] == ["spark", "local"]
    assert paramorph("learn", *inputs, "--out", tmp_path / "a", "--engine", "local")[1].count("kept") == 2


def test_auto_takes_spark_for_very_large_input(paramorph, tmp_path, monkeypatch):
    monkeypatch.setattr(engines, "LARGEST_LOCAL_INPUT", 0)
    assert "counting (spark)" in paramorph("count", *write_inputs(tmp_path), "--out", tmp_path / "a")[2]


def test_every_method_is_in_the_table():
    assert tuple(methods.METHODS) == METHODS
    with pytest.raises(InputError, match="no method 'best'"):
        methods.method_named("best")


@pytest.mark.parametrize("out", ["corpus/out", "corpus"])
def test_a_run_never_reads_its_own_output(paramorph, tmp_path, out):
    write(tmp_path, {"corpus/a.txt": TEXT})
    command = ("learn", f"en={tmp_path}/corpus", "--out", tmp_path / out, *QUICK)
    assert "done" in paramorph(*command)[1]
    first = tables(tmp_path / out)
    assert "kept" in paramorph(*command)[1]
    assert "done" in paramorph(*command, "--overwrite")[1]
    assert tables(tmp_path / out) == first


def test_a_folder_with_a_dataset_and_a_file_gives_both(paramorph, tmp_path):
    write(tmp_path, {"a.txt": "owls fly", "both/b.txt": "owls sleep"})
    paramorph("count", tmp_path / "a.txt", "--out", tmp_path / "both")
    assert "added to the files beside it" in paramorph("count", tmp_path / "both", "--out", tmp_path / "sum")[2]
    found = {row["word"]: row["count"] for row in tables(tmp_path / "sum")["und/counts"]}
    assert found == {"owls": 2, "fly": 1, "sleep": 1}


def test_counts_are_not_replaced_by_what_is_learned_from_them(paramorph, tmp_path):
    paramorph("count", *write_inputs(tmp_path), "--out", counts := tmp_path / "c")
    before = tables(counts)
    for source in (counts, counts / "en", counts / "*"):
        status, _, said = paramorph("learn", source, "--out", counts, "--overwrite")
        assert (status, "would be replaced" in said, tables(counts)) == (2, True, before)


def test_a_counts_folder_passes_on_how_it_was_counted(paramorph, tmp_path):
    write(tmp_path, {"a.txt": f"{TEXT} well-known"})
    paramorph("count", tmp_path / "a.txt", "--out", tmp_path / "c", "--tokenizer", "whitespace", "--spelling", "exact")
    command = ("learn", tmp_path / "c", "--out", tmp_path / "out", "--count-by", "documents", *QUICK)
    assert "--count-by documents does not apply to und" in paramorph(*command)[2]
    settings = manifest(tmp_path / "out/und")["settings"]
    assert (settings["tokenizer"], settings["spelling"], settings["count_by"]) == ("whitespace", "exact", "tokens")
    assert load(tmp_path / "out").segment_text("Well-known", "stem") == "well-known"
    assert "kept" in paramorph(*command)[1]


def test_exact_counts_can_be_folded_and_folded_ones_cannot_be_unfolded(paramorph, tmp_path):
    write(tmp_path, {"a.txt": "ёж еж"})
    paramorph("count", f"ru={tmp_path}/a.txt", "--out", tmp_path / "exact", "--spelling", "exact")
    paramorph("count", tmp_path / "exact", "--out", tmp_path / "fold", "--spelling", "fold")
    assert tables(tmp_path / "fold")["ru/counts"] == [{"language": "ru", "word": "еж", "count": 2}]
    assert paramorph("count", tmp_path / "fold", "--out", tmp_path / "back", "--spelling", "exact")[0] == 2


def test_a_named_language_with_no_words_is_warned_of_and_listed(paramorph, tmp_path):
    write(tmp_path, {"a.txt": TEXT, "empty.txt": ""})
    for command in (("learn", *QUICK), ("count",)):
        inputs = (f"en={tmp_path}/a.txt", f"de={tmp_path}/empty.txt")
        status, table, said = paramorph(*command, *inputs, "--out", tmp_path / command[0])
        assert (status, "warning: de is skipped" in said) == (0, True)
        assert table.splitlines()[1].startswith("de") and "skipped" in table.splitlines()[1]


def test_a_run_says_how_it_read_its_files_and_the_manifest_records_it(paramorph, tmp_path):
    write(tmp_path / "in", {f"{n}.csv": "id;body\n1;owls fly\n".encode("utf-16") for n in range(30)})
    reading = f"{tmp_path}/in/0.csv and 29 more: CSV with text in body, utf-16"
    assert f"read {reading}\n" in paramorph("count", tmp_path / "in", "--out", tmp_path / "out")[2]
    assert manifest(tmp_path / "out/und")["input"]["readings"] == [reading]


def test_verbose_shows_the_traceback(paramorph, tmp_path):
    command = ("count", tmp_path / "missing", "--out", tmp_path / "out")
    assert "Traceback" in paramorph("-v", *command)[2]
    assert "Traceback" not in paramorph(*command)[2]


def test_a_bad_file_stops_the_reading_of_the_others(paramorph, tmp_path, monkeypatch):
    write(tmp_path / "in", {"bad": b"\0" * 999, **{f"{n}.txt": "some words" for n in range(500)}})
    read, opened = local.read_piece, []
    monkeypatch.setattr(local, "read_piece", lambda piece, *rest: opened.append(piece) or read(piece, *rest))
    assert paramorph("count", tmp_path / "in", "--out", tmp_path / "out")[0] == 2
    assert len(opened) < 250

import json
import os
import shutil
import sys

import pyarrow.parquet as pq
import pytest

from paramorph_spark import InputError, learn, load
from paramorph_spark.pipeline import spark_engine
from paramorph_spark.settings.config import load_settings
from tests.corpus.foreign.crawl import HOST, LOAN, SOURCE, TEXTS, tokens, write_crawl
from tests.processes import ROOT, kill, running, wait_for
from tests.samples import tables

QUICK = ("--method", "none", "--no-lexemes")
SCAN = ("--drop-foreign", "scan")
PASSAGES = set(TEXTS["sw"]) - set(HOST)


@pytest.fixture
def scan(paramorph, tmp_path):
    """Learn the crawl into a folder: returns its tables, each language's cautions, and the log."""
    crawl = write_crawl(tmp_path / "crawl.jsonl")

    def run(name, *flags):
        status, _, said = paramorph("learn", crawl, "--out", tmp_path / name, *QUICK, *flags)
        assert status == 0, said
        manifests = (json.loads(file.read_bytes()) for file in (tmp_path / name).glob("*/manifest.json"))
        return tables(tmp_path / name), {each["language"]: each["cautions"] for each in manifests}, said

    return run


def words(rows):
    return [row["word"] for row in rows]


def test_foreign_words_go_to_their_table_and_no_language_loses_its_own(scan):
    (before, cautions, _), (after, cautions_after, said) = scan("kept"), scan("dropped", *SCAN)
    foreign = after["sw/foreign"]
    assert set(words(foreign)) <= PASSAGES and len(foreign) > 0.95 * len(PASSAGES)
    assert foreign[0] == {"language": "sw", "word": SOURCE[0], "count": TEXTS["sw"].count(SOURCE[0]), "source": "en"}
    assert sorted(words(foreign + after["sw/words"])) == sorted(words(before["sw/words"]))
    assert LOAN in words(after["sw/words"]) and "ข้าว" in words(after["th/words"]) and after["th/foreign"]
    assert all(
        after[f"{name}/foreign"] == [] and after[f"{name}/words"] == before[f"{name}/words"] for name in ("en", "sco")
    )
    assert f"left out {len(foreign + after['th/foreign']):,} foreign words, in 2 of 4 languages" in said

    assert "sw/foreign" not in before and sorted(name for name in cautions if "foreign-words" in cautions[name]) == [
        "sw",
        "th",
    ]
    assert not any("foreign-words" in own for own in cautions_after.values())


def test_other_words_fill_the_lexicon_and_the_table_lists_only_what_it_would_have_had(scan):
    whole, cut = scan("whole", *SCAN)[0], scan("cut", *SCAN, "--skip-top", 2, "--max-words", 100)[0]
    assert words(cut["sw/words"]) == words(whole["sw/words"])[2:102]
    last = (-cut["sw/words"][-1]["count"], cut["sw/words"][-1]["word"])
    assert cut["sw/foreign"] == [row for row in whole["sw/foreign"] if (-row["count"], row["word"]) < last] != []


def test_an_input_is_a_source_and_a_run_resumes_only_with_the_same_one(scan, paramorph, tmp_path):
    (tmp_path / "source.txt").write_text(" ".join(TEXTS["en"]))
    named = ("--drop-foreign", f"en={tmp_path / 'source.txt'}", "--languages", "sw,en")
    found = scan("named", *named)[0]
    assert found["sw/foreign"] == scan("among", *SCAN)[0]["sw/foreign"] and found["en/foreign"] == []
    again = ("learn", tmp_path / "crawl.jsonl", "--out", tmp_path / "named", *QUICK, *named)
    assert paramorph(*again)[1].count("kept") == 2
    (tmp_path / "source.txt").write_text("other words")
    assert "--overwrite" in paramorph(*again)[2] and tables(tmp_path / "named") == found


def test_the_flag_may_be_repeated_in_any_order_and_undoes_the_preset():
    assert load_settings(drop_foreign=["wordfreq:en,fr", "scan"]) == load_settings(
        drop_foreign=("scan", "wordfreq:en,fr")
    )
    assert load_settings("scan").drop_foreign == ("scan",) and load_settings("scan", drop_foreign="").drop_foreign == ()
    with pytest.raises(InputError, match="drop-foreign must be text, or a list"):
        load_settings(drop_foreign=True)


def test_a_source_that_cannot_serve_is_named(scan, paramorph, tmp_path):
    (tmp_path / "numbers.txt").write_text("1 2 3")
    command = ("learn", tmp_path / "crawl.jsonl", "--out", tmp_path / "out", "--drop-foreign")
    (tmp_path / "old.txt").write_bytes("zażółć gęślą jaźń ".encode("cp1250") * 50)
    files = {tmp_path / "numbers.txt": "has no words", tmp_path / "old.txt": "give them to `paramorph count`"}
    for source, message in {"english": "takes scan, or an input", **files}.items():
        status, _, said = paramorph(*command, source)
        assert status == 2 and message in said and not (tmp_path / "out").exists()
    assert "no other language to compare with" in scan("alone", *SCAN, "--languages", "sw")[2]


def test_a_model_in_memory_has_the_table_and_saves_it(tmp_path):
    (tmp_path / "source.txt").write_text(" ".join(TEXTS["en"]))
    model = learn([" ".join(TEXTS["sw"])], drop_foreign=tmp_path / "source.txt", method="none", lexemes=False)
    model.save(tmp_path / "saved")
    assert load(tmp_path / "saved").table("foreign").word[0] == SOURCE[0]


def test_an_export_leaves_out_rare_foreign_words(scan, paramorph, tmp_path):
    foreign = scan("out", *SCAN)[0]["sw/foreign"]
    assert paramorph("export", tmp_path / "out", "--to", "huggingface", "--out", tmp_path / "hub")[0] == 0
    exported = pq.read_table(tmp_path / "hub/foreign/sw.parquet").to_pylist()
    assert exported == [row for row in foreign if row["count"] >= 3] and 0 < len(exported) < len(foreign)


def test_an_export_names_no_source_file_and_no_rare_foreign_word_beside_common_own_ones(paramorph, tmp_path):
    (tmp_path / "private.txt").write_text(" ".join(TEXTS["en"]))
    (tmp_path / "text.txt").write_text(" ".join([*HOST * 3, *tokens(1, SOURCE[:100], 500)]))
    flags = ("--drop-foreign", tmp_path / "private.txt", "--drop-foreign", "wordfreq:fr")
    paramorph("learn", tmp_path / "text.txt", "--out", tmp_path / "out", *QUICK, *flags)
    learned = tables(tmp_path / "out")
    assert min(row["count"] for row in learned["und/foreign"]) < 3 <= learned["und/words"][-1]["count"]
    paramorph("export", tmp_path / "out", "--to", "huggingface", "--out", tmp_path / "hub")
    assert min(pq.read_table(tmp_path / "hub/foreign")["count"].to_pylist()) == 3
    card = (tmp_path / "hub/README.md").read_text()
    assert "private.txt" not in card and '"a file"' in card and '"wordfreq:fr"' in card


@pytest.mark.parametrize("flags", [SCAN, ()])
def test_a_resumed_run_compares_with_the_finished_languages_too(scan, tmp_path, flags):
    whole = scan("out", *flags)[:2]
    shutil.rmtree(tmp_path / "out/sw")
    assert scan("out", *flags)[:2] == whole


@pytest.mark.slow
@pytest.mark.parametrize("flags", [("--config", "scan", "--min-words", 5), (), (*SCAN, "--languages", "en,sco")])
def test_spark_gives_the_same_tables_and_cautions(spark, scan, monkeypatch, flags):
    monkeypatch.setattr(spark_engine, "LARGEST_DRIVER_INPUT", 0)
    local = scan("local", *flags, "--engine", "local")[:2]
    assert scan("spark", *flags, "--refine-on", "executors")[:2] == local


STALLS_AFTER_ONE_LANGUAGE = """
import sys, threading
from paramorph_spark.cli import main
from paramorph_spark.pipeline import destinations, spark_engine
spark_engine.LARGEST_DRIVER_INPUT = 0
keep, first = destinations.Folder.keep, threading.Lock()
destinations.Folder.keep = lambda *arguments: first.acquire() and keep(*arguments)
main(sys.argv[1:])
"""


@pytest.mark.slow
@pytest.mark.parametrize("killed_on", ["local", "spark"])
def test_a_run_that_is_killed_and_resumed_gives_the_same_tables(scan, tmp_path, killed_on):
    command = ["learn", tmp_path / "crawl.jsonl", "--out", tmp_path / "out", *QUICK, *SCAN, "--engine", killed_on]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    program = (sys.executable, "-c", STALLS_AFTER_ONE_LANGUAGE)
    with running(*program, *command, log=tmp_path / "log", environment=environment) as process:
        wait_for(lambda: list(tmp_path.glob("out/*/manifest.json")))
        kill(process)
        process.wait()
    assert len(list(tmp_path.glob("out/*/manifest.json"))) == 1
    assert scan("out", *SCAN)[:2] == scan("whole", *SCAN)[:2]

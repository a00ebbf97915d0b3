"""Managed platforms' habits, and executors that are not like the driver."""

import runpy
import sys
from types import SimpleNamespace

import pytest
from pyspark.errors import AnalysisException

import paramorph_spark
from paramorph_spark.errors import InputError
from paramorph_spark.runtime.spark import preflight
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.runtime.spark.partitions import partitions_for
from paramorph_spark.runtime.storage import Location
from tests.processes import ROOT
from tests.samples import write_inputs


def refuse(*_, **__):
    raise AnalysisException("not on serverless compute")


@pytest.mark.parametrize("get", [lambda *_: "auto", refuse])
def test_shuffle_partitions_may_be_auto_or_hidden(get):
    session = SimpleNamespace(conf=SimpleNamespace(get=get))
    assert [partitions_for(session, size, each=10) for size in (0, 25, 10**9)] == [1, 3, 200]


@pytest.mark.parametrize("fits_driver", [False, True])
def test_persist_may_be_refused(spark, monkeypatch, fits_driver):
    frame = spark.range(3)
    for method in ("persist", "unpersist", "localCheckpoint"):
        monkeypatch.setattr(type(frame), method, refuse)
    with kept(frame, fits_driver=fits_driver) as same:
        assert ([row.id for row in same.collect()], same is frame) == ([0, 1, 2], not fits_driver)


def test_a_job_returns_if_it_succeeds_and_exits_if_not(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["count.py", "-v", *write_inputs(tmp_path), "--out", str(tmp_path / "out")])
    runpy.run_path(ROOT / "jobs/count.py")
    assert (tmp_path / "out/en/manifest.json").exists()
    (tmp_path / "en.txt").unlink()
    with pytest.raises(SystemExit, match="2"):
        runpy.run_path(ROOT / "jobs/count.py")


def test_the_preflight_names_what_the_executors_lack(spark, tmp_path, monkeypatch):
    monkeypatch.setattr(preflight, "runs_locally", lambda _: False)
    seen, unseen = Location.of(tmp_path / "seen"), Location.of(tmp_path / "unseen")
    seen.write_bytes(b"")
    preflight.check_executors(spark, ["json"], [seen], seen)
    assert [file.name for file in tmp_path.iterdir()] == ["seen"]
    for arguments, said in [
        ((["no_such_package"],), "lacks a package .*no_such_package"),
        (([], [seen, unseen]), "cannot read .*unseen"),
        (([], [], unseen), "cannot write to the output"),
    ]:
        with pytest.raises(InputError, match=said):
            preflight.check_executors(spark, *arguments)
    monkeypatch.setattr(paramorph_spark, "__version__", "9.9")
    with pytest.raises(InputError, match=r"the driver has 9\.9"):
        preflight.check_executors(spark, [])

"""Rehearsals, in a package of two small kernels."""

import os
import shutil
import signal
import subprocess
import sys
import zipfile

import psutil
import pytest

from paramorph_spark import rehearsal
from paramorph_spark.runtime.compiler.ahead import SCENES
from tests.runtime.test_kernels import CALL, package_with_kernels, value_and_cache_hits

REHEARSAL = """
import os, sys, time
from paramorph_spark.outer import outer
from paramorph_spark.runtime import kernels
from paramorph_spark.runtime.compiler.ahead import leave_receipt

open(os.path.dirname(__file__) + "/begun", "w").close()
time.sleep(int(os.environ.get("PAUSE", 0)))
outer()
leave_receipt(sys.argv[1], kernels.in_use)
"""
AHEAD = f"from paramorph_spark.runtime.compiler.ahead import compile_ahead; compile_ahead('method'); {CALL}"
SHIP = """
import shutil
from pathlib import Path
from paramorph_spark.runtime.compiler import ahead

ahead.SCENES = ["method"]
for file, path in ahead.portable_files().items():
    (Path(ahead.__file__).parent / path).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(file, Path(ahead.__file__).parent / path)
"""


@pytest.fixture
def package(tmp_path):
    (package_with_kernels(tmp_path) / "rehearsal.py").write_text(REHEARSAL)
    return tmp_path / "paramorph_spark"


def test_every_scene_is_written():
    assert tuple(rehearsal.SCENES) == SCENES


def test_a_first_run_says_that_it_compiles_and_only_a_change_makes_it_compile_again(package, tmp_path, capfd):
    def run():
        found = value_and_cache_hits(tmp_path, AHEAD, XDG_CACHE_HOME=str(tmp_path / "cache"))
        return *found, "compiling" in capfd.readouterr().err

    assert [run(), run()] == [("1", "1", True), ("1", "1", False)]
    (package / "constants.py").write_text("VALUE = 2")
    assert run() == ("2", "1", True)


def test_after_a_failed_rehearsal_the_kernel_is_compiled_when_it_is_called(package, tmp_path):
    (package / "rehearsal.py").write_text("raise SystemExit(1)")
    assert value_and_cache_hits(tmp_path, AHEAD, XDG_CACHE_HOME=str(tmp_path / "cache")) == ["1", "0"]


def test_shipped_code_runs_from_a_zip_and_not_with_another_numba(package, tmp_path, capfd):
    value_and_cache_hits(tmp_path, SHIP, XDG_CACHE_HOME=str(tmp_path / "builder"))
    with zipfile.ZipFile(tmp_path / "package.zip", "w") as archive:
        for file in package.rglob("*"):
            archive.write(file, file.relative_to(tmp_path))
    shutil.rmtree(package)
    user = {"XDG_CACHE_HOME": str(tmp_path / "user")}
    assert value_and_cache_hits(tmp_path / "package.zip", AHEAD, **user) == ["1", "1"]
    assert capfd.readouterr().err == "" and not list((tmp_path / "user").rglob("outer-*"))
    other = f"import numba; numba.__version__ += '.1'; {CALL}"
    assert value_and_cache_hits(tmp_path / "package.zip", other, **user) == ["1", "0"]


def test_an_interrupt_ends_the_rehearsal_without_waiting_for_it(package, tmp_path):
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "XDG_CACHE_HOME": str(tmp_path), "PAUSE": "3600"}
    code = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler); {AHEAD}"
    process = psutil.Popen([sys.executable, "-P", "-c", code], env=environment, stderr=subprocess.PIPE)
    while not (package / "begun").exists():
        assert process.poll() is None
    (scene,) = process.children()
    process.send_signal(signal.SIGINT)
    assert b"KeyboardInterrupt" in process.communicate()[1]
    assert not scene.is_running()

"""What can be imitated of Windows here: its paths, and its lack of some modules and calls."""

import itertools
import ntpath
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest
from pyarrow import fs

from paramorph_spark import InputError, load
from paramorph_spark.export.delivery import deliver
from paramorph_spark.runtime import storage, windows
from paramorph_spark.runtime.locks import file_lock
from paramorph_spark.runtime.storage import Location
from tests.samples import VERBS

WITHOUT_POSIX = """
import os, signal, sys
import psutil  # It has code of its own for Windows, and needs these modules only here.
for module in ("fcntl", "pwd", "grp", "resource", "termios"):
    sys.modules[module] = None
for name in ("getuid", "geteuid", "fork", "killpg", "setsid", "getpgid", "sched_getaffinity", "statvfs"):
    delattr(os, name)
for name in ("SIGKILL", "SIGHUP", "SIGPIPE", "SIGALRM", "pthread_kill", "alarm"):
    delattr(signal, name)
from paramorph_spark.cli import main
for command in sys.argv[1:]:
    try:
        main(command.split())
    except SystemExit as stop:
        assert not stop.code, command
"""


def test_the_commands_need_nothing_that_only_posix_has(tmp_path):
    text = " ".join(verb + ending for verb in VERBS.split() for ending in ("", "s", "ed", "ing"))
    (tmp_path / "words.txt").write_text(text)
    commands = [
        "learn en=- --out out --engine local",
        "show out",
        "segment out words.txt",
        "export out --to solr --out solr.txt",
        "report out --out report.html",
    ]
    run = [sys.executable, "-c", WITHOUT_POSIX, *commands]
    done = subprocess.run(run, input=text, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    verb = VERBS.split()[0]
    assert f"{verb}ing\t{verb}\n" in (tmp_path / "solr.txt").read_text()
    assert (tmp_path / "report.html").exists()


@pytest.mark.parametrize("typed", ["C:/Data/pl.txt", "C:\\Data\\pl.txt", "C:\\Data\\new\\..\\pl.txt"])
def test_a_path_with_a_drive_is_a_local_file(typed, monkeypatch):
    monkeypatch.setattr(storage, "os", SimpleNamespace(path=ntpath, fspath=str))
    file = Location.of(typed)
    assert (file.is_local, file.path, file.name, str(file)) == (True, "C:/Data/pl.txt", "pl.txt", typed)
    folders = (Location(fs.LocalFileSystem(), path, path) for path in ("c:/data", "C:/", "C:/Dat", "D:/Data"))
    assert list(map(file.is_within, folders)) == [True, True, False, False]


def test_a_lock_keeps_others_out_until_it_is_let_go(tmp_path):
    with file_lock(tmp_path / "lock", wait=False) as is_ours:
        assert is_ours
        with pytest.raises(BlockingIOError), file_lock(tmp_path / "lock", wait=False):
            pass
    with file_lock(tmp_path / "lock", wait=False) as is_ours:
        assert is_ours


def test_a_language_with_a_reserved_name_gets_another_folder_and_keeps_its_name(paramorph, tmp_path, monkeypatch):
    (tmp_path / "words.txt").write_text("She walks. He walked. She talks. He talked.")
    inputs, out = [f"{name}={tmp_path}/words.txt" for name in ("con", "nul", "cony")], tmp_path / "out"
    with monkeypatch.context() as on_windows:
        on_windows.setattr("paramorph_spark.dataset.reading.is_windows", lambda: True)
        assert paramorph("learn", *inputs, "--out", out)[0] == 0
    assert paramorph("learn", *inputs, "--out", out)[1].count("kept") == 3
    assert paramorph("learn", *inputs, "--out", out, "--overwrite")[0] == 0
    assert sorted(folder.name for folder in out.glob("[a-z]*")) == ["con_", "cony", "nul_"]
    assert load(out, "con").words["language"].tolist() == ["con"] * 6
    paramorph("export", out, "--to", "huggingface", "--min-count", 1, "--out", tmp_path / "hub")
    assert sorted(file.name for file in tmp_path.glob("hub/words/*")) == [
        "con_.parquet",
        "cony.parquet",
        "nul_.parquet",
    ]


@pytest.mark.parametrize(("refusals", "is_written"), [(2, True), (99, False)])
def test_a_rename_waits_for_a_file_that_is_open(refusals, is_written, tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "is_windows", lambda: True)
    monkeypatch.setattr(windows, "_PAUSES", (0, 0, 0))
    attempts, replace = itertools.count(), Path.replace

    def refusing(draft, target):
        if next(attempts) < refusals:
            raise PermissionError(13, "The file is being used by another process")
        replace(draft, target)

    monkeypatch.setattr(Path, "replace", refusing)
    (tmp_path / "out.txt").write_text("old")
    with nullcontext() if is_written else pytest.raises(InputError, match="used by another process"):
        deliver([b"new"], str(tmp_path / "out.txt"))
    assert [file.read_text() for file in tmp_path.iterdir()] == ["new" if is_written else "old"]


def test_spark_is_refused_in_a_sentence(tmp_path):
    (tmp_path / "words.txt").write_text("walks walked")
    code = f"from paramorph_spark.runtime import windows; windows.is_windows = lambda: True\n{WITHOUT_POSIX}"
    run = [sys.executable, "-c", code.replace("import psutil", "import psutil, pyspark.sql")]
    done = subprocess.run([*run, "learn words.txt --out out --engine spark"], cwd=tmp_path, capture_output=True)
    assert b"cannot start Spark on Windows; pass --engine local" in done.stderr

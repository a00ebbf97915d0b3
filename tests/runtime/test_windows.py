"""What can be imitated of Windows here: its paths, and its lack of some modules and calls."""

import ntpath
import subprocess
import sys
from types import SimpleNamespace

import pytest
from pyarrow import fs

from paramorph_spark.runtime import storage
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

"""The examples in the docs, run as they are written."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.made import make_dataset

DOCS = Path(__file__).parents[1] / "docs"


def commands(page):
    """Each command of a page, with what it prints."""
    return re.findall(r"^\$ (.*)\n((?:[^$`].*\n)*)", (DOCS / page).read_text(encoding="utf-8"), re.MULTILINE)


def assert_prints(command, expected, folder):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(command, shell=True, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert re.fullmatch(".*".join(map(re.escape, expected.split("…"))), done.stdout, re.DOTALL), done.stdout


def test_python_examples(spark, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Spark resolves a relative path in the folder where its JVM started.
    text = (DOCS / "python.md").read_text(encoding="utf-8").replace('"stemmer"', repr(str(tmp_path / "stemmer")))
    examples = doctest.DocTestParser().get_doctest(text, {"spark": spark}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted and not failed


@pytest.mark.parametrize(("command", "expected"), commands("using.md"))
def test_command_examples(command, expected, tmp_path):
    make_dataset(tmp_path / "out")
    assert_prints(command, expected, tmp_path)


@pytest.mark.slow
def test_the_tutorial(tmp_path):
    steps = commands("tutorial.md")
    assert steps
    for command, expected in steps:
        assert_prints(command, expected, tmp_path)

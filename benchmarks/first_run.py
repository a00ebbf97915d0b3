"""The first `learn` after `pip install`, with an empty home, beside a later one; and the size of the install."""

import os
import shutil
import statistics
import tempfile
import venv
from pathlib import Path

from benchmarks.measuring import ROOT, data_folder, measure, report

RUNS = 3


def main(folder: Path, words: Path) -> None:
    venv.create(folder / "environment", with_pip=True)
    scripts = folder / "environment/bin"
    report("pip install from a clone: seconds", measure(scripts / "pip", "install", ROOT).seconds)
    files = (file for file in (folder / "environment").rglob("*") if file.is_file())
    report("the install: GB", sum(file.stat().st_size for file in files) / 1e9, at_most=1.5)

    os.environ.pop("PYTHONPATH", None)
    os.environ |= {"HOME": str(folder / "home"), "XDG_CACHE_HOME": ""}
    learn = scripts / "paramorph", "learn", words, "--max-words", 8000, "--out", folder / "out", "--overwrite"
    runs = []
    for _ in range(RUNS):
        shutil.rmtree(folder / "home", ignore_errors=True)
        (folder / "home").mkdir()
        runs.append([measure(*learn, folder=folder).seconds for _ in ("first", "later")])
    first, later = map(statistics.median, zip(*runs, strict=True))
    report("learn, 8,000 Polish words, with an empty home: seconds", first)
    report("against a later run", first / later, at_most=1.5, goal=1.2)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), data_folder() / "wordlists/pl.tsv")

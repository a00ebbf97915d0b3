"""What context costs: in `learn`, and beside the counting of the same text, on 1.4 GB."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measuring import PARAMORPH, data_folder, median_of, report
from paramorph_spark.text.decoding import read_lines

WORDS_A_LINE = 40
COPIES = 40


def write_copies(folder: Path, numbers: range) -> None:
    """Each copy has the Polish novels' words in a new order, so it brings new pairs, as more text would."""
    tokens = np.array(
        [token for line in read_lines(data_folder() / "novels/pl.txt.gz") for token in line.split()], object
    )
    for number in numbers:
        shuffled = np.random.default_rng(number).permutation(tokens)
        lines = (" ".join(shuffled[start : start + WORDS_A_LINE]) for start in range(0, len(tokens), WORDS_A_LINE))
        (folder / f"{number}.txt").write_text("\n".join(lines), encoding="utf-8")


def learning() -> None:
    with tempfile.TemporaryDirectory() as out:
        command = (*PARAMORPH, "learn", data_folder() / "novels/pl.txt.gz", "--out", out, "--overwrite")
        plain, heard = median_of(3, *command, "--no-context"), median_of(3, *command)
    report("learn, the Polish novels, with --no-context: seconds", plain.seconds)
    report("with context: seconds", heard.seconds)
    report("with context: peak GB", heard.peak_gb, at_most=1.9)
    report("against --no-context", heard.seconds / plain.seconds, at_most=1.9, goal=1.2)


def counting() -> None:
    with tempfile.TemporaryDirectory() as name:
        text, out = Path(name) / "text", Path(name) / "out"
        text.mkdir()
        write_copies(text, range(COPIES))
        size = f"{sum(file.stat().st_size for file in text.iterdir()) / 1e6:,.0f} MB"
        command = (*PARAMORPH, "count", text, "--out", out, "--overwrite")
        counting, both = median_of(3, *command), median_of(3, *command, "--context")
    report(f"{size}: seconds of `count`", counting.seconds)
    report(f"{size}: seconds with --context", both.seconds)
    report(f"{size}: the added time against `count`", both.seconds / counting.seconds - 1, at_most=1.4, goal=0.5)
    report(f"{size}: peak GB", both.peak_gb, at_most=2.2)


if __name__ == "__main__":
    learning()
    counting()

"""What context costs: in `learn`, and beside the counting of the same text, at one size and at ten times that."""

import json
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measuring import PARAMORPH, data_folder, measure, median_of, report
from paramorph_spark.text.decoding import read_lines

WORDS_A_LINE = 40
SMALLER_COPIES = 4
"""Four copies of the novels hold more words than the pass samples."""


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
        plain, heard = median_of(3, *command), median_of(3, *command, "--context")
    report("learn, the Polish novels: seconds", plain.seconds)
    report("the same with --context: seconds", heard.seconds)


def counting() -> None:
    with tempfile.TemporaryDirectory() as name:
        text, out, peaks = Path(name) / "text", Path(name) / "out", []
        text.mkdir()
        for numbers in (range(SMALLER_COPIES), range(SMALLER_COPIES, 10 * SMALLER_COPIES)):
            write_copies(text, numbers)
            size = f"{sum(file.stat().st_size for file in text.iterdir()) / 1e6:,.0f} MB"
            command = (*PARAMORPH, "count", text, "--out", out, "--overwrite")
            counting, both = measure(*command), measure(*command, "--context")
            stage = json.loads((out / "und/manifest.json").read_text())["seconds"]["contexts"]
            report(f"{size}: seconds of `count`", counting.seconds)
            report(f"{size}: seconds of the pass, with its writing", stage)
            report(f"{size}: the added time against `count`", both.seconds / counting.seconds - 1, at_most=2)
            report(f"{size}: peak GB", both.peak_gb)
            peaks.append(both.peak_gb)
    report("memory at ten times the text", peaks[1] / peaks[0], at_most=1.25)


if __name__ == "__main__":
    learning()
    counting()

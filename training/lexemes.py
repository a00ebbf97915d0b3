"""Fit the lexeme stage's scorers, and write them into the package: `python -m training.lexemes`."""

import os
import sys
from pathlib import Path

from paramorph_spark.lexemes.rounds import SHIPPED
from training.gold_sets import gold_sets
from training.lexeme_scorers import Fitting


def main() -> None:
    if not os.environ.get("PARAMORPH_DATA"):
        sys.exit("Set PARAMORPH_DATA to the folder of gold data.")
    scorers = Fitting(list(gold_sets(Path(os.environ["PARAMORPH_DATA"])))).scorers()
    for file, network in scorers.files().items():
        Path(str(SHIPPED), file).write_text(network.text(), encoding="utf-8")


if __name__ == "__main__":
    main()

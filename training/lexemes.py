"""Fit the lexeme stage's scorers, and write them into the package: `python -m training.lexemes DATA`."""

import sys
from pathlib import Path

from paramorph_spark.lexemes.rounds import SHIPPED, scorer_file
from training.context_scorers import ContextFitting
from training.context_sets import context_sets
from training.gold_sets import gold_sets
from training.lexeme_scorers import Fitting


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    data = Path(sys.argv[1])
    scorers = Fitting(list(gold_sets(data))).scorers()
    context = ContextFitting(list(context_sets(data)), scorers.rounds[True]).scorers()
    files = scorers.files() | {scorer_file(name, counted=True): network for name, network in context.items()}
    for name, network in files.items():
        file = Path(str(SHIPPED), name)
        file.write_text(network.text(), encoding="utf-8")
        print(f"Wrote {file}.")


if __name__ == "__main__":
    main()

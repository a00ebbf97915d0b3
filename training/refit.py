"""Fit every scorer, and write them into the package: `python -m training.refit DATA`."""

import sys
from collections.abc import Container
from pathlib import Path

from paramorph_spark.model.scorer import Scorers
from training.fitting_sets import sets_with_context, spelling_sets
from training.folds import keep_folds, kept_folder
from training.headword_scorer import HeadwordFitting, headword_sets
from training.lexeme_scorers import LexemeFitting
from training.morph_scorers import MorphFitting
from training.morph_sets import boundary_sets
from training.table_scorers import TableFitting
from training.table_sets import form_sets, tagged_sets


class Fitting:
    """All the scorers, each fitted on what the earlier ones leave."""

    def __init__(self, data: Path) -> None:
        self._lexemes = LexemeFitting(list(spelling_sets(data)), list(sets_with_context(data)))
        self._morphs = MorphFitting(list(boundary_sets(data)), self._lexemes.scorers)
        self._tables = TableFitting(tagged_sets(data), form_sets(data), self._lexemes.scorers)
        self._headwords = HeadwordFitting(headword_sets(data), self._lexemes.scorers)

    def without(self, languages: Container[str] = ()) -> Scorers:
        """Fitted again on the rows of the other languages."""
        stages = self._lexemes, self._morphs, self._tables, self._headwords
        return Scorers(fitted for stage in stages for fitted in stage.without(languages).items())


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    fitting = Fitting(Path(sys.argv[1]))
    for scorer, network in fitting.without().items():
        Path(str(scorer.file)).write_text(network.text(), encoding="utf-8")
        print(f"Wrote {scorer.file}.", flush=True)
    # The benchmarks need these next, and the rows to fit them on are at hand.
    if not kept_folder().exists():
        keep_folds(fitting.without)


if __name__ == "__main__":
    main()

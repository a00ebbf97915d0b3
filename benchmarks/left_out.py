"""The lexeme stage as if its scorers had never seen a language, for the benchmarks of the stages after it."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from unittest.mock import patch

from benchmarks.measuring import data_folder
from training.gold_sets import gold_sets
from training.lexeme_scorers import AllScorers, Fitting


@cache
def _fitting() -> Fitting:
    return Fitting(list(gold_sets(data_folder())))


@cache
def _scorers_without(language: str) -> AllScorers:
    return _fitting().scorers({language})


@contextmanager
def lexemes_without(language: str) -> Iterator[None]:
    """Inside this block, the package's lexeme scorers are replaced by ones that were fitted without the language."""
    scorers = _scorers_without(language)
    with (
        patch("paramorph_spark.lexemes.learner.read_scorers", scorers.rounds.get),
        patch("paramorph_spark.lexemes.unseen.guessing.read_scorer", lambda: scorers.unseen),
    ):
        yield

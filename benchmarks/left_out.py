"""Judging a language by scorers that never saw it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from unittest.mock import patch

from benchmarks.measuring import data_folder
from paramorph_spark.model.scorer import SHIPPED, Scorers
from paramorph_spark.runtime.locks import file_lock
from training.folds import KeptScorers, keep_folds, kept_folder
from training.refit import Fitting


@cache
def scorers_without(language: str) -> Scorers:
    """With `--shipped` on the command line, the package's own, which is quicker and flatters the fitted languages."""
    if "--shipped" in sys.argv:
        return SHIPPED
    kept = kept_folder()
    kept.parent.mkdir(parents=True, exist_ok=True)
    # Two benchmarks may start together, and only one should fit the folds.
    with file_lock(kept.with_suffix(".lock"), wait=True):
        if not kept.exists():
            keep_folds(Fitting(data_folder()).without)
    return KeptScorers(language)


@contextmanager
def shipped_without(language: str) -> Iterator[None]:
    """Inside this block, the package itself uses scorers that were fitted without the language."""
    scorers = scorers_without(language)
    with (
        patch("paramorph_spark.model.scorer.SHIPPED", scorers),
        patch("paramorph_spark.segmentation.unseen.SHIPPED", scorers),
        patch("paramorph_spark.tables.stored.SHIPPED", scorers),
    ):
        yield

"""Scorers that never saw a language. The languages fall into folds, and each fold is left out of one fitting.

Fitting takes some minutes, so the folds' scorers are kept in `out/`, in a folder that is named for the shipped ones.
"""

import hashlib
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from unittest.mock import patch

from benchmarks.measuring import data_folder
from paramorph_spark.model.scorer import SHIPPED, Network, Scorer, Scorers, shipped_hashes
from training.refit import Fitting

FOLDS = 5
_KEPT = Path(__file__).parent.parent / "out" / "left-out"


def fold_of(language: str) -> int:
    return zlib.crc32(language.encode()) % FOLDS


class _Fold:
    """The languages of one fold, whichever they are."""

    def __init__(self, number: int) -> None:
        self._number = number

    def __contains__(self, language: str) -> bool:
        return fold_of(language) == self._number


class _Kept(Scorers):
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def __missing__(self, scorer: Scorer) -> Network:
        self[scorer] = Network.read(self._folder / scorer.file.name, scorer.features)
        return self[scorer]


def keep_folds(fitting: Fitting) -> None:
    unfinished = _folder().with_suffix(".part")
    for number in range(FOLDS):
        (unfinished / str(number)).mkdir(parents=True, exist_ok=True)
        for scorer, network in fitting.without(_Fold(number)).items():
            (unfinished / str(number) / scorer.file.name).write_text(network.text(), encoding="utf-8")
    unfinished.rename(_folder())


def _folder() -> Path:
    return _KEPT / hashlib.sha256(repr(shipped_hashes()).encode()).hexdigest()[:16]


@cache
def scorers_without(language: str) -> Scorers:
    """With `--shipped` on the command line, the package's own, which is quicker and flatters the fitted languages."""
    if "--shipped" in sys.argv:
        return SHIPPED
    if not _folder().exists():
        keep_folds(Fitting(data_folder()))
    return _Kept(_folder() / str(fold_of(language)))


@contextmanager
def shipped_without(language: str) -> Iterator[None]:
    """Inside this block, the package itself uses scorers that were fitted without the language."""
    scorers = scorers_without(language)
    with (
        patch("paramorph_spark.model.scorer.SHIPPED", scorers),
        patch("paramorph_spark.segmentation.unseen.SHIPPED", scorers),
    ):
        yield

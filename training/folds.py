"""Scorers that never saw a language. The languages fall into folds, and each fold is left out of one fitting.

Fitting takes some minutes, so the folds' scorers are kept in `out/`, in a folder that is named for the shipped ones.
"""

import hashlib
import zlib
from collections.abc import Callable, Container
from pathlib import Path

from paramorph_spark.model.scorer import Network, Scorer, Scorers
from paramorph_spark.model.scorer_files import shipped_hashes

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


class KeptScorers(Scorers):
    """Those that were fitted without the fold of a language."""

    def __init__(self, language: str) -> None:
        self._folder = kept_folder() / str(fold_of(language))

    def __missing__(self, scorer: Scorer) -> Network:
        self[scorer] = Network.read(self._folder / scorer.file.name, scorer.features)
        return self[scorer]


def keep_folds(fitted_without: Callable[[Container[str]], Scorers]) -> None:
    unfinished = kept_folder().with_suffix(".part")
    for number in range(FOLDS):
        (unfinished / str(number)).mkdir(parents=True, exist_ok=True)
        for scorer, network in fitted_without(_Fold(number)).items():
            (unfinished / str(number) / scorer.file.name).write_text(network.text(), encoding="utf-8")
    unfinished.rename(kept_folder())


def kept_folder() -> Path:
    return _KEPT / hashlib.sha256(repr(shipped_hashes()).encode()).hexdigest()[:16]

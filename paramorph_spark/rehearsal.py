"""Run one stage on an invented language, so that its kernels are compiled: `python -m paramorph_spark.rehearsal SCENE`.

numba compiles a kernel for the types of its arguments, so each scene calls the stage as the commands do.
"""

import itertools
import random
import sys
import tempfile
from pathlib import Path
from typing import Any

import pyarrow as pa

from paramorph_spark import pipeline
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.runtime import kernels
from paramorph_spark.runtime.compiler.ahead import leave_receipt
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.unseen import UnseenWords
from paramorph_spark.segmentation.words import Segmenter
from paramorph_spark.settings import CountSettings, Settings

_ROOTS = ["".join(letters) for letters in itertools.product("bdkmpst", "aiu", "lnr", "eo", "gv")]
_ENDINGS = ("", "a", "um", "ist", "ono")
_FORMS = [(root, ending) for root in _ROOTS for ending in _ENDINGS]
_NEW_WORD = "zunega"


def counting(folder: Path) -> None:
    record = "WARC/1.0\r\nWARC-Type: conversion\r\nContent-Length: 8\r\n\r\nbaleg 1a\r\n\r\n"
    (folder / "crawl.wet").write_bytes(record.encode())
    for way in ("tokens", "documents"):
        settings = CountSettings(language="xx", count_by=way, context=True)
        pipeline.count([_text(folder), folder / "crawl.wet"], folder / way, settings, engine="local")


def method(folder: Path) -> None:
    _learn(folder, lexemes=False)


def lexemes(folder: Path) -> None:
    _learn(folder, method="none")


def context(folder: Path) -> None:
    _learn(folder, method="none", context=True)


def guessing(folder: Path) -> None:
    _unseen_words().guess_all([_NEW_WORD])


def cutting(folder: Path) -> None:
    _unseen_words().cut(_NEW_WORD)


def teaching(folder: Path) -> None:
    rows = [f"{root}{ending}\t{root}\t{root} {ending}\n" for root, ending in _FORMS[:60] if ending]
    (corrections := folder / "corrections.tsv").write_text("".join(["word\tlexeme\tmorphs\n", *rows]))
    (headwords := folder / "headwords.txt").write_text("\n".join([*_ROOTS, _NEW_WORD[:-1]]))
    dataset = _learn(folder, method="none", corrections=(corrections,), headwords=(headwords,))
    Segmenter.of(dataset).lexeme(_NEW_WORD)


def _text(folder: Path) -> Path:
    words = [root + ending for root, ending in _FORMS]
    drawn = random.Random(0).choices(words, [1 / (rank + 20) for rank in range(len(words))], k=20_000)
    lines = (" ".join(drawn[start : start + 10]) + ".\n" for start in range(0, len(drawn), 10))
    (folder / "text.txt").write_text("".join(lines))
    return folder / "text.txt"


def _learn(folder: Path, **settings: Any) -> LanguageDataset:
    pipeline.learn([_text(folder)], folder / "out", Settings(language="xx", **settings), engine="local")
    return LanguageDataset.open(Location.of(folder / "out" / "xx"))


def _unseen_words() -> UnseenWords:
    """Made without learning, so that these scenes need not wait for that of the lexemes."""
    columns = {
        "word": [root + ending for root, ending in _FORMS],
        "count": range(len(_FORMS), 0, -1),
        "lexeme": [root for root, _ in _FORMS],
        "morphs": [[root, ending] if ending else [root] for root, ending in _FORMS],
        "morph_kinds": [["root", "suffix"] if ending else ["root"] for _, ending in _FORMS],
    }
    return UnseenWords(pa.table(columns), None, Settings().lexeme_threshold)


SCENES = {scene.__name__: scene for scene in (lexemes, method, counting, guessing, cutting, context, teaching)}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="paramorph-") as scratch:
        SCENES[sys.argv[1]](Path(scratch))
    leave_receipt(sys.argv[1], kernels.in_use)

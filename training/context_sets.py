"""Lexicons with vectors, from the novels, with the treebanks' gold."""

import tempfile
from collections.abc import Iterator
from functools import cache
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq

from paramorph_spark.corpus.contexts.pairs import from_table
from paramorph_spark.corpus.contexts.vectors import word_vectors
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.vectors import FRAME_DIMENSIONS, TOPIC_DIMENSIONS
from paramorph_spark.pipeline import count
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import read_lines
from training.gold_sets import MOST_WORDS, GoldSet, lemmas_of


def context_sets(data: Path, gold_name: str) -> Iterator[GoldSet]:
    """A set from all the novels in the gold's language, and one from every tenth paragraph."""
    language = gold_name.split("/")[1]
    gold = lemmas_of(data, gold_name, Manifest(language, {"spelling": "fold"}).lookup().spell)
    for kind, lexicon in zip(("novels", "novels-tenth"), _lexicons(data, language), strict=True):
        yield GoldSet(kind, language, lexicon, gold, gold_name)


@cache
def _lexicons(data: Path, language: str) -> tuple[Lexicon, Lexicon]:
    novels = data / f"novels/{language}.txt.gz"
    with tempfile.TemporaryDirectory() as folder:
        tenth = Path(folder, "tenth.txt")
        tenth.write_text("\n".join(islice(read_lines(str(novels)), 0, None, 10)), encoding="utf-8")
        return _lexicon(language, novels), _lexicon(language, tenth)


def _lexicon(language: str, text: Path) -> Lexicon:
    """What `learn --context` would learn from, without the time that the method takes."""
    with tempfile.TemporaryDirectory() as folder:
        count([f"{language}={text}"], f"{folder}/out", CountSettings(context=True), engine="local")
        counts, contexts = (pq.read_table(f"{folder}/out/{language}/{name}") for name in ("counts", "contexts"))
    whole = Lexicon.from_counts(dict(zip(counts["word"].to_pylist(), counts["count"].to_pylist(), strict=True)))
    ranked = contexts.sort_by("rank")["word"].combine_chunks()
    found = word_vectors(ranked, from_table(contexts, ranked))
    vector_of = dict(zip(found["word"].to_pylist(), found["vector"].to_numpy(), strict=True))
    words, none = whole.words[:MOST_WORDS], np.zeros(TOPIC_DIMENSIONS + FRAME_DIMENSIONS, np.float32)
    return Lexicon(words, whole.counts[:MOST_WORDS], np.stack([vector_of.get(word, none) for word in words]))

"""Lexicons with vectors, from the novels, with the treebanks' gold."""

import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq

from paramorph_spark.corpus.contexts.pairs import from_table
from paramorph_spark.corpus.contexts.vectors import word_vectors
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.evaluation.scoring import read_gold
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.vectors import FRAME_DIMENSIONS, TOPIC_DIMENSIONS
from paramorph_spark.pipeline import count
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import read_lines
from training.gold_sets import MOST_WORDS, GoldSet


def context_sets(data: Path) -> Iterator[GoldSet]:
    """For each language, a set from all of its novels, and one from every tenth paragraph."""
    for path in sorted((data / "novels").glob("*.txt.gz")):
        language = path.name.split(".")[0]
        spell = Manifest(language, {"spelling": "fold"}).lookup().spell
        gold = read_gold(f"{data}/lemmas/{language}.tsv", "lemmas", spell)
        yield GoldSet("context", language, _lexicon(language, path), gold)
        with tempfile.TemporaryDirectory() as folder:
            tenth = Path(folder, "tenth.txt")
            tenth.write_text("\n".join(islice(read_lines(str(path)), 0, None, 10)), encoding="utf-8")
            yield GoldSet("context-tenth", language, _lexicon(language, tenth), gold)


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

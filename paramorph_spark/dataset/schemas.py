"""Dataset format 1."""

import pyarrow as pa

FORMAT_VERSION = 1
MANIFEST = "manifest.json"

_TEXT, _TEXTS, _NUMBER, _REAL = pa.string(), pa.list_(pa.string()), pa.int64(), pa.float64()
_SMALL_NUMBERS = pa.list_(pa.int32())


def _schema(**columns: pa.DataType) -> pa.Schema:
    return pa.schema({"language": _TEXT, **columns})


SCHEMAS = {
    "counts": _schema(word=_TEXT, count=_NUMBER),
    "words": _schema(
        word=_TEXT,
        count=_NUMBER,
        stem=_TEXT,
        suffix=_TEXT,
        paradigm=_NUMBER,
        base=_TEXT,
        lexeme=_TEXT,
        morphs=_TEXTS,
        morph_kinds=_TEXTS,
        confidence=_REAL,
    ),
    "paradigms": _schema(paradigm=_NUMBER, suffixes=_TEXTS, stems=_TEXTS, word_count=_NUMBER, token_count=_NUMBER),
    "suffixes": _schema(suffix=_TEXT, stem_count=_NUMBER, token_count=_NUMBER),
    "subhypotheses": _schema(rank=_NUMBER, suffixes=_TEXTS, stem_count=_NUMBER, log_score=_REAL, accepted=pa.bool_()),
    "lexemes": _schema(
        lexeme=_TEXT, forms=_TEXTS, token_count=_NUMBER, root=_TEXT, inflection_class=_NUMBER, word_class=_NUMBER
    ),
    "rules": _schema(kind=_TEXT, underlying=_TEXT, surface=_TEXT, suffixes=_TEXTS, support=_NUMBER, examples=_TEXTS),
    "links": _schema(word=_TEXT, linked_to=_TEXT, evidence=_TEXT, support=_NUMBER, affinity=_REAL, similarity=_REAL),
    "classes": _schema(
        inflection_class=_NUMBER, endings=_TEXTS, lexeme_count=_NUMBER, examples=_TEXTS, word_class=_NUMBER
    ),
    "cells": _schema(word_class=_NUMBER, cell=_NUMBER, patterns=_TEXTS, lexeme_count=_NUMBER, examples=_TEXTS),
    "inflections": _schema(
        lexeme=_TEXT,
        inflection_class=_NUMBER,
        ending=_TEXT,
        form=_TEXT,
        count=_NUMBER,
        probability=_REAL,
        pattern=_TEXT,
        cell=_NUMBER,
    ),
    "lookalikes": _schema(word=_TEXT, lookalike=_TEXT, spelling_affinity=_REAL, affinity=_REAL, similarity=_REAL),
    "corrections": _schema(word=_TEXT, lexeme=_TEXT, morphs=_TEXTS),
    "headwords": _schema(word=_TEXT),
    "foreign": _schema(word=_TEXT, count=_NUMBER, source=_TEXT),
    "vectors": _schema(word=_TEXT, vector=pa.list_(pa.float32())),
    "contexts": _schema(
        word=_TEXT,
        rank=_NUMBER,
        before=_SMALL_NUMBERS,
        before_counts=_SMALL_NUMBERS,
        after=_SMALL_NUMBERS,
        after_counts=_SMALL_NUMBERS,
        near=_SMALL_NUMBERS,
        near_counts=_SMALL_NUMBERS,
    ),
}

LATER_COLUMNS = {
    "words": {"morph_kinds", "confidence"},
    "lexemes": {"root", "inflection_class", "word_class"},
    "classes": {"word_class"},
    "inflections": {"pattern", "cell"},
    "links": {"support", "affinity", "similarity"},
}
"""Earlier datasets of format 1 lack some of these. They are read as nulls."""

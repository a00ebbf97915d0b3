"""Segmenting a column on the executors, by each row's language."""

import functools
import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import DataFrame
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.spark import string_column, tag_column
from paramorph_spark.runtime.spark.versions import arrow_udf
from paramorph_spark.segmentation.text import TEXT_OUTPUTS, Rewriter
from paramorph_spark.segmentation.tokens import WordFinder
from paramorph_spark.segmentation.words import NEEDED, Segmenter
from paramorph_spark.text.languages import match_language

_HELD_WORDS = 2_000_000
"""How many words of lexicons a task keeps unpacked."""


class Packed(NamedTuple):
    """What segmenting needs of one language, as JSON and Parquet: small enough to send with the tasks."""

    manifest: str
    tables: dict[str, bytes]

    @classmethod
    def of(cls, manifest: Manifest, tables: Mapping[str, pa.Table]) -> "Packed":
        packed = {}
        for name in NEEDED.keys() & tables.keys():
            columns = [column for column in NEEDED[name] if column in tables[name].column_names]
            packed[name] = parquet_bytes(tables[name].select(columns))
        return cls(json.dumps(manifest.to_json()), packed)

    def unpack(self) -> Segmenter:
        tables = {name: pq.read_table(pa.BufferReader(content)) for name, content in self.tables.items()}
        return Segmenter(Manifest.from_json(json.loads(self.manifest)), tables)

    def size(self) -> int:
        return pq.read_metadata(pa.BufferReader(self.tables["words"])).num_rows


def parquet_bytes(table: pa.Table) -> bytes:
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, compression="zstd")
    return sink.getvalue().to_pybytes()


def segment_column(
    frame: DataFrame,
    models: Mapping[str, Packed],
    text: str,
    language: str | None,
    into: str,
    output: str,
    *,
    flatten: bool = False,
) -> DataFrame:
    """Add `into`, of the type of `text`: a string or an array of strings. Rows in other languages are copied.

    With `flatten`, each morph or term is an element of the array.
    """
    if output not in TEXT_OUTPUTS:
        raise InputError(f"A column cannot take the output {output}; choose one of {', '.join(TEXT_OUTPUTS)}.")
    if into.lower() in map(str.lower, frame.columns):
        raise InputError(f"There is a column {into} already; name another output column.")
    if language is None and len(models) > 1:
        raise InputError(f"There are models of {', '.join(models)}; name the column of each row's language.")
    column, kind = string_column(frame, text)
    tags = tag_column(frame, language) if language else F.lit(next(iter(models)))
    held = max(2, _HELD_WORDS * len(models) // (1 + sum(model.size() for model in models.values())))

    rewriter_of = _text_rewriter if not isinstance(kind, ArrayType) else _flattener if flatten else _array_rewriter

    def rewrite(batches: Iterator[tuple[pa.Array, pa.Array]]) -> Iterator[pa.Array]:
        rewriter = functools.lru_cache(held)(lambda name: rewriter_of(models[name].unpack(), output))
        for texts, row_tags in batches:
            values = texts.to_pylist()
            rows_by_tag: dict[str | None, list[int]] = {}
            for row, tag in enumerate(row_tags.to_pylist()):
                rows_by_tag.setdefault(tag, []).append(row)
            for tag, rows in rows_by_tag.items():
                if tag and (name := match_language(tag, models)):
                    for row in rows:
                        values[row] = values[row] and rewriter(name)(values[row])
            yield pa.array(values, texts.type)

    return frame.withColumn(into, arrow_udf(rewrite, kind)(column, tags))


def _text_rewriter(segmenter: Segmenter, output: str) -> Callable[[Any], Any]:
    return Rewriter(segmenter, output).rewrite


def _array_rewriter(segmenter: Segmenter, output: str) -> Callable[[Any], Any]:
    rewrite = Rewriter(segmenter, output).rewrite
    return lambda items: [item and rewrite(item) for item in items]


def _flattener(segmenter: Segmenter, output: str) -> Callable[[Any], Any]:
    finder = WordFinder(segmenter.lookup, Rewriter(segmenter, output).parts)

    def elements(item: str | None) -> list[Any]:
        """What stands beside the words, such as the comma of `walked,`, is an element too."""
        if not item:
            return [item]
        found, done = [], 0
        for start, end, parts in finder.find(item):
            found += [*item[done:start].split(), *map(str.rstrip, parts)]
            done = end
        return [*found, *item[done:].split()]

    return lambda items: [element for item in items for element in elements(item)]

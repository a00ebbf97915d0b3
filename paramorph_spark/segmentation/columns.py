"""Segmenting a column on the executors, by each row's language."""

import functools
import json
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.spark import string_column, tag_column
from paramorph_spark.runtime.spark.versions import arrow_udf
from paramorph_spark.segmentation.text import OUTPUTS, Rewriter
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
    frame: DataFrame, models: Mapping[str, Packed], text: str, language: str | None, into: str, output: str
) -> DataFrame:
    """Add `into`, of the type of `text`: a string or an array of strings. Rows in other languages are copied."""
    if output not in OUTPUTS[:-1]:
        raise InputError(f"A column cannot take the output {output}; choose one of {', '.join(OUTPUTS[:-1])}.")
    if into.lower() in map(str.lower, frame.columns):
        raise InputError(f"There is a column {into} already; name another output column.")
    if language is None and len(models) > 1:
        raise InputError(f"There are models of {', '.join(models)}; name the column of each row's language.")
    column, kind = string_column(frame, text)
    tags = tag_column(frame, language) if language else F.lit(next(iter(models)))
    held = max(2, _HELD_WORDS * len(models) // (1 + sum(model.size() for model in models.values())))

    def rewrite(batches: Iterator[tuple[pa.Array, pa.Array]]) -> Iterator[pa.Array]:
        rewriter = functools.lru_cache(held)(lambda name: Rewriter(models[name].unpack(), output))
        for texts, row_tags in batches:
            values = texts.to_pylist()
            rows_by_tag: dict[str | None, list[int]] = {}
            for row, tag in enumerate(row_tags.to_pylist()):
                rows_by_tag.setdefault(tag, []).append(row)
            for tag, rows in rows_by_tag.items():
                if tag and (name := match_language(tag, models)):
                    for row in rows:
                        values[row] = _rewritten(values[row], rewriter(name))
            yield pa.array(values, texts.type)

    return frame.withColumn(into, arrow_udf(rewrite, kind)(column, tags))


def _rewritten(value: Any, rewriter: Rewriter) -> Any:
    if isinstance(value, list):
        return [_rewritten(item, rewriter) for item in value]
    return value and rewriter.rewrite(value)

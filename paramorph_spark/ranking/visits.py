"""One round of the search: a join and two aggregations score a batch of nodes and find their extensions."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.ranking.alphabet import Alphabet
from paramorph_spark.ranking.candidates import MASKED_SUFFIXES, ROOT
from paramorph_spark.ranking.scores import Prior, log_score

Node = tuple[int, ...]
"""Suffix ids in ascending order, so the commonest is first."""

EVERY_SUFFIX = 2**31 - 1

EXTENSION = np.dtype(
    [(name, np.int64) for name in ("price", "id", "count", "top_price", "reach", "work", "stem_price", "stem_length")]
)
"""Sums over the `count` stems of a node that take the suffix `id`. `top_price` is that of the dearest word."""


@dataclass(frozen=True)
class Inventory:
    """One language's letters and candidate suffixes, by id."""

    alphabet: Alphabet
    suffixes: pa.Array
    stem_counts: np.ndarray

    def spell(self, node: Node) -> list[str]:
        return [self.suffixes[suffix].as_py() for suffix in node]


class Visit(NamedTuple):
    node: Node
    scored: bool
    below: int = EVERY_SUFFIX
    """Report only extensions with a smaller id, and the node's own suffixes."""
    least_reach: int = 0


class Finding(NamedTuple):
    stem_count: int
    log_score: float
    extensions: np.ndarray


_VISITS = pa.schema(
    {
        "visit": pa.int32(),
        "language": pa.string(),
        "anchor": pa.int32(),
        "wanted": pa.int64(),
        "unmasked": pa.list_(pa.int32()),
        "node": pa.list_(pa.int32()),
        "scored": pa.bool_(),
        "below": pa.int32(),
        "least_reach": pa.int64(),
        "suffix_letters": pa.map_(pa.int32(), pa.int32()),
        "suffix_lengths": pa.list_(pa.int32()),
    }
)


class Visitor:
    """Runs rounds on the stem table. Each round starts from that table alone, so no lineage builds up."""

    def __init__(self, stems: DataFrame, inventories: Mapping[str, Inventory], prior: Prior) -> None:
        self._inventories = inventories
        self._by_anchor = stems.withColumn("anchor", F.explode("ids"))
        self._score = F.when(F.col("scored") & (F.col("m") > 1), log_score(prior)).otherwise(float("nan"))

    def visit(self, visits: Mapping[str, Sequence[Visit]]) -> dict[str, list[Finding]]:
        """A finding for each visit, in the same order."""
        rows = list(self._rows(visits))
        table = pa.table([[row[column] for row in rows] for column in range(len(_VISITS))], schema=_VISITS)
        result = self._plan(self._by_anchor.sparkSession.createDataFrame(table)).toArrow()
        lists = result["extensions"].combine_chunks()
        flat = lists.flatten()
        extensions = np.empty(len(flat), EXTENSION)
        for name in EXTENSION.names or ():
            extensions[name] = flat.field(name).to_numpy()
        findings = [Finding(0, float("nan"), extensions[:0])] * len(rows)
        offsets = lists.offsets.to_pylist()
        columns = (result[name].to_pylist() for name in ("visit", "m", "log_score"))
        for number, stem_count, score, start, end in zip(*columns, offsets, offsets[1:], strict=False):
            findings[number] = Finding(stem_count, score, extensions[start:end])
        in_order = iter(findings)
        return {language: [next(in_order) for _ in batch] for language, batch in visits.items()}

    def _rows(self, visits: Mapping[str, Sequence[Visit]]) -> Iterator[tuple[object, ...]]:
        flat = ((language, visit) for language, batch in visits.items() for visit in batch)
        for number, (language, (node, scored, *limits)) in enumerate(flat):
            inventory = self._inventories[language]
            suffixes = inventory.spell(node) if scored else []
            letters = Counter(map(inventory.alphabet.features.__getitem__, "".join(suffixes)))
            wanted = sum(1 << suffix for suffix in node if suffix < MASKED_SUFFIXES)
            unmasked = [suffix for suffix in node[:-1] if suffix >= MASKED_SUFFIXES]
            anchor = node[-1] if node else ROOT
            spelling = sorted(letters.items()), [len(suffix) for suffix in suffixes]
            yield number, language, anchor, wanted, unmasked, node, scored, *limits, *spelling

    def _plan(self, nodes: DataFrame) -> DataFrame:
        # A node's stems are those of its rarest suffix, its anchor, that also take the others.
        members = self._by_anchor.join(F.broadcast(nodes), ["language", "anchor"], "inner").where(
            "(mask & wanted) = wanted AND (size(unmasked) = 0 OR size(array_intersect(ids, unmasked)) = size(unmasked))"
        )
        features = members.selectExpr(
            "visit", "node", "scored", "below", "stem_price", "stem_length", "inline(features)"
        ).where("if(feature < 0, scored, feature < below OR array_contains(node, feature))")
        sums = features.groupBy("visit", "feature").agg(
            F.expr(
                "struct(sum(price) AS price, feature AS id, count(*) AS count, max(price) AS top_price, "
                "sum(reach) AS reach, sum(place) AS work, sum(stem_price) AS stem_price, "
                "sum(stem_length) AS stem_length) AS sums"
            )
        )
        limits = F.broadcast(nodes)
        by_node = (
            sums.where("feature < 0 OR sums.count > 1")
            .groupBy("visit")
            .agg(
                F.expr("sort_array(collect_list(if(feature < 0, struct(feature, sums.count), NULL))) AS stem_features"),
                F.expr("collect_list(if(feature < 0, NULL, sums)) AS extensions"),
                F.expr("sum(if(feature < 0 AND feature % 2 != 0, sums.count, 0)) AS m"),
            )
            .join(limits, "visit", "inner")
            .withColumn("d", F.size("node"))
        )
        reported = "filter(extensions, e -> e.reach >= least_reach)"
        return by_node.select("visit", "m", self._score.alias("log_score"), F.expr(reported).alias("extensions"))

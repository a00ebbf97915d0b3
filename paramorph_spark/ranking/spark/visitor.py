"""One round on Spark: a join finds each node's stems, and aggregations score it and sum its extensions."""

import itertools
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.ranking.inventory import MASKED_SUFFIXES, Inventory
from paramorph_spark.ranking.score import empty_tally, log_score
from paramorph_spark.ranking.spark import score
from paramorph_spark.ranking.spark.stems import EMPTY_ANCHOR, END_OF_STEM
from paramorph_spark.ranking.visits import EXTENSION, Extensions, Findings, Visit
from paramorph_spark.runtime.spark.partitions import PLACE
from paramorph_spark.runtime.spark.versions import from_arrow, to_arrow

_ROUNDING = 1e-3
"""Spark's score differs from the exact one by far less than this."""

_VISITS = pa.schema(
    {
        "visit": pa.int32(),  # Its place in the round.
        "language": pa.int32(),
        "node": pa.list_(pa.int32()),
        "anchor": pa.int32(),  # The node's rarest suffix,
        "wanted": pa.int64(),  # the bits of those that have one in a stem's mask,
        "unmasked": pa.list_(pa.int32()),  # and the others.
        "below": pa.int32(),
        "with_own": pa.bool_(),
        "last": pa.int32(),  # The greatest id that is asked for.
        "least_reach": pa.int64(),
        "least_score": pa.float64(),  # Null, like the rest, for a visit that wants no score.
        "letters_in_suffixes": pa.list_(pa.int32()),
        "counts_in_suffixes": pa.list_(pa.int32()),
        "suffix_lengths": pa.list_(pa.int32()),
    }
)


class Visitor:
    """Runs rounds on the stem table. Each round starts from that table alone, so no lineage builds up."""

    def __init__(self, stems: DataFrame, inventories: Mapping[str, Inventory], prior: str) -> None:
        self._inventories = inventories
        self._numbers = {language: number for number, language in enumerate(inventories)}
        self._by_anchor = stems.withColumn("anchor", F.explode("anchors"))
        self._score = score.log_score(prior)
        self._rissanen = prior == "rissanen"

    def visit(self, visits: Mapping[str, Sequence[Visit]]) -> dict[str, Findings]:
        """Answer all languages' visits with one query."""
        in_order = [(language, visit) for language, batch in visits.items() for visit in batch]
        rows = [self._row(number, language, visit) for number, (language, visit) in enumerate(in_order)]
        nodes = from_arrow(self._by_anchor.sparkSession, pa.Table.from_pylist(rows, _VISITS))
        result = to_arrow(self._query(F.broadcast(nodes)))

        findings = Findings(np.full(len(rows), np.nan), np.zeros(len(rows), np.int64), _extensions(result, len(rows)))
        for row in _score_rows(result):
            language, visit = in_order[row["visit"]]
            if (exact := self._exact_score(language, visit, row)) >= visit.least_score:
                findings.log_score[row["visit"]], findings.stem_count[row["visit"]] = exact, row["m"]
        ends = itertools.accumulate(map(len, visits.values()))
        return {
            language: findings.part(end - len(visits[language]), end)
            for language, end in zip(visits, ends, strict=True)
        }

    def _row(self, number: int, language: str, visit: Visit) -> dict[str, Any]:
        node = visit.node
        anchor = node[-1] if node else EMPTY_ANCHOR
        row = {
            "visit": number,
            "language": self._numbers[language],
            "node": node,
            "anchor": anchor,
            "wanted": sum(1 << suffix for suffix in node if suffix < MASKED_SUFFIXES),
            "unmasked": [suffix for suffix in node[:-1] if suffix >= MASKED_SUFFIXES],
            "below": visit.below,
            "with_own": visit.with_own,
            "last": max(visit.below - 1, anchor) if visit.with_own else visit.below - 1,
            "least_reach": visit.least_reach,
        }
        if not visit.scored:
            return row
        suffixes = self._inventories[language].suffixes
        spellings = [suffixes.letters[suffixes.start[x] : suffixes.start[x + 1]].tolist() for x in node]
        letters = Counter(itertools.chain.from_iterable(spellings))
        return row | {
            "least_score": visit.least_score,
            "letters_in_suffixes": list(letters),
            "counts_in_suffixes": list(letters.values()),
            "suffix_lengths": list(map(len, spellings)),
        }

    def _query(self, nodes: DataFrame) -> DataFrame:
        """A row for each extension, and one for each node that scores enough."""
        members = self._by_anchor.join(nodes, ["language", "anchor"], "inner").where(
            "(mask & wanted) = wanted AND (size(unmasked) = 0 OR size(array_except(unmasked, ids)) = 0)"
        )
        return _sum_extensions(members).unionByName(self._score_nodes(members, nodes), allowMissingColumns=True)

    def _score_nodes(self, members: DataFrame, nodes: DataFrame) -> DataFrame:
        """A row for each node and stem -> (visit, m, stem_letters, stem_lengths) for each node that scores enough."""
        letters = members.where("least_score IS NOT NULL").selectExpr(
            PLACE, "visit", "stem_length", "explode(letters) AS letter"
        )
        is_end = f"letter = {END_OF_STEM}"
        counts = letters.groupBy(PLACE, "visit", "letter", F.expr(f"if({is_end}, stem_length, 0) AS length")).count()
        tallies = counts.groupBy(PLACE, "visit").agg(
            F.expr(f"sum(if({is_end}, count, 0)) AS m"),
            F.expr(f"collect_list(if({is_end}, struct(length, count), NULL)) AS stem_lengths"),
            F.expr(f"collect_list(if({is_end}, NULL, struct(letter, count))) AS letter_counts"),
        )
        sums = tallies.join(nodes, "visit", "inner").selectExpr(
            "*",
            "size(node) AS d",
            "map_from_entries(letter_counts) AS stem_letters",
            "map_from_arrays(letters_in_suffixes, counts_in_suffixes) AS suffix_letters",
        )
        enough = (F.col("m") > 1) & (self._score >= F.col("least_score") - _ROUNDING)
        return sums.where(enough).selectExpr(
            "visit",
            "m",
            "letter_counts.letter AS letters",
            "letter_counts.count AS letter_counts",
            "stem_lengths.length AS lengths",
            "stem_lengths.count AS length_counts",
        )

    def _exact_score(self, language: str, visit: Visit, row: Mapping[str, Any]) -> float:
        inventory = self._inventories[language]
        tally = empty_tally(len(inventory.alphabet.letters), max(row["lengths"]))
        tally.stem_letters[row["letters"]] = row["letter_counts"]
        tally.stem_lengths[row["lengths"]] = row["length_counts"]
        return log_score(tally, np.array(visit.node), inventory.suffixes, self._rissanen)


def _sum_extensions(members: DataFrame) -> DataFrame:
    """A row for each node and stem -> (visit, and the fields of `EXTENSION`)."""
    continuations = members.selectExpr("*", "posexplode(ids) AS (commoner, id)")
    asked_for = continuations.where("id <= last AND if(array_contains(node, id), with_own, id < below)")
    # One key for a visit and a suffix halves the hash table's keys, which is most of a round's work.
    sums = asked_for.groupBy(PLACE, F.expr("shiftleft(bigint(visit), 32) + id AS extension")).agg(
        F.expr("max(least_reach) AS least_reach"),
        F.expr("count(*) AS count"),
        F.expr("sum(stem_price + prices[commoner]) AS price"),
        F.expr("max(stem_price + prices[commoner]) AS top_price"),
        F.expr("sum((commoner + 1) * stem_price + reaches[commoner]) AS reach"),
        F.expr("sum(commoner + 1) AS work"),
        F.expr("sum(stem_price) AS stem_price"),
        F.expr("sum(stem_length) AS stem_length"),
    )
    wanted = sums.where("count > 1 AND reach >= least_reach")
    keys = {"visit": F.expr("int(shiftright(extension, 32))"), "id": F.expr("int(extension & 2147483647)")}
    return wanted.withColumns(keys).drop(PLACE, "least_reach", "extension")


def _extensions(result: pa.Table, visit_count: int) -> Extensions:
    names = EXTENSION.names or ()
    rows = result.select(["visit", *names]).filter(pc.is_valid(result["id"]))
    visit = rows["visit"].to_numpy()
    order = np.argsort(visit.astype(np.int64) << 32 | rows["id"].to_numpy())
    sums = np.empty(len(rows), EXTENSION)
    for name in names:
        sums[name] = rows[name].to_numpy()[order]
    return Extensions(sums, np.searchsorted(visit[order], np.arange(visit_count + 1)))


def _score_rows(result: pa.Table) -> Iterator[dict[str, Any]]:
    rows = result.filter(pc.is_null(result["id"])).drop_columns(list(EXTENSION.names or ()))
    yield from rows.to_pylist()

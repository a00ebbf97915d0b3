"""The table that every round reads: a row for each stem, with all that a score or a bound sums over stems.

A node's stems are among those of its rarest suffix, its anchor. The table is laid out so that all stems of an anchor
are in one partition, and a round therefore needs no shuffle. For that, a language's suffixes are dealt out to a few
lanes, each lane has a partition, and a stem has a row in the lane of each of its suffixes.
"""

import math
from collections.abc import Mapping

import numpy as np
import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as F

from paramorph_spark.ranking.alphabet import PRICE_UNITS
from paramorph_spark.ranking.inventory import MASKED_SUFFIXES, Inventory
from paramorph_spark.runtime.spark.partitions import placed
from paramorph_spark.runtime.spark.versions import from_arrow

EMPTY_ANCHOR = -1
"""The anchor of the node with no suffixes: every stem has it."""

END_OF_STEM = -1
"""It follows each stem's letters, so that counting letters also counts stems."""

_LEAST_LANES = 2
"""Languages finish in different rounds, so even a small one is shared out, lest it leave a core idle."""

_MOST_BROADCAST_SUFFIXES = 1_000_000
"""A longer table of suffixes would take an executor hundreds of megabytes, so it is joined by a shuffle."""


def stem_table(
    candidates: DataFrame, inventories: Mapping[str, Inventory], cost_of_one: float, partitions: int
) -> DataFrame:
    """(language, stem, suffix) -> a row for each stem and lane.

    | `language` | its place among the `inventories` |
    | `anchors` | those of the stem's suffixes that are in this lane |
    | `mask` | a bit for each of the commonest suffixes that the stem takes |
    | `letters`, `stem_length`, `stem_price` | the stem's letters, by their places in the alphabet |
    | `ids`, `prices`, `reaches` | its suffixes in order; each word's price less the stem's; their running sum |
    """
    languages = F.broadcast(from_arrow(candidates.sparkSession, _languages(inventories, partitions)))
    stems = _group_by_stem(_priced(candidates, inventories, cost_of_one)).join(languages, "language", "inner")
    spelled = stems.withColumn("letters", _letters_of_stem()).withColumn("stem_price", _price_of_letters())
    in_lanes = spelled.withColumn("lane", F.expr("explode(sequence(0, lanes - 1))"))
    anchored = in_lanes.withColumn("anchors", _anchors_in_lane()).where("size(anchors) > 0")
    rows = anchored.select(
        F.col("number").alias("language"),
        "anchors",
        "mask",
        F.array_append("letters", END_OF_STEM).alias("letters"),
        F.length("stem").alias("stem_length"),
        "stem_price",
        "ids",
        "prices",
        "reaches",
        F.expr(f"(first_partition + lane) % {partitions}").alias("partition"),
    )
    return placed(rows, partitions, F.col("partition")).drop("partition")


def _languages(inventories: Mapping[str, Inventory], partitions: int) -> pa.Table:
    """A row for each language. Its lanes follow its share of the candidates, and take the partitions in turn."""
    pairings = sum(inventory.pairings for inventory in inventories.values())
    rows, first_partition = [], 0
    for number, (language, inventory) in enumerate(inventories.items()):
        lanes = min(partitions, max(_LEAST_LANES, math.ceil(partitions * inventory.pairings / pairings)))
        alphabet = inventory.alphabet
        rows.append((language, number, lanes, first_partition, alphabet.letters, alphabet.prices))
        first_partition += lanes
    schema = {
        "language": pa.string(),
        "number": pa.int32(),
        "lanes": pa.int32(),
        "first_partition": pa.int32(),
        "alphabet": pa.string(),
        "letter_prices": pa.list_(pa.int64()),
    }
    return pa.table(list(zip(*rows, strict=True)), schema=pa.schema(schema))


def _priced(candidates: DataFrame, inventories: Mapping[str, Inventory], cost_of_one: float) -> DataFrame:
    """(language, stem, suffix) -> (language, stem, id, price): of the suffix's letters and the word's length."""
    table = pa.concat_tables(_suffixes(language, inventory) for language, inventory in inventories.items())
    suffixes = from_arrow(candidates.sparkSession, table.combine_chunks())
    if len(table) <= _MOST_BROADCAST_SUFFIXES:
        suffixes = F.broadcast(suffixes)
    length_price = f"ceil({PRICE_UNITS} * (2 * ln(length(stem) + length(suffix)) + {cost_of_one!r}D))"
    numbered = candidates.join(suffixes, ["suffix", "language"], "inner")
    return numbered.selectExpr("language", "start", "stem", "id", f"suffix_price + {length_price} AS price")


def _suffixes(language: str, inventory: Inventory) -> pa.Table:
    return pa.table(
        {
            "language": pa.repeat(language, len(inventory)),
            "suffix": inventory.texts(range(len(inventory))),
            "id": np.arange(len(inventory), dtype=np.int32),
            "suffix_price": inventory.suffixes.price,
        }
    )


def _group_by_stem(pairings: DataFrame) -> DataFrame:
    """(language, stem, id, price) -> (language, stem, mask, ids, prices, reaches), for stems with two suffixes.

    `start` follows from the stem. As a key, it tells Spark that each stem's rows are in one partition already.
    """
    reach = F.expr("sum(price) OVER (PARTITION BY stem, start, language ORDER BY id ROWS UNBOUNDED PRECEDING)")
    stems = (
        pairings.withColumn("reach", reach)
        .groupBy("stem", "start", "language")
        .agg(
            F.expr("sort_array(collect_list(struct(id, price, reach))) AS pairings"),
            F.expr(f"bit_or(if(id < {MASKED_SUFFIXES}, shiftleft(1L, id), 0L)) AS mask"),
        )
    )
    return stems.where("size(pairings) > 1").selectExpr(
        "language", "stem", "mask", "pairings.id AS ids", "pairings.price AS prices", "pairings.reach AS reaches"
    )


def _letters_of_stem() -> Column:
    return F.expr("transform(split(stem, ''), letter -> instr(alphabet, letter) - 1)")


def _price_of_letters() -> Column:
    return F.expr("aggregate(letters, 0L, (total, letter) -> total + letter_prices[letter])")


def _anchors_in_lane() -> Column:
    return F.expr(f"filter(array_append(ids, {EMPTY_ANCHOR}), id -> pmod(id, lanes) = lane)")

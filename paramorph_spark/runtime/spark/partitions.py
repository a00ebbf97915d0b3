"""Sizing partitions from the data, and putting rows in chosen ones, with no change to the session's settings."""

import functools
import itertools
import math

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as F

from paramorph_spark.runtime.spark.settings import setting

PLACE = "partition_key"
"""The column that `placed` adds. Grouping by it and other columns needs no shuffle."""

_SPARKS_DEFAULT_PARTITIONS = 200
_WORD = 0xFFFFFFFF


def shuffle_partitions(spark: SparkSession) -> int:
    """The session's number of shuffle partitions, or Spark's default where a platform has it as `auto`."""
    number = setting(spark, "spark.sql.shuffle.partitions")
    return int(number) if number.isdigit() and int(number) else _SPARKS_DEFAULT_PARTITIONS


def partitions_for(spark: SparkSession, size: int, *, each: int) -> int:
    """Enough partitions for `each` of `size` to have one, but no more than the session would use."""
    return max(1, min(math.ceil(size / each), shuffle_partitions(spark)))


def placed(frame: DataFrame, partitions: int, number: Column) -> DataFrame:
    """The frame with each row in the partition of its `number`, from 0, and with the column `PLACE`.

    Repartitioning by the numbers themselves would hash several to one partition, and leave others empty.
    """
    keys = F.expr(f"array({', '.join(map(str, _keys(partitions)))})")
    return frame.withColumn(PLACE, keys[number.cast("int")]).repartition(partitions, PLACE)


@functools.cache
def _keys(partitions: int) -> list[int]:
    """For each partition, an integer that Spark hashes to it."""
    keys: dict[int, int] = {}
    candidates = itertools.count()
    while len(keys) < partitions:
        key = next(candidates)
        keys.setdefault(_sparks_hash(key) % partitions, key)
    return [keys[partition] for partition in range(partitions)]


def _sparks_hash(key: int) -> int:
    """SQL's `hash` of an integer: 32-bit MurmurHash3 with seed 42. Bucketed tables fix it for every version."""

    def rotated(bits: int, by: int) -> int:
        return (bits << by | bits >> (32 - by)) & _WORD

    mixed = rotated(key * 0xCC9E2D51 & _WORD, 15) * 0x1B873593 & _WORD
    state = (rotated(42 ^ mixed, 13) * 5 + 0xE6546B64 & _WORD) ^ 4
    state = (state ^ state >> 16) * 0x85EBCA6B & _WORD
    state = (state ^ state >> 13) * 0xC2B2AE35 & _WORD
    return int.from_bytes((state ^ state >> 16).to_bytes(4), signed=True)

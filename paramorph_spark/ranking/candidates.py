"""The stem/suffix candidate table, and its two views: by suffix and by stem.

`language` comes last among the keys, because Spark sorts fastest where the first key tells rows apart.
"""

from collections.abc import Mapping

import pyarrow as pa
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F

from paramorph_spark.ranking.alphabet import PRICE_UNITS, Alphabet
from paramorph_spark.ranking.scores import Prior

MASKED_SUFFIXES = 63
"""The commonest suffixes have a bit each in a stem's `mask`."""
ROOT = -1
"""The anchor of the node with no suffixes: every stem has it."""


def stem_suffix_candidates(lexicon: DataFrame, *, min_stem_length: int) -> DataFrame:
    """Every cut of every word: (language, word) -> (language, stem, suffix)."""
    cuts = lexicon.where(f"length(word) >= {min_stem_length}").selectExpr(
        "language", "word", f"explode(sequence({min_stem_length}, length(word))) AS cut"
    )
    return cuts.selectExpr("language", "substring(word, 1, cut) AS stem", "substring(word, cut + 1) AS suffix")


def group_by_suffix(candidates: DataFrame) -> DataFrame:
    """(language, stem, suffix) -> (language, id, suffix, stem_count, stems), the commonest suffix having id 0.

    A stem with one continuation and a suffix with one stem are in no sub-hypothesis, so they go.
    """
    continuations = F.count("*").over(Window.partitionBy("stem", "language"))
    branching = _spread_by_stem(candidates).withColumn("continuations", continuations).where("continuations > 1")
    suffixes = branching.groupBy("suffix", "language").agg(F.collect_list("stem").alias("stems"))
    return suffixes.where("size(stems) > 1").selectExpr(
        "language",
        "row_number() OVER (PARTITION BY language ORDER BY size(stems) DESC, suffix) - 1 AS id",
        "suffix",
        "size(stems) AS stem_count",
        "stems",
    )


def group_by_stem(suffixes: DataFrame, alphabets: Mapping[str, Alphabet], prior: Prior) -> DataFrame:
    """One row for each stem, with all that a score or a bound sums over stems.

    `features` has an entry for each letter (even and negative), for the length (odd and negative), and for each
    continuation (its id). A continuation has the `price` of its word, and its `reach` and `place` are the price and
    the number of the stem's words up to that id.
    """
    letters = suffixes.sparkSession.createDataFrame(
        pa.table(
            {
                "language": list(alphabets),
                "alphabet": [alphabet.letters for alphabet in alphabets.values()],
                "prices": [list(alphabet.prices.values()) for alphabet in alphabets.values()],
            }
        )
    )

    def places(text: str) -> str:
        return f"transform(regexp_extract_all({text}, '(?s).', 0), letter -> instr(alphabet, letter))"

    def price(places: str) -> str:
        return f"aggregate({places}, 0L, (total, place) -> total + prices[place - 1])"

    priced = suffixes.join(F.broadcast(letters), "language", "inner").selectExpr(
        "language", "id", "stems", "length(suffix) AS suffix_length", f"{price(places('suffix'))} AS suffix_price"
    )
    length_price = f"ceil({PRICE_UNITS} * (2 * ln(length(stem) + suffix_length) + {prior.cost_of_one!r}D))"
    pairings = priced.withColumn("stem", F.explode("stems")).selectExpr(
        "language", "stem", "id", f"suffix_price + {length_price} AS price"
    )
    so_far = "OVER (PARTITION BY stem, language ORDER BY id ROWS UNBOUNDED PRECEDING)"
    running = _spread_by_stem(pairings).selectExpr(
        "*", f"sum(price) {so_far} AS reach", f"row_number() {so_far} AS place"
    )
    stems = running.groupBy("stem", "language").agg(
        F.expr("collect_list(struct(id, price, reach, place)) AS continuations"),
        F.expr(f"bit_or(if(id < {MASKED_SUFFIXES}, shiftleft(1L, id), 0L)) AS mask"),
    )
    spelled = stems.where("size(continuations) > 1").join(F.broadcast(letters), "language", "inner")
    spelled = spelled.selectExpr("*", f"{places('stem')} AS places").selectExpr("*", f"{price('places')} AS stem_price")
    return spelled.selectExpr(
        "language",
        "mask",
        "stem_price",
        "length(stem) AS stem_length",
        f"array_append(continuations.id, {ROOT}) AS ids",
        """concat(
            transform(
                array_append(transform(places, place -> -2 * place), 1 - 2 * length(stem)),
                feature -> struct(feature, 0L AS price, 0L AS reach, 0 AS place)),
            transform(continuations, c -> struct(
                c.id AS feature, c.price + stem_price AS price, c.reach + c.place * stem_price AS reach, c.place))
        ) AS features""",
    )


def _spread_by_stem(pairings: DataFrame) -> DataFrame:
    """Rows that are together by language count as together by stem, so Spark would leave a language to one task."""
    return pairings.repartition("language", "stem")

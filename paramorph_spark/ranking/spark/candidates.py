"""The stem/suffix candidate table, and what is made of it: the suffixes' inventory and the table of stems.

`language` comes last among the keys, because Spark sorts fastest where the first key tells rows apart. Each shuffle is
asked for by name, with a number of partitions that suits the data, so that Spark adds none of its own.
"""

from collections import defaultdict
from collections.abc import Mapping

import pyarrow.compute as pc
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F

from paramorph_spark.ranking.alphabet import Alphabet
from paramorph_spark.ranking.inventory import Inventory
from paramorph_spark.runtime.spark.versions import to_arrow


def find_alphabets(lexicon: DataFrame) -> dict[str, Alphabet]:
    """(language, word) -> the alphabet of each language."""
    letters = lexicon.select("language", F.explode(F.split("word", "")).alias("letter"))
    counts: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for language, letter, count in letters.groupBy("language", "letter").count().collect():
        counts[language][letter] = count
    return {language: Alphabet(counts[language]) for language in sorted(counts)}


def stem_suffix_candidates(lexicon: DataFrame, *, min_stem_length: int) -> DataFrame:
    """Every cut of every word: (language, word) -> (language, stem, suffix). Other columns stay."""
    others = [column for column in lexicon.columns if column not in ("language", "word")]
    cuts = lexicon.where(f"length(word) >= {min_stem_length}").selectExpr(
        "*", f"explode(sequence({min_stem_length}, length(word))) AS cut"
    )
    return cuts.selectExpr("language", "substring(word, 1, cut) AS stem", "substring(word, cut + 1) AS suffix", *others)


def branching_candidates(lexicon: DataFrame, partitions: int, *, min_stem_length: int) -> DataFrame:
    """(language, word) -> (language, stem, suffix, start), where the stem has another continuation too.

    No other candidate is in a sub-hypothesis. Words with a stem in common are neighbours in the alphabet's order, so
    only the words are sorted, and not their many cuts. The rows are spread by `start`, the stem's first letters.
    """
    words = lexicon.selectExpr("language", "word", f"substring(word, 1, {min_stem_length}) AS start")
    in_order = Window.partitionBy("start", "language").orderBy("word")
    neighboured = words.repartition(partitions, "start", "language").withColumns(
        {"previous": F.lag("word").over(in_order), "following": F.lead("word").over(in_order)}
    )
    cuts = stem_suffix_candidates(neighboured, min_stem_length=min_stem_length)
    return cuts.where("startswith(previous, stem) OR startswith(following, stem)").drop("previous", "following")


def find_inventories(candidates: DataFrame, alphabets: Mapping[str, Alphabet]) -> dict[str, Inventory]:
    """(language, stem, suffix) -> the suffixes of two stems or more, for each language that has any."""
    shared = candidates.groupBy("suffix", "language").agg(F.count("*").alias("stems")).where("stems > 1")
    suffixes = to_arrow(shared).sort_by([("language", "ascending"), ("stems", "descending"), ("suffix", "ascending")])
    inventories, start = {}, 0
    for run in pc.value_counts(suffixes["language"].combine_chunks()).to_pylist():
        language, rows = run["values"], suffixes.slice(start, run["counts"])
        pairings = pc.sum(rows["stems"]).as_py()
        inventories[language] = Inventory(alphabets[language], rows["suffix"].to_pylist(), pairings)
        start += len(rows)
    return inventories

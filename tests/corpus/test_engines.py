"""The same table gives the same counts, and the same lexicon, however it comes and whichever engine reads it."""

import json
import random
from contextlib import ExitStack

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from chispa import assert_df_equality

from paramorph_spark.corpus.local import LocalWords
from paramorph_spark.corpus.spark.words import SparkWords
from paramorph_spark.errors import InputError
from paramorph_spark.pipeline import spark_engine
from paramorph_spark.pipeline.run import Input
from paramorph_spark.settings import Settings
from tests.counted import Counted, count, words, write

COUNTS = "language string, word string, count long"
TEXTS = ["Walk", "walk walk", "null", "AYNI b2b", "ёж, еж", "θάλασσα", "ΘΑΛΑΣΣΑ", "a\\nb", 'a "b"', "", None]
TAGS = ["eng", "tur", "ru", "el", "srp", "", None]


def random_table(chance):
    """Its rows, and the settings to read it with."""
    text = chance.choice(["text", "word", "lemma", "Content"])
    settings = {"text_column": text} if text == "lemma" else {}
    settings |= chance.choice([{}, {"language": "en"}, {"count_by": "documents"}, {"languages": "en,tr,sr,und"}])
    extras = chance.choice(
        [
            lambda tag: {},
            lambda tag: {"lang": tag},
            lambda tag: {"language": tag, "language_script": chance.choice(["Latn", "Cyrl", None])},
            lambda tag: {"metadata": {"identification": {"label": tag}}},
        ]
    )
    has_counts = chance.random() < 0.6
    pairs = [("first", "eng"), *((chance.choice(TEXTS), chance.choice(TAGS)) for _ in range(20))]
    rows = [{text: cell, "id": number, **extras(tag)} for number, (cell, tag) in enumerate(pairs)]
    return [row | {"count": chance.choice([1, 7, 2**40])} for row in rows] if has_counts else rows, settings


def summary(counted):
    return dict(counted), counted.input.dropped, counted.input.skipped


@pytest.mark.parametrize("seed", range(60))
def test_files_and_pandas_frames_are_counted_alike(tmp_path, seed):
    rows, settings = random_table(random.Random(seed))
    write(tmp_path, {"a.jsonl": "\n".join(map(json.dumps, rows))})
    pq.write_table(pa.Table.from_pylist(rows), tmp_path / "a.parquet")
    pd.json_normalize(rows).to_csv(tmp_path / "a.csv", index=False)
    expected = summary(Counted(Input(frame=pd.DataFrame(rows)), **settings))
    for name in ("a.jsonl", "a.parquet", "a.csv"):
        assert summary(count(tmp_path / name, **settings)) == expected, name


@pytest.mark.parametrize("seed", range(8))
def test_spark_frames_and_executors_count_alike_too(spark, tmp_path, monkeypatch, seed):
    rows, settings = random_table(random.Random(seed))
    pq.write_table(pa.Table.from_pylist(rows), file := tmp_path / "a.parquet")
    expected = summary(count(file, **settings))
    assert summary(Counted(Input(frame=spark.read.parquet(str(file)).repartition(2)), "spark", **settings)) == expected
    if seed < 2:
        monkeypatch.setattr(spark_engine, "LARGEST_DRIVER_INPUT", 0)
        assert summary(count(file, engine="spark", **settings)) == expected


@pytest.mark.parametrize(
    ("columns", "settings", "expected"),
    [
        ({"word": ["Walk", "walk"], "count": [5, 2**40]}, {}, {"und": {"walk": 2**40 + 5}}),
        ({"body": ["A a, 3", None, "a"]}, {"count_by": "documents", "language": "en"}, {"en": {"a": 2}}),
        ({"text": ["a", "b"], "language": ["pl", None]}, {"language": "en"}, {"pl": words("a"), "en": words("b")}),
        ({"lemma": ["a"], "count": [3]}, {"text_column": "lemma"}, {"und": {"a": 3}}),
        ({"text": ["a"], "language": ["srp"], "language_script": ["Latn"]}, {}, {"sr-Latn": words("a")}),
    ],
)
def test_the_counts_of_a_frame(columns, settings, expected):
    assert Counted(Input(frame=pd.DataFrame(columns)), **settings) == expected


def test_a_bad_count_in_a_spark_frame(spark):
    with pytest.raises(InputError, match=r"^The frame: the count '-1' is not a whole number"):
        Counted(Input(frame=spark.createDataFrame([("a", -1)], "word string, count long")), "spark")


def test_the_lexicon_is_filtered_then_cut_by_count_and_code_point(spark):
    counts = {"the": 99, "кот": 50, "don't": 40, "é": 5, "z": 5, "a": 5, "rare": 1}
    settings = Settings(skip_top=1, max_words=2, min_count=2, alphabetic_only=True, dominant_script_only=True)
    local = LocalWords({"x": pa.table({"word": list(counts), "count": list(counts.values())})})
    assert local.choose_lexicons(["x"], settings).tables["x"]["word"].to_pylist() == ["a", "z"]
    with ExitStack() as held:
        on_spark = SparkWords(spark.createDataFrame([("x", *row) for row in counts.items()], COUNTS), held)
        expected = spark.createDataFrame([("x", "a", 5), ("x", "z", 5)], COUNTS)
        chosen = on_spark.choose_lexicons(["x"], settings).frame
        assert_df_equality(chosen, expected, ignore_row_order=True, ignore_nullable=True)

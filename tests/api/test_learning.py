from collections import Counter

import pandas as pd
import pytest
from chispa import assert_df_equality

from paramorph_spark import DatasetError, InputError, learn, learn_languages, load
from paramorph_spark.api.counting import count_frame, count_pandas
from paramorph_spark.settings import Settings
from tests.made import make_dataset
from tests.samples import ENGLISH, POLISH


def test_the_callers_session_is_left_as_it_was(spark, paramorph, tmp_path):
    before = spark.conf.getAll, spark.sparkContext.getLocalProperty("spark.job.description")
    model = learn(Counter(ENGLISH), language="en", search="beam")
    assert (spark.conf.getAll, spark.sparkContext.getLocalProperty("spark.job.description")) == before
    assert spark.range(3).count() == 3 and not spark.catalog.listTables()
    assert model.segment("walked").morphs == ("walk", "ed") and set(model.words["word"]) == set(ENGLISH)
    model.save(tmp_path)
    pd.testing.assert_frame_equal(load(tmp_path).words, model.words)
    assert "-ing" in paramorph("show", tmp_path)[1]
    with pytest.raises(DatasetError, match="overwrite"):
        model.save(tmp_path)
    model.save(tmp_path, overwrite=True)


def test_a_frame_of_several_languages(spark):
    frame = pd.DataFrame({"text": [" ".join(ENGLISH), " ".join(POLISH), "far"], "language": ["eng", "nan", "fr"]})
    models = learn_languages(frame, spark=spark, method="hillclimb", min_words=2)
    assert {name: set(model.words["word"]) for name, model in models.items()} == {"en": {*ENGLISH}, "nan": {*POLISH}}
    with pytest.raises(InputError, match="learn_languages"):
        learn(frame, method="hillclimb")


@pytest.mark.parametrize(
    ("columns", "settings", "expected"),
    [
        (
            {"word": ["Walk", "walk", "null"], "count": [5, 2**40, 1]},
            {},
            [("und", "null", 1), ("und", "walk", 2**40 + 5)],
        ),
        ({"body": ["A a, 3", None, "a"]}, {"count_by": "documents", "language": "en"}, [("en", "a", 2)]),
        (
            {"text": ["AYNI", "b", "c"], "tag": ["tur", None, "pl"]},
            {"language_column": "tag", "languages": "tr"},
            [("tr", "aynı", 1)],
        ),
    ],
)
def test_pandas_and_spark_frames_are_counted_alike(spark, columns, settings, expected):
    frame, settings = pd.DataFrame(columns), Settings(**settings)
    wanted = spark.createDataFrame(expected, "language string, word string, count long")
    for counts in (
        count_frame(spark.createDataFrame(frame), settings),
        spark.createDataFrame(count_pandas(frame, settings)),
    ):
        assert_df_equality(counts, wanted, ignore_row_order=True, ignore_nullable=True)


@pytest.mark.parametrize(
    ("source", "settings", "cause"),
    [
        ("words.txt", {}, "for files"),
        ([], {}, "no words"),
        ([1, 2], {}, "must be a string"),
        ({"walk": -1}, {}, "whole number"),
        ({"walk": 0.5}, {}, "whole number"),
        (pd.DataFrame({"a": ["x"], "b": ["y"]}), {}, "a, b"),
        (["walk"], {"max_word": 3}, "did you mean max_words"),
        (["walk"], {"language": "../x"}, "cannot name a language"),
    ],
)
def test_unusable_input(source, settings, cause):
    with pytest.raises(InputError, match=cause):
        learn(source, **settings)


def test_tables_are_copies(tmp_path):
    model = load(make_dataset(tmp_path))
    words = model.words
    words["stem"] = ""
    assert model.words["stem"][0] == "walk" and list(model.rules["kind"]) == ["deletion"]

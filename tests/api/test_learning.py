import dataclasses
import inspect
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest

from paramorph_spark import DatasetError, InputError, learn, learn_languages, load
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


def test_paths_give_what_the_command_gives(paramorph, tmp_path, caplog):
    (tmp_path / "a.txt").write_bytes(" ".join(ENGLISH).encode() + b" b2b wor\xffld")
    model = learn(tmp_path / "a.txt")
    assert "dropped 1 tokens with invalid bytes" in caplog.text
    paramorph("learn", tmp_path / "a.txt", "--out", tmp_path / "out")
    written = load(tmp_path / "out")
    pd.testing.assert_frame_equal(written.words, model.words)
    assert written.manifest["input"] == model.manifest["input"] and model.manifest["input"]["dropped"]["digits"] == 1
    assert len(learn([tmp_path / "a.txt"]).words) == len(model.words)
    assert "txt" in set(learn([str(tmp_path / "a.txt")]).words["word"])


def test_a_language_cannot_lead_out_of_the_folder(tmp_path):
    manifest = make_dataset(tmp_path / "a") / "en/manifest.json"
    manifest.write_text(manifest.read_text().replace('"language": "en"', '"language": "../x"'))
    with pytest.raises(DatasetError, match="cannot name a language"):
        load(tmp_path / "a").save(tmp_path / "out")
    assert not (tmp_path / "x").exists()


@pytest.mark.parametrize(
    ("source", "settings", "cause"),
    [
        ("words.txt", {}, "for files"),
        ([], {}, "no words"),
        ([1, 2], {}, "must be a string"),
        ({"walk": -1}, {}, "whole number"),
        ({"walk": 0.5}, {}, "whole number"),
        (pd.DataFrame({"a": ["x"], "b": ["y"]}), {}, "a, b"),
        (["walk", Path("a")], {}, "both paths and text"),
        (["walk"], {"engine": "quick"}, "no engine"),
        (["walk"], {"method": "best"}, "one of paramorph"),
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


@pytest.mark.parametrize("function", [learn, learn_languages])
def test_every_setting_is_a_keyword_that_an_editor_can_show(function):
    others = {"source", "spark", "config", "engine", "misspelled"}
    assert inspect.signature(function).parameters.keys() - others == {
        each.name for each in dataclasses.fields(Settings)
    }

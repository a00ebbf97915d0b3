import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import Tokenizer

from paramorph_spark import InputError, load
from paramorph_spark.ml import Paramorph, ParamorphModel
from tests.made import make_dataset
from tests.samples import ENGLISH, POLISH


def test_a_pipeline_fits_saves_loads_and_transforms(spark, tmp_path):
    texts = spark.createDataFrame([(" ".join(ENGLISH), "en"), (" ".join(POLISH), "pl")], "text string, lang string")
    stemmer = Paramorph(
        inputCol="tokens", outputCol="stems", languageCol="lang", output="stem", settings={"search": "beam"}
    )
    Pipeline(stages=[Tokenizer(inputCol="text", outputCol="tokens"), stemmer]).save(str(tmp_path / "pipeline"))
    Pipeline.load(str(tmp_path / "pipeline")).fit(texts).save(str(tmp_path / "model"))
    model = PipelineModel.load(str(tmp_path / "model"))
    new = spark.createDataFrame([("Walked mirrored", "en"), ("dobrego", "pol"), ("walked", None)], texts.schema)
    assert [row.stems for row in model.transform(new).collect()] == [["walk", "mirror"], ["dobr"], ["walked"]]
    assert model.stages[1].languages == ["en", "pl"]
    words = model.stages[1].words.where("word IN ('walked', 'dobrego')").select("language", "stem", "suffix")
    assert list(map(tuple, words.collect())) == [("en", "walk", "ed"), ("pl", "dobr", "ego")]
    assert ["", "ed", "ing", "s"] in [row.suffixes for row in model.stages[1].paradigms.collect()]
    assert model.stages[1].rules.columns[:2] == ["language", "kind"]


def test_each_parameter_has_a_setter_and_a_getter():
    values = {"InputCol": "a", "OutputCol": "b", "LanguageCol": "c", "Output": "stem", "Settings": {"top_n": 1}}
    stage = Paramorph()
    assert all(getattr(stage, f"set{name}")(value) is stage for name, value in values.items())
    assert {name: getattr(stage, f"get{name}")() for name in values} == values
    assert len(values) == len(stage.params)


def test_a_dataset_makes_a_model(spark, tmp_path):
    model, frame = ParamorphModel(load(make_dataset(tmp_path))), spark.createDataFrame([("Loving", 1)], ["text", "n"])
    assert model.transform(frame).head().segmented == "Lov+ing"
    assert model.transform(frame, {model.output: "lexeme"}).head().segmented == "love"
    for params, cause in (({model.outputCol: "n"}, "already"), ({model.inputCol: "n"}, "bigint")):
        with pytest.raises(InputError, match=cause):
            model.transform(frame, params)

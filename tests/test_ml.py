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


def test_a_dataset_makes_a_model(spark, tmp_path):
    model, frame = ParamorphModel(load(make_dataset(tmp_path))), spark.createDataFrame([("Loving", 1)], ["text", "n"])
    assert model.transform(frame).head().segmented == "Lov+ing"
    assert model.transform(frame, {model.output: "lexeme"}).head().segmented == "love"
    for params, cause in (({model.outputCol: "n"}, "already"), ({model.inputCol: "n"}, "bigint")):
        with pytest.raises(InputError, match=cause):
            model.transform(frame, params)

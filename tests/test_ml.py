import pytest
from chispa import assert_column_equality
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import HashingTF, Tokenizer
from pyspark.ml.tuning import ParamGridBuilder

from paramorph_spark import InputError, load
from paramorph_spark.ml import Paramorph, ParamorphModel
from tests.made import make_cut_dataset, make_dataset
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
    values |= {"Flatten": True, "Method": "none", "MaxWords": 5, "MinCount": 2, "LexemeThreshold": 0.5}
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


@pytest.mark.parametrize(
    ("output", "expected"),
    [
        ("terms", ["unlock", "lock4", "locked6", ",", "3", None, "", "doorbell", "door4", "bell4", "doorbe6"]),
        ("morphs", ["Un", "lock", "ed", ",", "3", None, "", "door", "bell"]),
        ("lexeme", ["unlock", ",", "3", None, "", "doorbell"]),
    ],
)
def test_flatten_makes_each_term_or_morph_an_element(spark, tmp_path, output, expected):
    model = ParamorphModel(load(make_cut_dataset(tmp_path))).setParams(output=output, flatten=True)
    rows = [(["Unlocked,", "3", None, "", "doorbell"], expected), (None, None), ([], [])]
    frame = spark.createDataFrame(rows, "text array<string>, expected array<string>")
    assert_column_equality(model.transform(frame), "segmented", "expected")


def test_terms_are_hashed_apart_only_when_flattened(spark, tmp_path):
    model = ParamorphModel(load(make_cut_dataset(tmp_path))).setOutput("terms")
    frame, hashing = spark.createDataFrame([(["unlocked"],)], ["text"]), HashingTF(inputCol="segmented", outputCol="tf")
    rows = [hashing.transform(model.transform(frame, {model.flatten: flag})).head() for flag in (False, True)]
    assert [row.tf.numNonzeros() for row in rows] == [1, 3]


def test_a_grid_varies_the_main_settings_and_they_win_over_settings_only_when_set(spark, tmp_path):
    Paramorph(method="none", settings={"max_words": 7, "lexemes": False}).save(str(tmp_path / "stage"))
    stage, texts = Paramorph.load(str(tmp_path / "stage")), spark.createDataFrame([(" ".join(ENGLISH),)], ["text"])
    grid = [{}, *ParamGridBuilder().addGrid(stage.maxWords, [3, 5]).build()]
    assert [model.words.count() for model in stage.fit(texts, grid)] == [7, 3, 5]
    with pytest.raises(InputError, match="min_count must be at least 1"):
        stage.fit(texts, {stage.minCount: 0})
    with pytest.raises(InputError, match="must be a Spark frame"):
        stage.fit(["walked"])

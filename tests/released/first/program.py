"""A program written against release 0.1.0. It uses each function, class and argument that its manual names."""

from collections import Counter
from pathlib import Path

import pandas as pd

import paramorph_spark as paramorph
from paramorph_spark import pipeline
from paramorph_spark.settings import CountSettings, Settings

HERE = Path(__file__).parent
WORDS = (HERE / "words.txt").read_text(encoding="utf-8").split()
QUICK = {"method": "hillclimb"}


def learn_in_python(folder):
    frame = pd.DataFrame({"body": WORDS, "tag": "eng"})
    for source in (iter(WORDS), Counter(WORDS), pd.Series(WORDS).value_counts(), pd.DataFrame({"word": WORDS})):
        assert "walking" in set(paramorph.learn(source, language="en", config=None, **QUICK).words["word"])
    assert list(paramorph.learn_languages(frame, text_column="body", language_column="tag", **QUICK)) == ["en"]
    assert len(paramorph.learn(WORDS, config="web", max_words=20, min_count=1, min_words=1, **QUICK).words) == 20

    model = paramorph.learn(WORDS, language="en", max_words=20_000)
    assert isinstance(model, paramorph.Model) and model.language == model.manifest["language"] == "en"
    assert model.manifest["settings"]["max_words"] == 20_000 and model.manifest["top_n_proven"]
    assert list(model.paradigms["suffixes"][0]) == ["", "ed", "ing", "s"]
    assert all(isinstance(table, pd.DataFrame) for table in (model.suffixes, model.lexemes, model.rules))
    assert model.table("subhypotheses")["rank"][0] == 1

    found = model.segment("Walking")
    word, stem, suffix, base, lexeme, morphs, evidence = found
    assert (word, stem, suffix, base, lexeme) == ("walking", "walk", "ing", "walk", "walk")
    assert (morphs, evidence, type(found)) == (("walk", "ing"), "lexicon", paramorph.Segmentation)
    assert model.segment_text("She WALKED.") == "She WALK+ED."
    for output, expected in {"split": "walk+s", "morphs": "walk+s", "stem": "walk", "base": "walk"}.items():
        assert model.segment_text("walks", output=output) == expected

    model.save(folder / "saved")
    model.save(str(folder / "saved"), overwrite=True)
    assert paramorph.load(folder / "saved", language="en").segment("played").stem == "play"
    assert issubclass(paramorph.DatasetError, paramorph.InputError)
    assert issubclass(paramorph.InputError, paramorph.ParamorphError) and paramorph.__version__


def learn_from_files(folder):
    inputs = [f"en={HERE}/words.txt"]
    (counted,) = pipeline.count(inputs, folder / "counts", CountSettings(), master=None, overwrite=False)
    settings = Settings(min_stem_length=2, **QUICK)
    (learned,) = pipeline.learn([str(folder / "counts")], folder / "out", settings, refine_on="driver", overwrite=True)
    assert (learned.language, learned.status, learned.reason, learned.words) == ("en", "done", "", counted.words)
    assert learned.suffixes and learned.paradigms and learned.seconds >= 0


def use_spark_ml(spark, folder):
    from pyspark.ml import Pipeline, PipelineModel

    from paramorph_spark.ml import Paramorph, ParamorphModel

    texts = spark.createDataFrame([(WORDS, "en")], ["tokens", "tag"])
    assert paramorph.learn(texts.select("tokens"), spark=spark, **QUICK).segment("walks").stem == "walk"
    stems = Paramorph(inputCol="tokens", outputCol="stems", languageCol="tag", output="stem", settings=QUICK)
    Pipeline(stages=[stems]).fit(texts).save(str(folder / "model"))
    assert_stems(spark, PipelineModel.load(str(folder / "model")))
    splitter = ParamorphModel(paramorph.load(HERE / "learned")).setParams(outputCol="morphs")
    assert splitter.languages == ["en"]
    assert splitter.transform(spark.createDataFrame([("Walking",)], ["text"])).head().morphs == "Walk+ing"


def assert_stems(spark, model):
    rows = spark.createDataFrame([(["Walking", "plays", "waﬄes"], "eng")], ["tokens", "tag"])
    assert model.transform(rows).head().stems[:2] == ["walk", "play"]

"""A program written against the second release. It uses each function, class and argument that its manual names."""

import json
from collections import Counter
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq

import paramorph_spark as paramorph
from paramorph_spark import pipeline
from paramorph_spark.settings import CountSettings, Settings

HERE = Path(__file__).parent
VERBS = ["walk", "look", "jump", "talk", "play", "work", "help", "start", "call", "turn", "open", "wait"]
WORDS = [verb + suffix for verb in VERBS for suffix in ("", "s", "ed", "ing")]
QUICK = {"method": "hillclimb", "lexemes": False}
READING = {
    "language": "en",
    "language_column": None,
    "language_from_path": None,
    "identify_language": False,
    "text_column": None,
    "count_column": None,
    "languages": "en",
    "format": "text",
    "encoding": "utf-8",
    "on_error": "skip",
    "tokenizer": "words",
    "spelling": "exact",
    "symbols": "letters",
    "count_by": "tokens",
    "context": False,
    "keep_case": True,
    "drop_capitalized": True,
}
LEARNING = {
    "skip_top": 1,
    "max_words": 200,
    "min_count": 2,
    "min_words": 10,
    "alphabetic_only": True,
    "dominant_script_only": True,
    "method": "directed",
    "top_n": 10,
    "min_stem_length": 2,
    "search": "beam",
    "prior": "rissanen",
    "moves": "one-node",
    "lexemes": False,
    "lexeme_threshold": 0.4,
}
TABLES = ("words", "paradigms", "suffixes", "lexemes", "rules", "classes", "inflections")
KINDS = {"prefix", "root", "suffix", "clitic", "link"}


def learn_in_python(folder):
    _learn_from_each_source()
    _learn_with_each_keyword()
    _catch_each_error(folder)

    model = paramorph.learn(HERE / "text.txt", language="en", context=True, engine="local")
    _use(model)
    model.save(folder / "saved")
    model.save(str(folder / "saved"), overwrite=True)
    assert paramorph.load(path=folder / "saved", language="en").segment("zebras") == model.segment("zebras")

    _use(paramorph.load(HERE / "learned", "en"))
    manifest = json.loads((HERE / "learned/en/manifest.json").read_bytes())
    tables = {name: pq.read_table(HERE / "learned/en" / name) for name in manifest["tables"]}
    _use(paramorph.Model(manifest=manifest, tables=tables))


def _learn_from_each_source():
    counted = pd.DataFrame({"word": WORDS, "seen": 2})
    for source in (WORDS, iter(WORDS), Counter(WORDS), dict.fromkeys(WORDS, 2), pd.Series(WORDS).value_counts()):
        assert sorted(paramorph.learn(source, **QUICK).words["word"]) == sorted(WORDS)
    assert set(paramorph.learn(source=counted, count_column="seen", **QUICK).words["count"]) == {2}
    frame = pd.DataFrame({"body": ["the cat sleeps", "kot śpi", "le chat"], "tag": ["eng", "pol", "fra"]})
    models = paramorph.learn_languages(frame, text_column="body", language_column="tag", languages=["en", "pl"])
    assert list(models) == ["en", "pl"]
    assert len(paramorph.learn(WORDS, config="web", max_words=20, min_count=1, min_words=1, **QUICK).words) == 20
    named = paramorph.learn([HERE / "text.txt"], language_from_path=r"(te)xt\.txt", max_words=50, **QUICK)
    assert named.language == "te"


def _learn_with_each_keyword():
    keywords = {"spark": None, "config": None, "engine": "auto", "linguistica": {"max_shift": 3}} | READING | LEARNING
    model = paramorph.learn(HERE / "text.txt", **keywords)
    assert len(model.words) == 200 and LEARNING.items() <= model.manifest["settings"].items()
    assert paramorph.learn_languages(HERE / "text.txt", **keywords)["en"].words.equals(model.words)
    assert model.classes.empty and model.inflections.empty and model.manifest["input"]["tokens"]


def _catch_each_error(folder):
    for fail, kind in (
        (lambda: paramorph.learn(WORDS, top_n=0), paramorph.InputError),
        (lambda: paramorph.learn(WORDS, max_word=10), paramorph.InputError),
        (lambda: Settings(max_words="many"), paramorph.InputError),
        (lambda: CountSettings(count_by="pages"), paramorph.InputError),
        (lambda: paramorph.load(folder / "nowhere"), paramorph.DatasetError),
        (lambda: paramorph.load(HERE / "learned").table("nothing"), paramorph.DatasetError),
    ):
        try:
            fail()
        except paramorph.ParamorphError as error:
            assert isinstance(error, kind) and isinstance(error, paramorph.InputError) and error.exit_status == 2
        else:
            raise AssertionError(f"no {kind.__name__}")


def _use(model):
    """Any model of text.txt, whether it was stored or is learned now."""
    assert isinstance(model, paramorph.Model) and model.language == model.manifest["language"] == "en"
    for name in (*TABLES, "vectors", "lookalikes"):
        assert getattr(model, name).equals(model.table(name=name))
    assert len(model.words) == len(model.vectors) > 300 and len(model.vectors["vector"][0]) == 128
    assert {"word", "lookalike", "spelling_affinity", "affinity", "similarity"} <= set(model.lookalikes)
    assert any({"ed", "ing", "s"} <= set(endings) for endings in model.classes["endings"])
    assert {"walks", "walked"} <= set(model.inflections.query("count > 0 and probability == 1")["form"])
    assert model.table("subhypotheses")["rank"][0] == 1

    found = model.segment(word="Walking")
    word, stem, suffix, base, lexeme, morphs, evidence = found
    assert (word, stem, suffix, base, morphs, evidence) == (
        "walking",
        "walk",
        "ing",
        "walk",
        ("walk", "ing"),
        "lexicon",
    )
    assert found == paramorph.Segmentation(word, stem, suffix, base, lexeme, morphs=morphs, evidence=evidence)
    assert lexeme == model.segment("walks").lexeme != model.segment("talks").lexeme
    assert model.morph_kinds(word="walked") == ("root", "suffix")
    assert model.morph_kinds("camel's") == ("root", "clitic")
    assert model.segment_text("She WALKED, talking.").endswith(" WALK+ED, talk+ing.")
    outputs = {"split": "walk+s", "morphs": "walk+s", "stem": "walk", "base": "walk", "lexeme": lexeme}
    assert {output: model.segment_text(text="walks", output=output) for output in outputs} == outputs
    assert model.segment_text("walks", "terms").split()[0] == model.segment_text("walking", "terms").split()[0]

    # What is guessed for an unseen word may improve, so only the plainest guess is pinned.
    for unseen in ("zebras", "reopens", "rebaking", "zebra's", "42"):
        guess, kinds = model.segment(unseen), model.morph_kinds(unseen)
        assert guess.stem + guess.suffix == "".join(guess.morphs) == unseen and guess.lexeme
        assert guess.evidence in ("stem", "rule", "ending", "none")
        assert len(kinds) == len(guess.morphs) and "root" in kinds and set(kinds) <= KINDS
    assert (model.segment("zebras").stem, model.segment("zebras").suffix) == ("zebra", "s")


def learn_from_files(folder):
    counting, settings = CountSettings(**READING), Settings(**READING, **LEARNING)
    assert (counting.folds, counting.needs_documents, settings.folds, settings.needs_documents) == (False,) * 4
    assert Settings(context=True).needs_documents and Settings().linguistica == settings.linguistica
    run = {"master": None, "overwrite": False, "engine": "local"}
    (counted,) = pipeline.count(inputs=[HERE / "text.txt"], out=folder / "counts", settings=counting, **run)
    (learned,) = pipeline.learn([HERE / "text.txt"], str(folder / "out"), settings, refine_on="driver", **run)
    assert (counted.status, learned.language, learned.status, learned.reason) == ("done", "en", "done", "")
    assert counted.words > learned.words == 200 and learned.suffixes and learned.paradigms and learned.seconds >= 0
    skipped = pipeline.Outcome("pl", "skipped", reason="empty", words=0, suffixes=0, paradigms=0, seconds=0)
    assert isinstance(learned, pipeline.Outcome) and skipped == pipeline.Outcome("pl", "skipped", "empty")

    (heard,) = pipeline.learn([HERE / "counts"], folder / "heard", Settings())
    assert len(paramorph.load(folder / "heard").vectors) == heard.words


def use_spark_ml(spark, folder):
    from pyspark.ml import Pipeline, PipelineModel

    from paramorph_spark.ml import Paramorph, ParamorphModel

    texts = spark.createDataFrame([(WORDS, "en")], ["tokens", "tag"])
    stems = Paramorph(inputCol="text", outputCol="out", languageCol="", output="split", settings={})
    stems.setInputCol("tokens").setOutputCol("stems").setLanguageCol("tag").setOutput("stem").setSettings(QUICK)
    assert (stems.getInputCol(), stems.getOutputCol(), stems.getLanguageCol()) == ("tokens", "stems", "tag")
    assert (stems.setParams(output=None).getOutput(), stems.getSettings()) == ("stem", QUICK)
    Pipeline(stages=[stems]).fit(texts).save(str(folder / "model"))
    assert_stems(spark, PipelineModel.load(str(folder / "model")))

    stored = paramorph.load(HERE / "learned")
    splitter = ParamorphModel(stored).setInputCol("body").setOutputCol("morphs").setLanguageCol("").setOutput("morphs")
    assert (splitter.languages, splitter.getLanguageCol(), splitter.getOutput()) == (["en"], "", "morphs")
    assert splitter.transform(spark.createDataFrame([("Walking",)], ["body"])).head().morphs == "Walk+ing"
    assert all(getattr(splitter, name).columns == list(stored.table(name)) for name in TABLES)
    assert splitter.table("vectors").count() == len(stored.vectors) and splitter.table(name="lookalikes").head().word
    splitter.setParams(output="terms").write().save(str(folder / "splitter"))
    assert ParamorphModel.read().load(str(folder / "splitter")).getOutput() == "terms"


def assert_stems(spark, model):
    rows = spark.createDataFrame([(["Walking", "plays", "zebras"], "eng"), (["plays"], "pl")], ["tokens", "tag"])
    english, polish = (row.stems for row in model.transform(rows).collect())
    assert english[:2] == ["walk", "play"] and polish == ["plays"]

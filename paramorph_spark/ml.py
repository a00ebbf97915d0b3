"""A Spark ML Estimator and Model."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any, Self

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.ml import Estimator, Model
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import HasInputCol, HasOutputCol
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsReader, DefaultParamsWritable, DefaultParamsWriter
from pyspark.sql import DataFrame, SparkSession

from paramorph_spark.api import learning, model
from paramorph_spark.api.arguments import check_type, is_of_spark
from paramorph_spark.dataset.schemas import FORMAT_VERSION
from paramorph_spark.errors import DatasetError, InputError
from paramorph_spark.inputs.spark import tag_column, text_column
from paramorph_spark.runtime.spark.versions import from_arrow
from paramorph_spark.segmentation.columns import Packed, parquet_bytes, segment_column
from paramorph_spark.settings import Settings

__all__ = ["Paramorph", "ParamorphModel"]

_SETTING_OF = {
    "method": "method",
    "maxWords": "max_words",
    "minCount": "min_count",
    "lexemeThreshold": "lexeme_threshold",
}


class _ParamorphParams(HasInputCol, HasOutputCol):
    languageCol: Param[str] = Param(Params._dummy(), "languageCol", "each row's language", TypeConverters.toString)
    output: Param[str] = Param(
        Params._dummy(), "output", "split, morphs, stem, base, lexeme or terms", TypeConverters.toString
    )
    flatten: Param[bool] = Param(
        Params._dummy(), "flatten", "whether each term or morph is an element of an array", TypeConverters.toBoolean
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(inputCol="text", outputCol="segmented", languageCol="", output="split", flatten=False)

    def setParams(self, **params: Any) -> Self:
        """Set any of the constructor's arguments. None leaves one as it is."""
        return self._set(**{name: value for name, value in params.items() if value is not None})

    def setInputCol(self, value: str) -> Self:
        """Name the column of texts, or of arrays of tokens."""
        return self._set(inputCol=value)

    def setOutputCol(self, value: str) -> Self:
        """Name the new column, which has the input column's type."""
        return self._set(outputCol=value)

    def setLanguageCol(self, value: str) -> Self:
        """Name the column of each row's language; empty where there is one language."""
        return self._set(languageCol=value)

    def getLanguageCol(self) -> str:
        """The value of `languageCol`."""
        return self.getOrDefault(self.languageCol)

    def setOutput(self, value: str) -> Self:
        """Choose what each word becomes, as for `paramorph segment --output`."""
        return self._set(output=value)

    def getOutput(self) -> str:
        """The value of `output`."""
        return self.getOrDefault(self.output)

    def setFlatten(self, value: bool) -> Self:
        """Choose whether each term or morph of an array's words is an element of its own."""
        return self._set(flatten=value)

    def getFlatten(self) -> bool:
        """The value of `flatten`."""
        return self.getOrDefault(self.flatten)


class Paramorph(Estimator["ParamorphModel"], _ParamorphParams, DefaultParamsReadable, DefaultParamsWritable):
    """A Spark ML Estimator, whose `fit` learns each language of a column and gives a `ParamorphModel`.

    Args:
        inputCol: The column of texts, or of arrays of tokens. By default `text`.
        outputCol: The column that the model adds. By default `segmented`.
        languageCol: The column of each row's language. By default there is one language.
        output: What each word becomes, as for `paramorph segment --output`. By default `split`.
        flatten: In an array, make each term or morph an element of its own, as `HashingTF` needs. By default not.
        method: The keyword `method` of `learn`.
        maxWords: Its `max_words`.
        minCount: Its `min_count`.
        lexemeThreshold: Its `lexeme_threshold`.
        settings: Any keyword arguments of `learn`. One of the four parameters above wins, where it is set.

    Example:
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> words = [verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")]
        >>> texts = spark.createDataFrame([(" ".join(words),)], ["text"])
        >>> stemmer = Paramorph(outputCol="stems", output="stem", settings={"language": "en"}).fit(texts)
        >>> stemmer.transform(spark.createDataFrame([("walking plays",)], ["text"])).head().stems
        'walk play'
    """

    settings: Param[dict[str, Any]] = Param(Params._dummy(), "settings", "the keyword arguments of `learn`")
    method: Param[str] = Param(Params._dummy(), "method", "the method that finds stems", TypeConverters.toString)
    maxWords: Param[int] = Param(Params._dummy(), "maxWords", "the most words to learn from", TypeConverters.toInt)
    minCount: Param[int] = Param(Params._dummy(), "minCount", "the least count of a word", TypeConverters.toInt)
    lexemeThreshold: Param[float] = Param(
        Params._dummy(), "lexemeThreshold", "the affinity at which forms join a lexeme", TypeConverters.toFloat
    )

    def __init__(
        self,
        *,
        inputCol: str | None = None,
        outputCol: str | None = None,
        languageCol: str | None = None,
        output: str | None = None,
        flatten: bool | None = None,
        method: str | None = None,
        maxWords: int | None = None,
        minCount: int | None = None,
        lexemeThreshold: float | None = None,
        settings: dict[str, Any] | None = None,
    ) -> None:
        super().__init__()
        self._setDefault(settings={}, **{param: getattr(Settings(), name) for param, name in _SETTING_OF.items()})
        self.setParams(inputCol=inputCol, outputCol=outputCol, languageCol=languageCol, output=output, flatten=flatten)
        self.setParams(
            method=method, maxWords=maxWords, minCount=minCount, lexemeThreshold=lexemeThreshold, settings=settings
        )

    def setMethod(self, value: str) -> Self:
        """Choose the method that finds stems."""
        return self._set(method=value)

    def getMethod(self) -> str:
        """The value of `method`."""
        return self.getOrDefault(self.method)

    def setMaxWords(self, value: int) -> Self:
        """Learn from this many of the commonest words."""
        return self._set(maxWords=value)

    def getMaxWords(self) -> int:
        """The value of `maxWords`."""
        return self.getOrDefault(self.maxWords)

    def setMinCount(self, value: int) -> Self:
        """Leave out words that occur fewer times."""
        return self._set(minCount=value)

    def getMinCount(self) -> int:
        """The value of `minCount`."""
        return self.getOrDefault(self.minCount)

    def setLexemeThreshold(self, value: float) -> Self:
        """Set the affinity at which forms join a lexeme."""
        return self._set(lexemeThreshold=value)

    def getLexemeThreshold(self) -> float:
        """The value of `lexemeThreshold`."""
        return self.getOrDefault(self.lexemeThreshold)

    def setSettings(self, value: dict[str, Any]) -> Self:
        """Give the keyword arguments of `learn`, such as `{"max_words": 20_000}`."""
        return self._set(settings=value)

    def getSettings(self) -> dict[str, Any]:
        """The value of `settings`."""
        return self.getOrDefault(self.settings)

    def _fit(self, dataset: DataFrame) -> ParamorphModel:
        _check_frame(dataset)
        columns = [text_column(dataset, self.getInputCol()).alias("text")]
        check_type("settings", self.getSettings(), Mapping, "a dictionary")
        varied = {name: self.getOrDefault(param) for param, name in _SETTING_OF.items() if self.isSet(param)}
        settings = {**self.getSettings(), **varied}
        if language := self.getLanguageCol():
            columns.append(tag_column(dataset, language).alias("language"))
            settings = {**settings, "language_column": "language"}
        models = learning.learn_languages(dataset.select(columns), **settings)
        return self._copyValues(ParamorphModel(*models.values()))


class ParamorphModel(Model, _ParamorphParams, DefaultParamsReadable, DefaultParamsWritable):
    """A Spark ML Model, whose `transform` rewrites the words of a column. `Paramorph.fit` makes one.

    Each learned table is a DataFrame of all its languages, with the columns of the dataset's.

    Args:
        *models: Languages that are learned already, from `learn` or `load`.

    Example:
        >>> from paramorph_spark import learn
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> words = [verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")]
        >>> splitter = ParamorphModel(learn(words, language="en")).setOutputCol("morphs")
        >>> splitter.transform(spark.createDataFrame([("Walking plays",)], ["text"])).head().morphs
        'Walk+ing play+s'
    """

    def __init__(self, *models: model.Model) -> None:
        super().__init__()
        for each in models:
            check_type("Each model", each, model.Model, "one that `learn` or `load` gave")
        self._hold(models)

    @property
    def languages(self) -> list[str]:
        """The tags of its languages, sorted."""
        return sorted(self._models)

    @property
    def words(self) -> DataFrame:
        """Each word of the lexicon, with its count and its analysis."""
        return self.table("words")

    @property
    def paradigms(self) -> DataFrame:
        """Each set of suffixes with the stems that take them and no others, the most robust first."""
        return self.table("paradigms")

    @property
    def suffixes(self) -> DataFrame:
        """Each suffix with its numbers of stems and tokens, the commonest first."""
        return self.table("suffixes")

    @property
    def lexemes(self) -> DataFrame:
        """Each lexeme with its forms, the commonest first."""
        return self.table("lexemes")

    @property
    def rules(self) -> DataFrame:
        """The spelling rules, such as the loss of `e` in `love+ing`."""
        return self.table("rules")

    @property
    def classes(self) -> DataFrame:
        """The inflection classes."""
        return self.table("classes")

    @property
    def cells(self) -> DataFrame:
        """The cells of each word class, with their patterns."""
        return self.table("cells")

    @property
    def inflections(self) -> DataFrame:
        """Each lexeme's forms with their patterns and cells. A predicted form has the count 0."""
        return self.table("inflections")

    def table(self, name: str) -> DataFrame:
        """Any table of the dataset, by name.

        Args:
            name: Such as `words`, or `subhypotheses`, which not every method has.

        Returns:
            The rows of all the languages that have the table.

        Raises:
            DatasetError: No language has it.

        Example:
            >>> splitter.table("words").where("word = 'walked'").head().stem
            'walk'
        """
        models = [self._models[language] for language in self.languages]
        parts = [_with_language(each._tables[name], each.language) for each in models if name in each._tables]
        if not parts:
            names = sorted({name for each in models for name in each._tables})
            raise DatasetError(f"This model has no table {name}; it has {', '.join(names)}.")
        return from_arrow(SparkSession.active(), pa.concat_tables(parts, promote_options="default"))

    def _hold(self, models: Sequence[model.Model]) -> None:
        self._models = {each.language: each for each in models}
        self._packed = {each.language: Packed.of(each._manifest, each._tables) for each in models}

    def _transform(self, dataset: DataFrame) -> DataFrame:
        _check_frame(dataset)
        columns = self.getInputCol(), self.getLanguageCol() or None, self.getOutputCol()
        return segment_column(dataset, self._packed, *columns, self.getOutput(), flatten=self.getFlatten())

    def write(self) -> _Writer:
        """The writer behind `save`, which stores the parameters as JSON and the tables as Parquet."""
        return _Writer(self)

    @classmethod
    def read(cls) -> _Reader:
        """The reader behind `load`."""
        return _Reader(cls)


class _Writer(DefaultParamsWriter):
    instance: ParamorphModel

    def saveImpl(self, path: str) -> None:
        super().saveImpl(path)
        rows = [
            (FORMAT_VERSION, each.language, json.dumps(each.manifest), _as_parquet(each._tables))
            for each in self.instance._models.values()
        ]
        schema = "format_version int, language string, manifest string, tables map<string, binary>"
        self.sparkSession.createDataFrame(rows, schema).write.parquet(f"{path}/data")


class _Reader(DefaultParamsReader[ParamorphModel]):
    def load(self, path: str) -> ParamorphModel:
        loaded, rows = super().load(path), self.sparkSession.read.parquet(f"{path}/data").collect()
        if any(row.format_version > FORMAT_VERSION for row in rows):
            raise DatasetError(f"{path} is in a newer format; upgrade paramorph-spark.")
        loaded._hold([_saved_model(row.asDict()) for row in rows])
        return loaded


def _check_frame(dataset: object) -> None:
    if not is_of_spark(dataset, "DataFrame"):
        raise InputError(f"dataset must be a Spark frame, not {type(dataset).__module__}.{type(dataset).__name__}.")


def _as_parquet(tables: Mapping[str, pa.Table]) -> dict[str, bytes]:
    return {name: parquet_bytes(table) for name, table in tables.items()}


def _saved_model(row: dict[str, Any]) -> model.Model:
    # The first saved models have a column for each of their two tables.
    contents = row.get("tables") or {name: row[name] for name in ("words", "rules")}
    tables = {name: pq.read_table(pa.BufferReader(content)) for name, content in contents.items()}
    return model.Model(json.loads(row["manifest"]), tables)


def _with_language(table: pa.Table, language: str) -> pa.Table:
    """The first saved models hold only the columns that segmenting needs."""
    return table if "language" in table.column_names else table.add_column(0, "language", [[language] * len(table)])

"""A Spark ML Estimator and Model."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pyspark.ml import Estimator, Model
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import HasInputCol, HasOutputCol
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsReader, DefaultParamsWritable, DefaultParamsWriter
from pyspark.sql import DataFrame

from paramorph_spark.api import learning, model
from paramorph_spark.dataset.schemas import FORMAT_VERSION
from paramorph_spark.errors import DatasetError
from paramorph_spark.inputs.spark import tag_column, text_column
from paramorph_spark.segmentation.columns import Packed, segment_column

__all__ = ["Paramorph", "ParamorphModel"]


class _ParamorphParams(HasInputCol, HasOutputCol):
    languageCol: Param[str] = Param(Params._dummy(), "languageCol", "each row's language", TypeConverters.toString)
    output: Param[str] = Param(
        Params._dummy(), "output", "split, morphs, stem, base, lexeme or terms", TypeConverters.toString
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(inputCol="text", outputCol="segmented", languageCol="", output="split")

    def setParams(self, **params: Any) -> Any:
        return self._set(**{name: value for name, value in params.items() if value is not None})


class Paramorph(Estimator["ParamorphModel"], _ParamorphParams, DefaultParamsReadable, DefaultParamsWritable):
    """Learns each language of a column of texts, or of arrays of tokens."""

    settings: Param[dict[str, Any]] = Param(Params._dummy(), "settings", "the keyword arguments of `learn`")

    def __init__(
        self,
        *,
        inputCol: str | None = None,
        outputCol: str | None = None,
        languageCol: str | None = None,
        output: str | None = None,
        settings: dict[str, Any] | None = None,
    ) -> None:
        super().__init__()
        self._setDefault(settings={})
        self.setParams(
            inputCol=inputCol, outputCol=outputCol, languageCol=languageCol, output=output, settings=settings
        )

    def _fit(self, dataset: DataFrame) -> ParamorphModel:
        columns = [text_column(dataset, self.getInputCol()).alias("text")]
        settings = self.getOrDefault(self.settings)
        if language := self.getOrDefault(self.languageCol):
            columns.append(tag_column(dataset, language).alias("language"))
            settings = {**settings, "language_column": "language"}
        models = learning.learn_languages(dataset.select(columns), **settings)
        return self._copyValues(ParamorphModel(*models.values()))


class ParamorphModel(Model, _ParamorphParams, DefaultParamsReadable, DefaultParamsWritable):
    """Rewrites a column. Made by `fit`, or from the models that `learn` and `load` give."""

    def __init__(self, *models: model.Model) -> None:
        super().__init__()
        self._packed: Mapping[str, Packed] = {each.language: Packed.of(each._manifest, each._tables) for each in models}

    @property
    def languages(self) -> list[str]:
        return sorted(self._packed)

    def _transform(self, dataset: DataFrame) -> DataFrame:
        language, output = self.getOrDefault(self.languageCol) or None, self.getOrDefault(self.output)
        return segment_column(dataset, self._packed, self.getInputCol(), language, self.getOutputCol(), output)

    def write(self) -> _Writer:
        return _Writer(self)

    @classmethod
    def read(cls) -> _Reader:
        return _Reader(cls)


class _Writer(DefaultParamsWriter):
    instance: ParamorphModel

    def saveImpl(self, path: str) -> None:
        super().saveImpl(path)
        rows = [(FORMAT_VERSION, language, *packed) for language, packed in self.instance._packed.items()]
        schema = "format_version int, language string, manifest string, tables map<string, binary>"
        self.sparkSession.createDataFrame(rows, schema).write.parquet(f"{path}/data")


class _Reader(DefaultParamsReader[ParamorphModel]):
    def load(self, path: str) -> ParamorphModel:
        loaded, rows = super().load(path), self.sparkSession.read.parquet(f"{path}/data").collect()
        if any(row.format_version > FORMAT_VERSION for row in rows):
            raise DatasetError(f"{path} is in a newer format; upgrade paramorph-spark.")
        loaded._packed = {row.language: _packed(row.asDict()) for row in rows}
        return loaded


def _packed(row: dict[str, Any]) -> Packed:
    # The first saved models have a column for each of their two tables.
    tables = row.get("tables") or {name: row[name] for name in ("words", "rules")}
    return Packed(row["manifest"], {name: bytes(content) for name, content in tables.items()})

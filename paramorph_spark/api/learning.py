"""Learning from words and frames that a program holds."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from typing import Any, TypeAlias

import pandas as pd
from pyspark.sql import DataFrame, SparkSession

from paramorph_spark.api.counting import count_frame, count_pandas
from paramorph_spark.api.model import Model
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.errors import InputError
from paramorph_spark.pipeline import analyse
from paramorph_spark.runtime.spark.session import spark_session
from paramorph_spark.settings import Settings
from paramorph_spark.settings.config import load_settings

Source: TypeAlias = "Iterable[str] | Mapping[str, int] | pd.DataFrame | DataFrame"
Config: TypeAlias = str | os.PathLike[str] | None


def learn(source: Source, *, spark: SparkSession | None = None, config: Config = None, **settings: Any) -> Model:
    """Learn one language from words or texts, a counter, or a pandas or Spark frame.

    `settings` are the flags of `paramorph learn`, such as `language="pl"` or `max_words=20_000`.
    """
    models = learn_languages(source, spark=spark, config=config, **settings)
    if len(models) > 1:
        raise InputError(f"The input has the languages {', '.join(models)}; call learn_languages, or set languages.")
    return models.popitem()[1]


def learn_languages(
    source: Source, *, spark: SparkSession | None = None, config: Config = None, **settings: Any
) -> dict[str, Model]:
    """Like `learn`, for a frame with a language column: a model for each language."""
    chosen = load_settings(config, **settings)
    if isinstance(source, DataFrame):
        return _models(count_frame(source, chosen), chosen)
    counts = count_pandas(_as_pandas(source), chosen)
    with nullcontext(spark) if spark else spark_session() as session:
        return _models(session.createDataFrame(counts), chosen)


def _as_pandas(source: Source) -> pd.DataFrame:
    if isinstance(source, pd.DataFrame):
        return source
    if isinstance(source, pd.Series) and pd.api.types.is_numeric_dtype(source):
        return pd.DataFrame({"word": source.index, "count": source.to_numpy()})
    if isinstance(source, Mapping):
        return pd.DataFrame({"word": list(source), "count": list(source.values())})
    if isinstance(source, str | bytes) or not isinstance(source, Iterable):
        raise InputError("Give a list of words or texts, a counter or a frame; for files, run `paramorph learn`.")
    return pd.DataFrame({"text": pd.Series(list(source), dtype=object)})


def _models(counts: DataFrame, settings: Settings) -> dict[str, Model]:
    models = {}
    for language, analysis in analyse(counts, settings):
        manifest = {"language": language, "settings": dataclasses.asdict(settings), **analysis.facts}
        models[language] = Model(manifest, build_tables(language, analysis))
    return dict(sorted(models.items()))

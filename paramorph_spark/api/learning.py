"""Learning from what a program holds: words, frames and paths."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from paramorph_spark.api.model import Model
from paramorph_spark.errors import InputError
from paramorph_spark.pipeline import learn_in_memory
from paramorph_spark.pipeline.engines import Placement
from paramorph_spark.pipeline.run import Input
from paramorph_spark.settings.config import load_settings

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame, SparkSession

Source: TypeAlias = (
    "Iterable[str] | Mapping[str, int] | pd.DataFrame | DataFrame | os.PathLike[str] | Iterable[os.PathLike[str]]"
)
Config: TypeAlias = str | os.PathLike[str] | None


def learn(
    source: Source, *, spark: SparkSession | None = None, config: Config = None, engine: str = "auto", **settings: Any
) -> Model:
    """Learn one language from words or texts, a counter, a pandas or Spark frame, or paths.

    `settings` are the flags of `paramorph learn`, such as `language="pl"` or `max_words=20_000`.
    """
    models = learn_languages(source, spark=spark, config=config, engine=engine, **settings)
    if len(models) > 1:
        raise InputError(f"The input has the languages {', '.join(models)}; call learn_languages, or set languages.")
    return models.popitem()[1]


def learn_languages(
    source: Source, *, spark: SparkSession | None = None, config: Config = None, engine: str = "auto", **settings: Any
) -> dict[str, Model]:
    """Like `learn`, for input in several languages: a model for each."""
    chosen, given = load_settings(config, **settings), _as_input(source)
    session = given.frame.sparkSession if _is_spark_frame(given.frame) else spark
    learned = learn_in_memory(given, chosen, Placement(engine, session=session))
    return {language: Model(manifest.to_json(), tables) for language, (manifest, tables) in learned.items()}


def _as_input(source: Any) -> Input:
    """Strings in a list are text, and only `os.PathLike` names a file."""
    if _is_spark_frame(source):
        return Input(frame=source)
    if isinstance(source, os.PathLike):
        return Input(paths=[source])
    if isinstance(source, list | tuple | set | Iterator):
        source = list(source)
        paths = [item for item in source if isinstance(item, os.PathLike)]
        if paths and len(paths) < len(source):
            raise InputError("The list holds both paths and text; make each file's name a pathlib.Path.")
        if paths:
            return Input(paths=paths)
    from paramorph_spark.inputs.frames import as_frame

    return Input(frame=as_frame(source))


def _is_spark_frame(source: Any) -> bool:
    """A program that has one has imported pyspark. Spark Connect 3.5 has a class of its own."""
    modules = (sys.modules.get(name) for name in ("pyspark.sql", "pyspark.sql.connect.dataframe"))
    return any(isinstance(source, module.DataFrame) for module in modules if module)

"""Learning from what a program holds: words, frames and paths."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any, Literal, ParamSpec, TypeAlias, TypeVar

from paramorph_spark.api.arguments import PATH, check_type, is_of_spark
from paramorph_spark.api.model import Model
from paramorph_spark.api.sources import as_input
from paramorph_spark.api.wording import in_pythons_terms
from paramorph_spark.errors import InputError
from paramorph_spark.pipeline import learn_in_memory
from paramorph_spark.pipeline.engines import Placement
from paramorph_spark.settings.config import load_settings

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame, SparkSession

Source: TypeAlias = (
    "Iterable[str] | Mapping[str, int] | pd.DataFrame | DataFrame | os.PathLike[str] | Iterable[os.PathLike[str]]"
)
Config: TypeAlias = str | os.PathLike[str] | None
Files: TypeAlias = str | os.PathLike[str] | Sequence[str | os.PathLike[str]] | None
P = ParamSpec("P")
R = TypeVar("R")


def learn(
    source: Source,
    *,
    spark: SparkSession | None = None,
    config: Config = None,
    engine: Literal["auto", "local", "spark"] = "auto",
    language: str | None = None,
    language_column: str | None = None,
    language_from_path: str | None = None,
    identify_language: bool | None = None,
    text_column: str | None = None,
    count_column: str | None = None,
    languages: str | Sequence[str] | None = None,
    format: str | None = None,
    encoding: str | None = None,
    on_error: str | None = None,
    tokenizer: str | None = None,
    spelling: str | None = None,
    letters: str | None = None,
    word_definition: int | None = None,
    symbols: str | os.PathLike[str] | None = None,
    count_by: str | None = None,
    context: bool | None = None,
    keep_case: bool | None = None,
    drop_capitalized: bool | None = None,
    skip_top: int | None = None,
    max_words: int | None = None,
    min_count: int | None = None,
    min_words: int | None = None,
    alphabetic_only: bool | None = None,
    dominant_script_only: bool | None = None,
    drop_foreign: Files = None,
    method: str | None = None,
    top_n: int | None = None,
    min_stem_length: int | None = None,
    search: str | None = None,
    prior: str | None = None,
    moves: str | None = None,
    lexemes: bool | None = None,
    lexeme_threshold: float | None = None,
    corrections: Files = None,
    headwords: Files = None,
    linguistica: Mapping[str, Any] | None = None,
    **misspelled: Any,
) -> Model:
    """Learn the morphology of one language.

    Args:
        source: Words or texts in any iterable, which is streamed; a counter of words; a pandas or Spark frame; or a
            `pathlib.Path`, alone or in a list, which is read as the command line reads it.
        spark: A session to work in. By default a Spark frame's own or the active one, and else none.
        config: A TOML file of settings, or the name of a preset.
        engine: `local` works in this process, with no Java. `auto` takes Spark where there is a session.
        language: The language of the input that names none. This and the keywords after it are the flags of
            `paramorph learn`, which its `--help` lists. None leaves one to `config`, or else at its default.
        linguistica: The thresholds of that method, by name.
        **misspelled: Any other keyword is an error, which names the nearest setting.

    Returns:
        The model, with its tables in memory.

    Raises:
        InputError: A setting is wrong, or the input is unusable or has several languages.

    Example:
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> model = learn([verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")], language="en")
        >>> model.segment("walked").stem
        'walk'
    """
    arguments = dict(locals())
    models = learn_languages(**arguments.pop("misspelled"), **arguments)
    if len(models) > 1:
        raise InputError(f"The input has the languages {', '.join(models)}; call learn_languages, or set languages.")
    return models.popitem()[1]


def _with_the_parameters_of(other: Callable[P, Any]) -> Callable[[Callable[..., R]], Callable[P, R]]:
    """Show editors and `help` that a function takes the arguments of another."""

    def decorate(function: Any) -> Any:
        result = inspect.signature(function).return_annotation
        function.__signature__ = inspect.signature(other).replace(return_annotation=result)
        return function

    return decorate


@_with_the_parameters_of(learn)
def learn_languages(
    source: Source, *, spark: SparkSession | None = None, config: Config = None, engine: str = "auto", **settings: Any
) -> dict[str, Model]:
    """Learn the morphology of every language in the input.

    Args:
        source: As for `learn`, and so are the keywords. A frame's languages are in a column such as `language`.

    Returns:
        A model for each language, by its standardized tag.

    Example:
        >>> import pandas as pd
        >>> frame = pd.DataFrame({"text": ["the cat sleeps", "kot śpi"], "language": ["eng", "pol"]})
        >>> list(learn_languages(frame))
        ['en', 'pl']
    """
    with in_pythons_terms(), ExitStack() as held:
        check_type("config", config or "", PATH, "a path or the name of a preset")
        if spark is not None and not is_of_spark(spark, "SparkSession"):
            raise InputError(f"spark must be a SparkSession, not {type(spark).__name__}.")
        chosen = load_settings(config, **{name: value for name, value in settings.items() if value is not None})
        given = as_input(source, held, is_read_twice=chosen.lexemes if chosen.context is None else chosen.context)
        session = given.frame.sparkSession if is_of_spark(given.frame, "DataFrame") else spark
        learned = learn_in_memory(given, chosen, Placement(engine, session=session))
    return {language: Model(manifest.to_json(), tables) for language, (manifest, tables) in learned.items()}

"""The arguments that commands share, and a flag for each setting."""

import dataclasses
import functools
import inspect
from collections.abc import Callable, Collection
from typing import Annotated, Any, Literal

import typer

from paramorph_spark.settings.config import load_settings
from paramorph_spark.settings.fields import Several

Inputs = Annotated[
    list[str],
    typer.Argument(
        metavar="INPUT...", help="A file, folder or glob; - for standard input; LANG=PATH; or wordfreq:en,pl."
    ),
]
Out = Annotated[str, typer.Option(metavar="DIR", help="The folder to write.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace results of other input or settings.")]
Master = Annotated[str | None, typer.Option(metavar="URL", help="A Spark master or sc:// address; by default, local.")]
Engine = Annotated[
    Literal["auto", "local", "spark"],
    typer.Option(help="local needs no Java. auto takes Spark where one is given, and for very large input."),
]
Dataset = Annotated[str, typer.Argument(metavar="DIR", help="The --out folder of `paramorph learn`.")]
# A list even where one language is needed, so that a repeated flag is an error and does not hide the first.
Language = Annotated[
    list[str] | None,
    typer.Option(metavar="CODE", help="One language of the dataset, by name or code: sw finds swh-Latn."),
]
Languages = Annotated[
    list[str] | None,
    typer.Option(
        metavar="CODE,...", help="Languages of the dataset, by name or code: sw finds swh-Latn. May be repeated."
    ),
]
Gold = Annotated[str, typer.Option(metavar="FILE", help="Gold data: TSV, CoNLL-U, UniMorph or clusters.")]

Command = Callable[..., None]


def with_settings(*groups: type, without: Collection[str] = ()) -> Callable[[Command], Command]:
    """Give a command `--config` and the flags of `groups`, and pass it the result as `settings`."""
    flags = [
        _flag(group, field) for group in groups for field in dataclasses.fields(group) if field.name not in without
    ]
    config = _parameter("config", str, typer.Option(metavar="FILE", help="A TOML file of settings, or a preset."))

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(config: str | None, **arguments: Any) -> None:
            given = {flag.name: value for flag in flags if (value := arguments.pop(flag.name)) is not None}
            command(settings=load_settings(config, **given), **arguments)

        own = [parameter for name, parameter in inspect.signature(command).parameters.items() if name != "settings"]
        parameters = [*own, config, *flags]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate


def _flag(group: type, field: dataclasses.Field[Any]) -> inspect.Parameter:
    text = field.metadata["help"]
    if choices := field.metadata["choices"]:
        text += f" One of: {', '.join(choices)}."
    if field.default not in (None, ()) and field.default is not False:
        text += f" Default: {'on' if field.default is True else field.default}."
    title = (group.__doc__ or "").partition("\n")[0]
    kind = list[str] if field.type == Several else field.type
    return _parameter(field.name, kind, typer.Option(help=text, rich_help_panel=title))


def _parameter(name: str, kind: Any, option: Any) -> inspect.Parameter:
    # None stands for a flag that was not given, so that the settings file shows through.
    annotation = Annotated[kind | None, option]
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)

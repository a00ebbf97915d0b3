from typing import Annotated, Literal

import typer

from paramorph_spark.cli.options import Engine, Inputs, Master, Out, Overwrite, with_settings
from paramorph_spark.cli.outcomes import finish
from paramorph_spark.runtime.memory import keep_freed_memory
from paramorph_spark.settings import (
    CountSettings,
    LexemeSettings,
    LexiconSettings,
    MethodSettings,
    Settings,
    TeachingSettings,
)


@with_settings(CountSettings, LexiconSettings, MethodSettings, LexemeSettings, TeachingSettings)
def learn(
    inputs: Inputs,
    out: Out,
    settings: Settings,
    engine: Engine = "auto",
    master: Master = None,
    overwrite: Overwrite = False,
    refine_on: Annotated[Literal["driver", "executors"], typer.Option(help="Where languages are refined.")] = "driver",
) -> None:
    """Learn each language's stems, suffixes and paradigms, and write them as a dataset."""
    from paramorph_spark import pipeline

    keep_freed_memory()
    outcomes = pipeline.learn(
        inputs, out, settings, master=master, overwrite=overwrite, refine_on=refine_on, engine=engine
    )
    finish(outcomes, ("words", "suffixes", "paradigms", "seconds"))

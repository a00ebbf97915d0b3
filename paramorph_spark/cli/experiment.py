from typing import Annotated, Literal

import typer

from paramorph_spark.cli.options import Engine, Gold, Inputs, Master, Out, Overwrite, with_settings
from paramorph_spark.errors import InputError
from paramorph_spark.settings import CountSettings, LexiconSettings, MethodSettings, Settings
from paramorph_spark.settings.method import PAPERS_METHODS


@with_settings(CountSettings, LexiconSettings, MethodSettings, without=("method", "max_words", "min_words", "context"))
def experiment(
    inputs: Inputs,
    gold: Gold,
    out: Out,
    settings: Settings,
    sizes: Annotated[str, typer.Option(help="Lexicon sizes.")] = "500,1000,2000,4000,8000",
    methods: Annotated[str, typer.Option(help="The methods to compare.")] = ",".join(PAPERS_METHODS),
    by: Annotated[Literal["stem", "base"], typer.Option(help="The column judged.")] = "stem",
    engine: Engine = "auto",
    master: Master = None,
    overwrite: Overwrite = False,
) -> None:
    """Score methods at several lexicon sizes, and draw the papers' figures."""
    if not all(size.strip().isdecimal() and int(size) > 0 for size in sizes.split(",")):
        raise InputError(f"--sizes takes positive whole numbers, such as 500,1000, not {sizes!r}.")
    from paramorph_spark.pipeline.experiment import run_experiment

    numbers, names = [int(size) for size in sizes.split(",")], [name.strip() for name in methods.split(",")]
    table = run_experiment(
        inputs,
        gold,
        out,
        settings,
        sizes=numbers,
        methods=names,
        by=by,
        master=master,
        overwrite=overwrite,
        engine=engine,
    )
    print(table, end="")

from paramorph_spark.cli.options import Engine, Inputs, Master, Out, Overwrite, with_settings
from paramorph_spark.cli.outcomes import finish
from paramorph_spark.settings import CountSettings, Settings


@with_settings(CountSettings)
def count(
    inputs: Inputs,
    out: Out,
    settings: Settings,
    engine: Engine = "auto",
    master: Master = None,
    overwrite: Overwrite = False,
) -> None:
    """Count words once, so that `learn` can take the counts as input many times."""
    from paramorph_spark import pipeline

    finish(pipeline.count(inputs, out, settings, master=master, overwrite=overwrite, engine=engine), ("words",))

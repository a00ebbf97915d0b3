import sys
from typing import Annotated

import typer

from paramorph_spark.cli.options import Dataset, Languages


def report(
    dataset: Dataset,
    language: Languages = None,
    out: Annotated[str, typer.Option(metavar="FILE", help="The file to write; - is standard output.")] = "report.html",
) -> None:
    """Write one offline HTML page, with an overview, each language's classes and paradigms, and a search."""
    from paramorph_spark.dataset.reading import open_dataset
    from paramorph_spark.export.delivery import deliver
    from paramorph_spark.report.page import render_page
    from paramorph_spark.runtime.progress import Progress

    languages = open_dataset(dataset, language)
    with Progress().stage("report") as show:
        deliver(map(str.encode, render_page(languages, show)), out)
    if out != "-":
        print(f"Wrote {out}.", file=sys.stderr)

import sys
from typing import Annotated

import typer

from paramorph_spark.cli.options import Dataset, Languages


def report(
    dataset: Dataset,
    language: Languages = None,
    out: Annotated[str, typer.Option(metavar="FILE", help="The file to write; - is standard output.")] = "report.html",
) -> None:
    """Write one HTML page, which works offline, with each language's classes, paradigms, rules and a word search."""
    from paramorph_spark.dataset.reading import open_dataset
    from paramorph_spark.export.delivery import deliver
    from paramorph_spark.report.page import render_page

    deliver([render_page(open_dataset(dataset, language)).encode()], out)
    if out != "-":
        print(f"Wrote {out}.", file=sys.stderr)

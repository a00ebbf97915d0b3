from typing import Annotated, Literal

import typer

from paramorph_spark.cli.options import Dataset, Languages, Master
from paramorph_spark.runtime.logs import log

_TABLES = "A large table, on Spark"


def segment(
    dataset: Dataset,
    file: Annotated[str, typer.Argument(metavar="[FILE]", help="Text or a table; - is standard input.")] = "-",
    language: Languages = None,
    output: Annotated[
        Literal["split", "morphs", "stem", "base", "lexeme", "terms", "tsv"],
        typer.Option(
            help="What each word becomes. split writes walk+ed; terms are for a search index; tsv is a row a word."
        ),
    ] = "split",
    encoding: Annotated[str | None, typer.Option(help="The encoding of the text, such as windows-1250.")] = None,
    out: Annotated[str | None, typer.Option(metavar="PATH", help="A file; for a table, a new folder.")] = None,
    text_column: Annotated[
        str | None, typer.Option(help="The column to segment. Default: text.", rich_help_panel=_TABLES)
    ] = None,
    language_column: Annotated[
        str | None, typer.Option(help="The column of each row's language.", rich_help_panel=_TABLES)
    ] = None,
    master: Master = None,
) -> None:
    """Split or stem the words of a text, and leave all else as it is."""
    if text_column or language_column:
        from paramorph_spark.segmentation.tables import segment_table

        segment_table(
            dataset,
            file,
            out,
            text=text_column or "text",
            language_column=language_column,
            language=",".join(language) if language else None,
            output=output,
            encoding=encoding,
            master=master,
        )
        return
    from paramorph_spark.dataset.reading import open_language
    from paramorph_spark.export.delivery import deliver
    from paramorph_spark.segmentation.streams import segment_stream
    from paramorph_spark.segmentation.words import Segmenter

    learned = open_language(dataset, language)
    if output in ("split", "stem") and learned.manifest.facts.get("method") == "none":
        log.warning("%s was learned with --method none, so its words stay whole; try --output morphs.", dataset)
    deliver(segment_stream(Segmenter.of(learned), file, output, encoding), out)

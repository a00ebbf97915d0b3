from typing import Annotated

import typer

from paramorph_spark.cli.options import Dataset, Language


def inflect(
    dataset: Dataset,
    file: Annotated[str, typer.Argument(metavar="[FILE]", help="A word on each line; - is standard input.")] = "-",
    language: Language = None,
    alike: Annotated[
        bool, typer.Option("--alike", help="All the words are in one cell of one word class, as infinitives are.")
    ] = False,
    encoding: Annotated[str | None, typer.Option(help="The encoding of the words, such as windows-1250.")] = None,
) -> None:
    """Print the inflection table of each word, seen or not, as rows of word, form, cell and probability."""
    from paramorph_spark.dataset.reading import open_language
    from paramorph_spark.export.delivery import deliver
    from paramorph_spark.export.inflected import inflected_rows
    from paramorph_spark.tables.stored import StoredTables

    deliver(inflected_rows(StoredTables.of(open_language(dataset, language)), file, encoding, alike=alike), None)

from typing import Annotated

import typer

from paramorph_spark.cli.options import Dataset, Languages
from paramorph_spark.errors import InputError


def show(
    dataset: Dataset,
    language: Languages = None,
    word: Annotated[str | None, typer.Option(help="Show this word's morphs and inflection table, seen or not.")] = None,
    top: Annotated[int, typer.Option(min=1, help="How many word classes, and how many paradigms, to show.")] = 10,
    overview: Annotated[
        bool, typer.Option("--overview", help="Print only a line for each language: its size, confidence and cautions.")
    ] = False,
) -> None:
    """Print each language's word classes and paradigms, or one word's analysis."""
    from paramorph_spark.dataset.reading import open_dataset
    from paramorph_spark.report.overview import overview_lines
    from paramorph_spark.report.text import describe_language, describe_word

    if overview and word:
        raise InputError("--overview describes languages, and --word one word; give one or the other.")
    languages = open_dataset(dataset, language)
    if overview:
        print(*overview_lines(languages), sep="\n")
    elif word:
        print(describe_word(languages, word))
    else:
        print("\n\n".join(describe_language(each, top) for each in languages))

from typing import Annotated

import typer

from paramorph_spark.cli.options import Dataset, Languages


def show(
    dataset: Dataset,
    language: Languages = None,
    word: Annotated[str | None, typer.Option(help="Show this word's morphs and inflection table.")] = None,
    top: Annotated[int, typer.Option(min=1, help="How many classes, and how many paradigms, to show.")] = 10,
) -> None:
    """Print each language's inflection classes and paradigms, or one word's analysis."""
    from paramorph_spark.dataset.reading import open_dataset
    from paramorph_spark.report.text import describe_language, describe_word

    languages = open_dataset(dataset, language)
    print(describe_word(languages, word) if word else "\n\n".join(describe_language(each, top) for each in languages))

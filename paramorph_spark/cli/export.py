from typing import Annotated, Literal

import typer

from paramorph_spark.cli.options import Dataset, Languages


def export(
    dataset: Dataset,
    to: Annotated[
        Literal[
            "tsv", "jsonl", "clusters", "morfessor", "signatures", "unimorph", "stemmer-override", "solr", "synonyms"
        ],
        typer.Option(help="The format. stemmer-override is for Elasticsearch and OpenSearch; synonyms for Solr too."),
    ],
    language: Languages = None,
    by: Annotated[
        Literal["stem", "base", "lexeme"],
        typer.Option(help="What groups words in clusters, stemmer-override and solr."),
    ] = "lexeme",
    out: Annotated[str | None, typer.Option(metavar="PATH", help="A file; by default, standard output.")] = None,
) -> None:
    """Write a dataset in another tool's format."""
    from paramorph_spark.export import formats
    from paramorph_spark.export.delivery import deliver

    deliver(formats.export(dataset, to, language, by), out)

import sys
from typing import Annotated, Literal

import typer

from paramorph_spark.cli.options import Dataset, Languages
from paramorph_spark.errors import InputError


def export(
    dataset: Dataset,
    to: Annotated[
        Literal[
            "tsv",
            "jsonl",
            "clusters",
            "morfessor",
            "signatures",
            "unimorph",
            "stemmer-override",
            "solr",
            "synonyms",
            "huggingface",
            "corrections",
        ],
        typer.Option(help="The format. stemmer-override is for Elasticsearch and OpenSearch; synonyms for Solr too."),
    ],
    language: Languages = None,
    by: Annotated[
        Literal["stem", "base", "lexeme"],
        typer.Option(help="What groups words in clusters, stemmer-override and solr."),
    ] = "lexeme",
    out: Annotated[
        str | None,
        typer.Option(metavar="PATH", help="A file; by default, standard output. For huggingface, a new folder."),
    ] = None,
    min_count: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="For huggingface: leave out words seen less often. Default: 3."),
    ] = None,
    top: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="For corrections: how many words of each language. Default: 100."),
    ] = None,
) -> None:
    """Write a dataset in another tool's format."""
    if top is not None and to != "corrections":
        raise InputError(f"--to {to} writes every word; --top is only for --to corrections.")
    if to == "huggingface":
        from paramorph_spark.export.huggingface import MIN_COUNT, export_folder

        exported = export_folder(dataset, out, language, min_count or MIN_COUNT)
        words, left_out = sum(each.words for each in exported), sum(each.left_out for each in exported)
        print(f"Wrote {words:,} words to {out}, and left out {left_out:,} rare ones.", file=sys.stderr)
        print("Before you publish it, name the source and its licence in its README.md.", file=sys.stderr)
        return
    if min_count is not None:
        raise InputError(f"--min-count is only for --to huggingface, not for --to {to}.")
    from paramorph_spark.export import formats
    from paramorph_spark.export.delivery import deliver

    if to == "corrections":
        from paramorph_spark.export.corrections import TOP, export_corrections, set_aside

        rows = b"".join(export_corrections(dataset, language, top or TOP))
        set_aside(out, rows)
        deliver([rows], out)
    else:
        deliver(formats.export(dataset, to, language, by), out)

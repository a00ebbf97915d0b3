"""The overview: the few figures by which a reader picks the languages that came out well."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pyarrow.compute as pc
from rich.cells import cell_len

from paramorph_spark.dataset.cautions import confidence_of
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.text.languages import english_name


class Summary(NamedTuple):
    """One language's row. A folder of counts has no figure after `words`."""

    code: str
    name: str
    """Empty where the code is no registered language's."""
    cautions: list[str]
    tokens: int
    words: int
    lexemes: int | None = None
    inflected: float | None = None
    """The share of the words whose lexeme has other forms too."""
    confidence: float | None = None


def summary_of(dataset: LanguageDataset) -> Summary:
    manifest = dataset.manifest
    known = (dataset.language, english_name(dataset.language), list(map(str, manifest.cautions)), manifest.input.tokens)
    if dataset.has("counts"):
        return Summary(*known, dataset.row_count("counts"))
    words = dataset.table("words", ["word", "lexeme", "confidence"])
    sizes = pc.value_counts(words["lexeme"]).field("counts").to_numpy()
    inflected = sizes[sizes > 1].sum() / max(len(words), 1)
    return Summary(*known, len(words), len(sizes), float(inflected), confidence_of(words))


def overview_lines(languages: Sequence[LanguageDataset]) -> Iterator[str]:
    """A line for each language and no header, so each figure has its unit. Figures stand to the right."""
    rows = [_cells(summary_of(dataset)) for dataset in languages]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        code, name, *figures, cautions = (
            (cell, " " * (width - cell_len(cell))) for cell, width in zip(row, widths, strict=True)
        )
        padded = ["".join(code), "".join(name), *(padding + cell for cell, padding in figures), cautions[0]]
        yield "  ".join(filter(None, padded)).rstrip()


def _cells(summary: Summary) -> list[str]:
    return [
        summary.code,
        summary.name,
        f"{summary.tokens:,} tokens",
        f"{summary.words:,} words",
        "" if summary.lexemes is None else f"{summary.lexemes:,} lexemes",
        "" if summary.inflected is None else f"{summary.inflected:.0%} inflected",
        "" if summary.confidence is None else f"confidence {summary.confidence:.2f}",
        " ".join(summary.cautions),
    ]

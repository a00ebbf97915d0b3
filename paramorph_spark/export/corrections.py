"""The words whose labels would help most, with our present guesses, as a table that `--corrections` takes."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from paramorph_spark.dataset.reading import LanguageDataset, Wanted, open_dataset
from paramorph_spark.export.spreadsheets import tsv_row
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.storage import Location
from paramorph_spark.teaching.files.corrections import COLUMNS
from paramorph_spark.teaching.questions import most_helpful
from paramorph_spark.text.symbols import PHONES

TOP = 100


def export_corrections(path: str, language: Wanted, top: int) -> Iterator[bytes]:
    """So many rows for each language, the most helpful first."""
    rows = [row for dataset in open_dataset(path, language) for row in _rows(dataset, top)]
    yield "".join(map(tsv_row, [COLUMNS, *rows])).encode()


def _rows(dataset: LanguageDataset, top: int) -> Iterator[tuple[str, ...]]:
    """A word that is corrected already is not asked for again."""
    words = dataset.table("words", ["word", "count", "lexeme", "morphs", "confidence"])
    corrected = set(dataset.table("corrections", ["word"])["word"].to_pylist()) if dataset.has("corrections") else set()
    between_morphs = "+ " if dataset.manifest.setting("symbols") == PHONES else " "
    for row in words.take(most_helpful(words, corrected, top)).to_pylist():
        cells = row["word"], row["lexeme"], between_morphs.join(row["morphs"]), dataset.language
        yield tuple(cell.strip(" ") for cell in cells)


def set_aside(out: str | None, new: bytes) -> None:
    """Copy a file that the export would replace, since it may hold hours of somebody's editing."""
    if out is None or out == "-" or not (file := Location.of(out)).info().size:
        return
    if (old := file.read_bytes()) == new:
        return
    names = (replace(file, path=f"{file.path}.{number}", label=f"{file}.{number}") for number in itertools.count(1))
    copy = next(name for name in names if not name.exists())
    copy.write_bytes(old)
    log.warning("%s held other rows, which are now in %s.", file, copy)

"""The words whose labels would help most, with our present guesses, as a table that `--corrections` takes."""

from collections.abc import Iterator

from paramorph_spark.dataset.reading import LanguageDataset, Wanted, open_dataset
from paramorph_spark.export.spreadsheets import tsv_row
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

"""Reading a table of corrections, and refusing one that cannot be followed."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from paramorph_spark.errors import DamageError, InputError
from paramorph_spark.inputs.archives import Allowance, is_archive, members
from paramorph_spark.inputs.columns import find_column
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import csv
from paramorph_spark.inputs.refusals import refuse_binary
from paramorph_spark.inputs.report import SKIP_REMEDY, ReadingReport, listed
from paramorph_spark.inputs.sources import find_sources
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings import CountSettings
from paramorph_spark.text.lookup import Lookup
from paramorph_spark.text.symbols import PHONES
from paramorph_spark.text.words import LONGEST_TOKEN

COLUMNS = ("word", "lexeme", "morphs", "language")
_BEFORE_A_FORMULA = re.compile(r"^'(?=[=+@-])")
"""Our exports write this mark, so that a spreadsheet runs nothing."""
_SPREADSHEETS_ERROR = re.compile(r"#(NAME\?|VALUE!|REF!|N/A|DIV/0!|NUM!|NULL!|ERROR!)|Err:\d+")


class Row(NamedTuple):
    """As it was typed. An empty cell says nothing."""

    line: str
    word: str
    lexeme: str
    morphs: str
    language: str | None


def read_corrections(argument: str, given: CountSettings, held: ExitStack) -> list[Row]:
    """`argument` is `FILE` or `LANG=FILE`."""
    settings, report, rows = (
        CountSettings(format="csv", text_column="word", encoding=given.encoding),
        ReadingReport(),
        [],
    )
    try:
        for source in find_sources([argument], settings, held=held).sources:
            with source.file.open() as stream:
                allowance = Allowance(str(source.file), source.size)
                file = InputFile(str(source.file), stream, settings, report, watch=allowance.counted)
                rows += [row for table in _tables(file, allowance) for row in _rows(table, source.language)]
    except DamageError as error:
        raise InputError(f"{error}; mend it.") from None
    except InputError as error:
        raise InputError(str(error).replace(SKIP_REMEDY, "; mend it.")) from None
    for doubt in report.doubts.sentences():
        log.warning("%s.", doubt)
    if not rows:
        log.warning("%s has no corrections.", argument)
    return rows


def _tables(file: InputFile, allowance: Allowance) -> Iterator[InputFile]:
    """The file, or the sheet of a workbook."""
    if not is_archive(file):
        yield file
        return
    for _, stream, kind in members(file, allowance):
        if kind != "xlsx":
            raise InputError(f"{file.name} is an archive; give the table of corrections itself.")
        yield InputFile(f"{file.name}/sheet.tsv", stream, file.settings, file.report, within=(kind,))


def _rows(file: InputFile, language: str | None) -> Iterator[Row]:
    refuse_binary(file)
    names, rows = csv.read_rows(file) if csv.has_rows(file) else ([], iter(()))
    found = {name: find_column(stripped := list(map(str.strip, names)), [name]) for name in COLUMNS}
    if not found["word"] or not (found["lexeme"] or found["morphs"]):
        has = f"it has {listed(names)}" if names else "it is empty"
        raise InputError(f"{file.name} needs a header with the column word, and lexeme or morphs; {has}.")
    for number, cells in rows:
        word, lexeme, morphs, tag = (_typed(cells[stripped.index(name)]) if name else "" for name in found.values())
        row = Row(file.line(number).replace("/sheet.tsv", ""), word, lexeme, morphs, language or tag or None)
        _check_cells(row)
        if lexeme or morphs:
            yield row


def _typed(cell: str) -> str:
    text = " ".join(cell.replace("\ufeff", "").replace("\u200b", "").split())
    return _BEFORE_A_FORMULA.sub("", unicodedata.normalize("NFC", text))


def _check_cells(row: Row) -> None:
    if not row.word and (row.lexeme or row.morphs):
        raise InputError(f"{row.line} has no word; give it one, or delete the row.")
    for cell in (row.word, row.lexeme, row.morphs):
        if "\ufffd" in cell:
            raise InputError(
                f"{row.line} is not in UTF-8; save the file as UTF-8, or name its encoding with --encoding."
            )
        if _SPREADSHEETS_ERROR.fullmatch(cell):
            raise InputError(f"{row.line} has {cell}, which a spreadsheet put for a formula; type the cell again.")
        if len(cell) > LONGEST_TOKEN:
            raise InputError(f"{row.line} has a cell of over {LONGEST_TOKEN} letters; give a word in each.")


def spelled_corrections(
    rows: Sequence[Row], lookup: Lookup, *, warns: bool = True
) -> tuple[dict[str, str], dict[str, tuple[str, ...]]]:
    """Each word's lexeme and each word's morphs, spelled as the dataset spells words."""
    lexemes: dict[str, tuple[str, Row]] = {}
    morphs: dict[str, tuple[tuple[str, ...], Row]] = {}
    no_words = []
    for row in rows:
        word = lookup.normalize(row.word) if " " not in row.word or lookup.symbols == PHONES else None
        if not word:
            no_words.append(row)
            continue
        if row.lexeme:
            _add(lexemes, word, lookup.spell(row.lexeme), row, "lexeme")
        if row.morphs:
            _add(morphs, word, _spelled_morphs(row, word, lookup), row, "morphs")
    _refuse_circles(lexemes)
    if no_words and warns:
        first, others = no_words[0], f", and so are {len(no_words) - 1:,} more such rows" * (len(no_words) > 1)
        log.warning(f"{first.line} is left out{others}: {first.word} is no word for this tokenizer.")
    return {word: lexemes[word][0] for word in sorted(lexemes)}, {word: morphs[word][0] for word in sorted(morphs)}


def _add(known: dict[str, tuple[Any, Row]], word: str, value: Any, row: Row, column: str) -> None:
    earlier_value, earlier = known.setdefault(word, (value, row))
    if earlier_value != value:
        raise InputError(
            f"{row.line} gives {row.word} the {column} “{getattr(row, column)}”, but {earlier.line} gives it "
            f"“{getattr(earlier, column)}”; keep one of them."
        )


def _spelled_morphs(row: Row, word: str, lookup: Lookup) -> tuple[str, ...]:
    """Phones have spaces between them, so their morphs are joined by +."""
    are_phones = lookup.symbols == PHONES
    typed = [f"{morph} " for morph in row.morphs.split("+")] if are_phones else row.morphs.split()
    if lookup.normalize("".join(typed)) != word:
        between = "+" if are_phones else "spaces"
        raise InputError(f"{row.line}: the morphs “{row.morphs}” do not spell {row.word}; join its parts by {between}.")
    # Spelling may change the length, as where `ß` becomes `ss`.
    cuts = {len(lookup.spell(start)) for start in accumulate(typed[:-1])} & set(range(1, len(word)))
    if (symbols := lookup.symbols_of([word])) and not cuts.issubset(symbols.places(word)):
        raise InputError(f"{row.line}: the morphs “{row.morphs}” cut one of the symbols in two; move that cut.")
    return tuple(word[start:end] for start, end in pairwise([0, *sorted(cuts), len(word)]))


def _refuse_circles(lexemes: Mapping[str, tuple[str, Row]]) -> None:
    """A chain can be right, as `founded → found` and `found → find` are. One that leads back to its start cannot."""
    for word, (lexeme, row) in lexemes.items():
        passed, last = {word}, row
        while lexeme in lexemes and lexeme not in passed:
            passed.add(lexeme)
            lexeme, last = lexemes[lexeme]
        if lexeme == word and len(passed) > 1:
            raise InputError(
                f"{row.line} files {row.word} under {row.lexeme}, but {last.line} files {last.word} under "
                f"{last.lexeme}; give them one lexeme."
            )

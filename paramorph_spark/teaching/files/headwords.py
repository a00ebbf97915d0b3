"""Reading a dictionary's citation forms, from any kind of word list."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.columns import find_column
from paramorph_spark.inputs.layouts import content_rows
from paramorph_spark.inputs.pieces import Piece
from paramorph_spark.inputs.reading import read_piece
from paramorph_spark.inputs.report import SKIP_REMEDY, ReadingReport
from paramorph_spark.inputs.sources import Source, find_sources
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings import CountSettings
from paramorph_spark.teaching.files.lift import citation_forms
from paramorph_spark.text.lookup import Lookup
from paramorph_spark.text.symbols import PHONES

_COLUMN_NAMES = ("headword", "lemma", "lexeme", "citation_form")
"""Beside those that any word list may have."""
_HEADER_ROWS, _SAMPLE_LINES = 3, 100
_MOSTLY_NOUNS = 0.5
_MANY = 0.2
"""A greater share of entries that are no single words gets a warning."""


class Entry(NamedTuple):
    text: str
    language: str | None
    minds_case: bool = False
    """Whether it is from a spelling dictionary, in which a capital is part of the word."""


def read_headwords(argument: str, given: CountSettings, held: ExitStack) -> list[Entry]:
    """`argument` is `FILE` or `LANG=FILE`."""
    # A list that is taken for running text must come line by line, as it does where documents are counted.
    settings = CountSettings(encoding=given.encoding, count_column="none", count_by="documents")
    report = ReadingReport()
    try:
        sources = find_sources([argument], settings, held=held).sources
        entries = [entry for source in sources for entry in _entries(source, settings, report)]
    except InputError as error:
        message = str(error).replace(SKIP_REMEDY, "; mend it.")
        if "--text-column" in message:
            message = f"{message.partition(';')[0]}; give one headword on each line, or name their column headword."
        raise InputError(message) from None
    if damaged := sorted(report.damaged_files):
        raise InputError(f"{damaged[0]} is not in UTF-8; save it as UTF-8, or name its encoding with --encoding.")
    if not entries:
        raise InputError(f"{argument} has no headwords; give a list with one on each line.")
    for reading in report.readings.sentences():
        log.info("read the headwords of %s", reading)
    return entries


def _entries(source: Source, settings: CountSettings, report: ReadingReport) -> Iterator[Entry]:
    if source.file.name.lower().endswith(".lift") and (forms := citation_forms(source.file)):
        report.readings.add("LIFT", str(source.file))
        yield from (Entry(form, source.language) for form in forms)
        return
    is_hunspell = source.file.name.lower().endswith(".dic")
    # `--encoding` is mostly meant for the inputs, and Hunspell's dictionaries name their own.
    if replace(source.file, path=source.file.path.removesuffix(".dic") + ".aff").exists():
        settings = replace(settings, encoding=None)
    for batch in read_piece(Piece(source), replace(settings, text_column=_named_column(source, settings)), report):
        tags = batch.tags.to_pylist() if batch.tags is not None else [None] * len(batch.texts)
        for text, tag in zip(batch.texts.to_pylist(), tags, strict=True):
            lines = (" ".join(line.split()) for line in text.splitlines())
            yield from (Entry(line, batch.language or tag or None, is_hunspell) for line in lines if line)


def _named_column(source: Source, settings: CountSettings) -> str | None:
    """The column that a table's header calls headwords, if it has one."""
    try:
        batch = next(read_piece(Piece(source), replace(settings, format="text"), ReadingReport()))
    except (InputError, StopIteration):
        return None
    lines = content_rows(text.strip("\n").lower() for text in batch.texts[:_SAMPLE_LINES].to_pylist())
    for number, (_, line) in enumerate(islice(lines, _HEADER_ROWS)):
        cells = [cell.strip(' "') for cell in re.split("[\t,;]", line)]
        # Further down a list of one column, `lemma` is a word like any other.
        if (name := find_column(cells, _COLUMN_NAMES)) and (cells[1:] or number == 0):
            return name
    return None


def spelled_headwords(entries: Sequence[Entry], lookup: Lookup, language: str) -> list[str]:
    """In order. An entry of several words, such as `cats and dogs`, says nothing of each, and is left out."""
    texts = sorted({entry.text for entry in entries})
    words = [_as_word(text, lookup) for text in texts]
    if texts and not any(words):
        raise InputError(
            f"No headword of {language} is a single word: the first is “{texts[0][:40]}”; give one a line."
        )
    if (left_out := words.count(None)) > _MANY * len(texts):
        example = texts[words.index(None)][:40]
        log.warning(
            f"{left_out:,} of the {len(texts):,} headwords of {language} are no single words, such as “{example}”."
        )
    return sorted(set(filter(None, words)))


def proper_names(entries: Sequence[Entry], lookup: Lookup) -> frozenset[str]:
    """The words that stand only with a capital; but none where most do, as German nouns."""
    capitalized = {entry.text for entry in entries if entry.minds_case and entry.text[0].isupper()}
    if not 0 < len(capitalized) < _MOSTLY_NOUNS * len(entries):
        return frozenset()
    ordinary = {entry.text for entry in entries} - capitalized
    return frozenset(filter(None, (_as_word(text, lookup) for text in capitalized if text.lower() not in ordinary)))


def _as_word(text: str, lookup: Lookup) -> str | None:
    """Signs around a word come off, as the hyphen of the Swahili `-soma` does."""
    if text.isalpha() or lookup.symbols == PHONES:
        return lookup.normalize(text)
    tokens = [found[0] for found in lookup.pattern.finditer(text) if found[0].strip(lookup.note_marks)]
    return lookup.normalize(tokens[0]) if len(tokens) == 1 else None

"""Counts and lexicons that are held in this process."""

from __future__ import annotations

import functools
import itertools
import queue
import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.counter import WordCounter
from paramorph_spark.corpus.foreign.verdicts import Judge
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.lexicon import choose_lexicon
from paramorph_spark.corpus.parts import write_counts
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.corpus.totals import added_up, loses_accents, with_accents_restored
from paramorph_spark.inputs.pieces import Piece, cut_into_pieces
from paramorph_spark.inputs.reading import read_piece
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.report import Origin, ReadingReport
from paramorph_spark.inputs.sources import Source
from paramorph_spark.runtime.resources import usable_cores
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings.corpus import CountSettings, LexiconSettings

Reader = Callable[[ReadingReport], Iterable[Records]]
"""Gives one task's records, and notes in the report how they were read."""


class LocalWords:
    """A table of (word, count) for each language."""

    def __init__(self, tables: Mapping[str, pa.Table]) -> None:
        self.tables = tables

    def choose_lexicons(
        self, languages: Collection[str], settings: LexiconSettings, letters_of: Callable[[str], str] = lambda _: ""
    ) -> LocalWords:
        """`letters_of` gives the signs that count as a language's letters."""
        with ThreadPoolExecutor(usable_cores()) as pool:
            chosen = pool.map(lambda name: choose_lexicon(self.tables[name], settings, letters_of(name)), languages)
            return LocalWords(dict(zip(languages, chosen, strict=True)))

    def among(self, words: pa.Array) -> LocalWords:
        return LocalWords({name: table.filter(pc.is_in(table["word"], words)) for name, table in self.tables.items()})

    def without(self, words: Mapping[str, pa.Table]) -> LocalWords:
        """Less the `word` column of each language's table."""
        kept = {
            name: self.tables[name].filter(pc.invert(pc.is_in(self.tables[name]["word"], own["word"].combine_chunks())))
            for name, own in words.items()
        }
        return LocalWords({**self.tables, **kept})

    def judged(self, judges: Mapping[str, Judge]) -> dict[str, pa.Table]:
        """What each language's judge finds among its words."""
        names = [name for name in judges if len(self.tables[name])]
        with ThreadPoolExecutor(usable_cores()) as pool:
            return dict(zip(names, pool.map(lambda name: judges[name](self.tables[name]), names), strict=True))

    def sizes(self) -> dict[str, int]:
        return {language: len(table) for language, table in self.tables.items()}

    def fetch(self, languages: Collection[str]) -> LocalWords:
        return self

    def write(self, drafts: Mapping[str, Location]) -> dict[str, dict[str, int]]:
        """Write each language's counts into its draft. Returns the rows of each of its files."""
        with ThreadPoolExecutor(usable_cores()) as pool:
            written = pool.map(lambda name: write_counts(name, self.tables[name], drafts[name]), drafts)
            return dict(zip(drafts, written, strict=True))


def source_readers(sources: list[Source], settings: CountSettings) -> list[Reader]:
    """One for each thread. Each takes the next piece when it has finished one."""
    waiting: queue.SimpleQueue[Piece] = queue.SimpleQueue()
    for piece in cut_into_pieces(sources, settings, usable_cores()):
        waiting.put(piece)

    def read(report: ReadingReport) -> Iterator[Records]:
        with suppress(queue.Empty):
            while True:
                yield from read_piece(waiting.get_nowait(), settings, report)

    return [read] * max(1, min(usable_cores(), waiting.qsize()))


def frame_readers(frame: Any, settings: CountSettings) -> list[Reader]:
    from paramorph_spark.inputs.frames import read_frame
    from paramorph_spark.inputs.iterables import TextStream

    read = frame.read if isinstance(frame, TextStream) else functools.partial(read_frame, frame)
    return [lambda report: read(Origin("The frame", settings, report))]


def count_words(readers: list[Reader], inheritance: Inheritance[Any]) -> tuple[LocalWords, CountReport]:
    parts, report = run_counters(readers, lambda: WordCounter(inheritance))

    def total(language: str) -> pa.Table:
        counts = added_up(parts.pop(language))
        return with_accents_restored(counts) if loses_accents(language, inheritance.settings_of(language)) else counts

    with ThreadPoolExecutor(usable_cores()) as pool:
        return LocalWords(dict(zip(report.languages, pool.map(total, report.languages), strict=True))), report


def run_counters(readers: list[Reader], new_counter: Callable[[], Any]) -> tuple[dict[str, list[Any]], CountReport]:
    """A thread and a counter for each reader. Returns what they hand on, by language, and their report."""
    stop = threading.Event()

    def count(read: Reader) -> tuple[list[tuple[str, Any]], CountReport]:
        counter = new_counter()
        try:
            batches = itertools.takewhile(lambda _: not stop.is_set(), read(counter.report.reading))
            return list(counter.count(batches)), counter.report
        except BaseException:
            # An error in one file ends the work on the others at once.
            stop.set()
            raise

    parts: defaultdict[str, list[Any]] = defaultdict(list)
    report = CountReport()
    with ThreadPoolExecutor(usable_cores()) as pool:
        try:
            # A program's iterator, such as a database's cursor, may work only on the thread that made it.
            for handed_on, own_report in pool.map(count, readers) if readers[1:] else map(count, readers):
                report.merge(own_report)
                for language, part in handed_on:
                    parts[language].append(part)
        finally:
            stop.set()
    return parts, report

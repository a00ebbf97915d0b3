"""The one counting loop, for files and frames, on the driver and on the executors."""

from collections.abc import Iterable, Iterator
from typing import Any

import pyarrow as pa

from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.corpus.routing import Router
from paramorph_spark.corpus.tally import PhoneTally, Tally
from paramorph_spark.inputs.records import Records
from paramorph_spark.text.symbols import PHONES

HELD_BYTES = 512 << 20
"""A task hands on its counts, and starts afresh, when its tallies take more memory than this."""


class WordCounter:
    """One task's counting. Whatever reads its records notes their losses in `report` too."""

    def __init__(self, inheritance: Inheritance[Any]) -> None:
        self.report = CountReport()
        self._inheritance, self._settings = inheritance, inheritance.settings
        self._tallies: dict[tuple[str, str | None, bool, bool], Tally | PhoneTally] = {}
        self._router = Router(self._settings, self.report)

    def count(self, batches: Iterable[Records]) -> Iterator[tuple[str, pa.Table]]:
        """Languages, each with a table of (word, count). A word may be in several tables."""
        for batch in batches:
            for language, records in self._router.by_language(batch):
                self._tally_for(language, records).add(records.texts, records.counts)
            if sum(tally.nbytes for tally in self._tallies.values()) > HELD_BYTES:
                yield from self._hand_on()
        yield from self._hand_on()

    def _tally_for(self, language: str, records: Records) -> Tally | PhoneTally:
        settings = self._settings
        by_documents = settings.count_by == "documents" and records.counts is None
        self.report.of(language).has_running_text |= records.counts is None and settings.symbols != PHONES
        key = (language, records.tokenizer, records.is_split, records.counts is None)
        if key not in self._tallies:
            tokenizer = self._inheritance.tokenizer_of(language, records.tokenizer, is_split=records.is_split)
            is_spelled = settings.symbols != PHONES
            self._tallies[key] = Tally(tokenizer, by_documents=by_documents) if is_spelled else PhoneTally()
        return self._tallies[key]

    def _hand_on(self) -> Iterator[tuple[str, pa.Table]]:
        while self._tallies:
            (language, *_, is_running_text), tally = self._tallies.popitem()
            words, figures = tally.result()
            figures.running_words = figures.kept if is_running_text and isinstance(tally, Tally) else 0
            self.report.of(language).merge(figures)
            yield language, words

"""The one counting loop, for files and frames, on the driver and on the executors."""

import functools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.report import IN_OTHER_LANGUAGES, CountReport
from paramorph_spark.corpus.tally import PhoneTally, Tally
from paramorph_spark.inputs.identification import identify
from paramorph_spark.inputs.records import TEXT, Records
from paramorph_spark.text.languages import selects, standard_tag, wanted_languages
from paramorph_spark.text.symbols import PHONES
from paramorph_spark.text.words import Tokenizer

HELD_BYTES = 512 << 20
"""A task hands on its counts, and starts afresh, when its tallies take more memory than this."""
UNKNOWN = "und"


class WordCounter:
    """One task's counting. Whatever reads its records notes their losses in `report` too."""

    def __init__(self, inheritance: Inheritance[Any]) -> None:
        self.report = CountReport()
        self._inheritance, self._settings = inheritance, inheritance.settings
        self._tallies: dict[tuple[str, str | None, bool], Tally | PhoneTally] = {}
        self._is_wanted = functools.cache(self._selects)

    def count(self, batches: Iterable[Records]) -> Iterator[tuple[str, pa.Table]]:
        """Languages, each with a table of (word, count). A word may be in several tables."""
        for batch in batches:
            for language, records in self._by_language(batch):
                self._tally_for(language, records).add(records.texts, records.counts)
            if sum(tally.nbytes for tally in self._tallies.values()) > HELD_BYTES:
                yield from self._hand_on()
        yield from self._hand_on()

    def _by_language(self, batch: Records) -> Iterator[tuple[str, Records]]:
        skipped = self.report.reading.skipped
        for language, records in self._split_by_tag(batch):
            if self._settings.identify_language and language in (None, UNKNOWN) and self._is_identifiable(records):
                groups = _groups(records._replace(tags=identify(records.texts)))
                reason = "records_of_unsure_language"
            else:
                groups, reason = iter([(language, records)]), "records_without_language"
            for found, own in groups:
                if found is None:
                    skipped[reason] += len(own.texts)
                elif self._is_wanted(found):
                    yield found, own
                else:
                    skipped[IN_OTHER_LANGUAGES] += len(own.texts)
                    self.report.other_languages.add(found)

    def _split_by_tag(self, batch: Records) -> Iterator[tuple[str | None, Records]]:
        """`--language` is for the records that have no language of their own."""
        default = self._settings.language
        if batch.language or batch.tags is None:
            yield batch.language or default, batch
            return
        for language, records in _groups(batch):
            yield language or (None if default == UNKNOWN else default), records

    def _is_identifiable(self, records: Records) -> bool:
        """A list's single words say too little of their language."""
        return records.counts is None or pc.any(pc.match_substring(records.texts, " ")).as_py()

    def _selects(self, language: str) -> bool:
        wanted = wanted_languages(self._settings.languages)
        return not wanted or any(selects(code, language) for code in wanted)

    def _tally_for(self, language: str, records: Records) -> Tally | PhoneTally:
        settings = self._settings
        by_documents = settings.count_by == "documents" and records.counts is None
        self.report.of(language).has_running_text |= records.counts is None
        key = (language, records.tokenizer, by_documents)
        if key not in self._tallies:
            tokenizer = Tokenizer(
                language,
                tokenizer=records.tokenizer or settings.tokenizer,
                spelling=self._inheritance.settings_of(language).spelling,
                keep_case=settings.keep_case,
                drop_capitalized=settings.drop_capitalized,
            )
            is_spelled = settings.symbols != PHONES
            self._tallies[key] = Tally(tokenizer, by_documents=by_documents) if is_spelled else PhoneTally()
        return self._tallies[key]

    def _hand_on(self) -> Iterator[tuple[str, pa.Table]]:
        while self._tallies:
            (language, _, _), tally = self._tallies.popitem()
            words, figures = tally.result()
            self.report.of(language).merge(figures)
            yield language, words


def _groups(batch: Records) -> Iterator[tuple[str | None, Records]]:
    """The records of each standardized tag. None has those whose tag is missing, or could name no language."""
    assert batch.tags is not None
    tags = batch.tags.cast(TEXT).fill_null("").dictionary_encode()
    languages = [standard_tag(tag) for tag in tags.dictionary.to_pylist()]
    numbers = {language: number for number, language in enumerate(dict.fromkeys(languages))}
    if len(numbers) == 1:
        yield languages[0], batch
        return
    row_numbers = np.array([numbers[language] for language in languages], np.int32)[tags.indices.to_numpy()]
    for language, number in numbers.items():
        rows = np.flatnonzero(row_numbers == number)
        counts = None if batch.counts is None else batch.counts[rows]
        yield language, batch._replace(texts=batch.texts.take(rows), counts=counts, tags=None)

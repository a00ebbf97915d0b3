"""Sorting records by language: by the user's word, by their tags, or by identifying them."""

import functools
from collections.abc import Iterator

import numpy as np
import pyarrow.compute as pc

from paramorph_spark.corpus.report import IN_OTHER_LANGUAGES, CountReport
from paramorph_spark.inputs.identification import identify
from paramorph_spark.inputs.records import TEXT, Records
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.languages import selects, standard_tag, wanted_languages

UNKNOWN = "und"


class Router:
    """The records that it passes over are counted in the report."""

    def __init__(self, settings: CountSettings, report: CountReport) -> None:
        self._settings, self._report = settings, report
        self._is_wanted = functools.cache(self._selects)

    def by_language(self, batch: Records) -> Iterator[tuple[str, Records]]:
        skipped = self._report.reading.skipped
        for language, records in self._split_by_tag(batch):
            if self._settings.identify_language and language in (None, UNKNOWN) and self._is_identifiable(records):
                groups = _groups(records._replace(tags=identify(records.texts)), self._settings)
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
                    self._report.other_languages.add(found)

    def _split_by_tag(self, batch: Records) -> Iterator[tuple[str | None, Records]]:
        """`--language` is for the records that have no language of their own."""
        default = self._settings.language
        if batch.language or batch.tags is None:
            yield batch.language or default, batch
            return
        for language, records in _groups(batch, self._settings):
            yield language or (None if default == UNKNOWN else default), records

    def _is_identifiable(self, records: Records) -> bool:
        """A list's single words say too little of their language."""
        return records.counts is None or pc.any(pc.match_substring(records.texts, " ")).as_py()

    def _selects(self, language: str) -> bool:
        wanted = wanted_languages(self._settings.languages)
        return not wanted or any(selects(code, language) for code in wanted)


def _groups(batch: Records, settings: CountSettings) -> Iterator[tuple[str | None, Records]]:
    """The records of each standardized tag. None has those whose tag is missing, or could name no language."""
    assert batch.tags is not None
    tags = batch.tags.cast(TEXT).fill_null("").dictionary_encode()
    languages = [standard_tag(tag, settings.word_definition) for tag in tags.dictionary.to_pylist()]
    numbers = {language: number for number, language in enumerate(dict.fromkeys(languages))}
    if len(numbers) == 1:
        yield languages[0], batch
        return
    row_numbers = np.array([numbers[language] for language in languages], np.int32)[tags.indices.to_numpy()]
    for language, number in numbers.items():
        rows = np.flatnonzero(row_numbers == number)
        counts = None if batch.counts is None else batch.counts[rows]
        yield language, batch._replace(texts=batch.texts.take(rows), counts=counts, tags=None)

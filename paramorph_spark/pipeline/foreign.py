"""Choosing the lexicons with the other languages in view: less their words if asked, and else with a caution."""

import dataclasses
import hashlib
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from contextlib import ExitStack
from typing import NamedTuple

import pyarrow as pa

from paramorph_spark.corpus.foreign.comparing import Counted, find_word_sources
from paramorph_spark.corpus.foreign.verdicts import FOREIGN, Judge
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.local import LocalWords, count_words, source_readers
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.sources import Sources, find_sources
from paramorph_spark.pipeline.engines import Words
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings import CountSettings, Settings

SCAN = "scan"
_FEWEST_JUDGED = 30_000
"""Rare words show how a language is spelled, so they are judged even where the lexicon leaves them out."""
_JUDGED_FOR_A_CAUTION = 10_000
_MOST_FOREIGN = 0.08
"""Of a language's commonest words. Names and loans stay under this share, and foreign inflection shows above it."""
_MOST_NAMED = 5
_NONE = Counted(LocalWords({}), {})


class Choice(NamedTuple):
    lexicons: Words
    sizes: dict[str, int]
    foreign: Mapping[str, pa.Table]
    """What `--drop-foreign` left out of each language, as (word, count, source)."""
    cautioned: Collection[str]
    """The languages that keep many foreign words."""


class ForeignWords:
    """One run's sources of foreign words. Those that `--drop-foreign` names as inputs are read in this process."""

    def __init__(self, settings: CountSettings, held: ExitStack) -> None:
        self._named = settings.drop_foreign if isinstance(settings, Settings) else ()
        self._reading = CountSettings(keep_case=settings.keep_case, on_error=settings.on_error)
        inputs = [name for name in self._named if name != SCAN]
        try:
            self._inputs = find_sources(inputs, self._reading, held=held) if inputs else Sources([], "")
        except InputError as error:
            raise InputError(f"--drop-foreign takes scan, or an input such as wordfreq:en. {error}") from None
        self._outside = _NONE

    def fingerprint(self, of_input: str) -> str:
        """A run is resumed only with the same sources."""
        own = self._inputs.fingerprint
        return hashlib.sha256(f"{of_input} {own}".encode()).hexdigest() if own else of_input

    def read(self) -> None:
        if not self._inputs.fingerprint:
            return
        sources = self._inputs.sources
        try:
            words, report = count_words(source_readers(sources, self._reading), Inheritance(self._reading, sources))
        except InputError as error:
            remedy = "Flags for reading do not reach a source, so give them to `paramorph count`, and name its folder."
            raise InputError(f"--drop-foreign: {error} {remedy}") from None
        if not report.languages:
            raise InputError(f"--drop-foreign: {report.why_empty(self._reading)}")
        self._outside = Counted.of(words, report)

    def choose_lexicons(
        self, run: Counted, languages: Collection[str], settings: Settings, letters_of: Callable[[str], str]
    ) -> Choice:
        """Of `languages`. All those of the `run` are compared, so that it does not matter which are finished."""

        def commonest(counts: Words, names: Collection[str], number: int) -> Words:
            wide = dataclasses.replace(settings, skip_top=0, max_words=number, min_count=1)
            return counts.choose_lexicons(names, wide, letters_of)

        counts, foreign, reach = run.words, {}, settings.skip_top + settings.max_words
        if self._named and languages:
            sources = find_word_sources(languages, run, self._outside, among_run=SCAN in self._named)
            # Twice the lexicon is judged, so that other words can take the places of the foreign ones.
            counts = commonest(counts, languages, max(2 * reach, _FEWEST_JUDGED))
            judges = {name: Judge(run.tokens[name], own, reach, settings.min_count) for name, own in sources.items()}
            foreign = dict.fromkeys(languages, FOREIGN.empty_table()) | counts.judged(judges)
            counts = counts.without(foreign)
            self._tell(foreign, len(run.tokens))
        lexicons = counts.choose_lexicons(languages, settings, letters_of)
        sizes = dict.fromkeys(languages, 0) | lexicons.sizes()

        cautioned: list[str] = []
        if SCAN not in self._named and (sources := find_word_sources(languages, run, _NONE, among_run=True)):
            judges = {name: Judge(run.tokens[name], own, reach, settings.min_count) for name, own in sources.items()}
            for name, words in commonest(counts, judges, _JUDGED_FOR_A_CAUTION).judged(judges).items():
                if len(words) > _MOST_FOREIGN * min(sizes[name], _JUDGED_FOR_A_CAUTION):
                    cautioned.append(name)
        return Choice(lexicons, sizes, foreign, cautioned)

    def _tell(self, foreign: Mapping[str, pa.Table], languages_in_run: int) -> None:
        if self._named == (SCAN,) and languages_in_run == 1:
            log.warning("--drop-foreign scan has no other language to compare with; name one, such as wordfreq:en.")
            return
        sources = Counter(source for table in foreign.values() for source in table["source"].to_pylist())
        commonest = ", ".join(f"{count:,} as {source}" for source, count in sources.most_common(_MOST_NAMED))
        cleaned = sum(len(table) > 0 for table in foreign.values())
        summary = f"left out {sources.total():,} foreign words, in {cleaned:,} of {len(foreign):,} languages"
        log.info("%s", f"{summary}: {commonest}" if sources else "found no foreign words")

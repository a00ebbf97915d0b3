"""What counting read and lost: for the manifest, and as warnings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from paramorph_spark.corpus.cautions import warnings_of, why_dropped
from paramorph_spark.corpus.figures import Figures
from paramorph_spark.dataset.manifest import InputReport
from paramorph_spark.inputs.report import ReadingReport
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.languages import selects, wanted_languages

IN_OTHER_LANGUAGES = "records_in_other_languages"
_MOST_RECORDED = 100
"""The manifest lists this many files and readings."""
_MOST_SHOWN = 5
_MOST_TAGS_SHOWN = 40


@dataclass
class CountReport:
    """Each task makes one, and they are merged. The result does not depend on how the work was shared."""

    reading: ReadingReport = field(default_factory=ReadingReport)
    figures: dict[str, Figures] = field(default_factory=dict)
    other_languages: set[str] = field(default_factory=set)
    """Those that were seen, but that `--languages` left out."""

    def of(self, language: str) -> Figures:
        return self.figures.setdefault(language, Figures())

    def merge(self, other: CountReport) -> None:
        self.reading.merge(other.reading)
        self.other_languages |= other.other_languages
        for language, figures in other.figures.items():
            self.of(language).merge(figures)

    @property
    def languages(self) -> list[str]:
        """Those that have words."""
        return sorted(language for language, figures in self.figures.items() if figures.tokens)

    def for_manifest(self, language: str) -> InputReport:
        own, reading = self.figures[language], self.reading
        harmed = {*reading.damaged_files, *reading.cut_off_files, *reading.unreadable_files}
        return InputReport(
            tokens=own.tokens,
            dropped=dict(sorted((own.dropped + own.dropped_before).items())),
            mended=own.mended,
            skipped=self._skipped(),
            damaged_files=sorted(harmed)[:_MOST_RECORDED],
            readings=reading.readings.sentences()[:_MOST_RECORDED],
            case_folded=own.case_folded,
            word_breaker=own.word_breaker,
        )

    def readings(self) -> list[str]:
        return _first_of(self.reading.readings.sentences(), "ways of reading; the manifest lists them", 2 * _MOST_SHOWN)

    def warnings(self, settings: CountSettings) -> Iterator[str]:
        reading = self.reading
        yield from (f"{doubt}." for doubt in _first_of(reading.doubts.sentences(), "such doubts"))
        if self._skipped().keys() - {IN_OTHER_LANGUAGES}:
            yield f"Skipped: {self._losses()}."
        yield from _first_of(self._causes(), "files that were skipped or cut off")
        damaged = sorted(reading.damaged_files - reading.cut_off_files.keys())
        yield from _first_of([f"{file} is damaged in places, or needs --encoding." for file in damaged], "such files")
        yield from warnings_of(self.figures, settings)
        if missing := self._missing(settings):
            yield f"The input has nothing in {', '.join(missing)}; {self._seen()}."
        if len(reading.untagged.sizes.keys() - {""}) > 1 and "und" in self.languages:
            first, second = sorted(file for codes, file in reading.untagged.first_files.items() if codes)[:2]
            yield (
                f"Files such as {first} and {second} are merged as und, though their paths seem to name languages; "
                "to keep them apart, pass --language-from-path with a pattern whose first group is the language."
            )

    def why_empty(self, settings: CountSettings) -> str:
        """The message for an input with no words."""
        lost = f" (skipped: {self._losses()})" if self._skipped() else ""
        if self.other_languages:
            return f"The input has no words in {settings.languages}{lost}; {self._seen()}. Check --languages."
        if causes := self._causes():
            return f"The input has no words{lost}. {causes[0]}"
        if cause := next(filter(None, (why_dropped(figures) for _, figures in sorted(self.figures.items()))), None):
            return f"The input has no words{lost}: {cause}."
        has_no_tags = self.reading.skipped["records_without_language"]
        remedy = "name a language with --language" if has_no_tags else "give text or a word list"
        return f"The input has no words{lost}; {remedy}."

    def _skipped(self) -> dict[str, int]:
        files = {
            "damaged_files": len(self.reading.cut_off_files),
            "unreadable_files": len(self.reading.unreadable_files),
        }
        return dict(sorted((self.reading.skipped + Counter(files)).items()))

    def _losses(self) -> str:
        return ", ".join(f"{count:,} {reason.replace('_', ' ')}" for reason, count in self._skipped().items())

    def _causes(self) -> list[str]:
        return [cause for _, cause in sorted((self.reading.cut_off_files | self.reading.unreadable_files).items())]

    def _missing(self, settings: CountSettings) -> list[str]:
        wanted = wanted_languages(settings.languages)
        return [code for code in wanted if not any(selects(code, language) for language in self.languages)]

    def _seen(self) -> str:
        seen = sorted({*self.languages, *self.other_languages})
        return f"it has {', '.join(_first_of(seen, 'languages', _MOST_TAGS_SHOWN))}"


def _first_of(lines: Collection[str], what: str, most: int = _MOST_SHOWN) -> list[str]:
    rest = [f"and {len(lines) - most:,} more {what}"] if len(lines) > most else []
    return [*list(lines)[:most], *rest]

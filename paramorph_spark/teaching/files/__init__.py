"""The files of `--corrections` and `--headwords`. They are read and checked before any long work."""

import hashlib
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import ExitStack
from typing import Any

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.report import listed
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings import Settings
from paramorph_spark.teaching.files.corrections import read_corrections, spelled_corrections
from paramorph_spark.teaching.files.headwords import proper_names, read_headwords, spelled_headwords
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.text.languages import match_language
from paramorph_spark.text.lookup import Lookup


class LessonFiles:
    """A row with no language is for every language of the run."""

    def __init__(self, settings: Settings, held: ExitStack) -> None:
        if settings.headwords and not settings.lexemes:
            raise InputError("--headwords names lexemes, and those are switched off; leave out one or the other.")
        self._rows = [row for each in settings.corrections for row in read_corrections(each, settings, held)]
        self._entries = [entry for each in settings.headwords for entry in read_headwords(each, settings, held)]
        self._settings = settings
        self.digests: dict[str, Any] = {
            "corrections": _digest(row[1:] for row in self._rows),
            "headwords": _digest(entry[:2] for entry in self._entries),
        }
        """What stands for the files among the settings, so that a resumed run must agree with what they say."""

    def check_early(self, named_languages: Collection[str]) -> None:
        """Refuse now what would be refused once the input is counted, and its languages and spelling are known."""
        settings, tags = self._settings, {row.language for row in self._rows if row.language}
        for language in sorted(tags or named_languages or {settings.language}) if self._rows else ():
            lookup = Lookup(
                language,
                tokenizer=settings.tokenizer,
                spelling=settings.spelling or "fold",
                symbols=settings.symbols or "letters",
                keep_case=settings.keep_case,
                letters=settings.letters or "",
            )
            spelled_corrections([row for row in self._rows if row.language in (None, language)], lookup, warns=False)

    def lessons(
        self, of_run: Collection[str], wanted: Iterable[str], lookup_of: Callable[[str], Lookup]
    ) -> dict[str, Lessons]:
        """For the `wanted` among the languages of the run."""
        if not self._rows and not self._entries:
            return {language: Lessons() for language in wanted}
        rows, entries = (
            _by_language("corrections", self._rows, of_run),
            _by_language("headwords", self._entries, of_run),
        )

        def lessons_of(language: str) -> Lessons:
            lookup = lookup_of(language)
            lexemes, morphs = spelled_corrections(rows[language], lookup)
            headwords = spelled_headwords(entries[language], lookup, language)
            return Lessons(lexemes, morphs, headwords, proper_names(entries[language], lookup))

        return {language: lessons_of(language) for language in wanted}


def _by_language(name: str, rows: Sequence[Any], languages: Collection[str]) -> dict[str, list[Any]]:
    tags = {row.language for row in rows}
    meant = {tag: match_language(tag, languages) for tag in tags if tag}
    if unused := sorted(tag for tag, language in meant.items() if not language):
        log.warning(f"the {name} for {listed(unused)} are not used, since the input has {listed(languages)}.")
    if None in tags and len(languages) > 1:
        log.warning(f"{name} that name no language are used for every language; for one, give LANG=FILE.")
    return {language: [row for row in rows if meant.get(row.language, language) == language] for language in languages}


def _digest(rows: Iterable[Sequence[str | None]]) -> tuple[str, ...]:
    """It depends on neither the order of the rows nor how they were saved."""
    lines = sorted({"\t".join(cell or "" for cell in row) for row in rows})
    return ("sha256:" + hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16],) if lines else ()

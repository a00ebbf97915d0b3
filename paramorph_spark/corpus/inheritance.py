"""What was done to some words before we got them still holds: a counts folder's settings pass to what is made of it."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, Generic, TypeVar

from paramorph_spark.corpus.figures import Figures
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.sources import Source
from paramorph_spark.settings.corpus import UNLESS_INHERITED, WORD_DEFINITION, CountSettings
from paramorph_spark.text.symbols import PHONES
from paramorph_spark.text.words import Tokenizer

S = TypeVar("S", bound=CountSettings)
ENOUGH_FOR_CONTEXT = 500_000
"""Words of running text. With fewer, context harms the lexemes about as often as it helps."""


class Inheritance(Generic[S]):
    """A run's settings, language by language."""

    def __init__(self, settings: S, sources: Iterable[Source] = (), *, context_by_default: bool = False) -> None:
        self.settings, self._context_by_default = settings, context_by_default
        self.report = CountReport()
        """The figures that the sources bring along."""
        self._inherited: dict[str, dict[str, Any]] = {}
        self._with_contexts: set[str] = set()
        self._of_two_definitions: set[str] = set()
        sources = list(sources)
        if settings.symbols is None and any(map(_holds_phones, sources)):
            self.settings = dataclasses.replace(settings, symbols=PHONES)
        for source in sources:
            if source.language and (source.dataset or source.is_wordfreq):
                self._take_over(source, source.language)

    def settings_of(self, language: str, figures: Figures | None = None) -> S:
        """The settings that hold for a language. With its `figures`, they say how it was in fact counted."""
        defaults = {name: value for name, value in UNLESS_INHERITED.items() if getattr(self.settings, name) is None}
        inherited = dict(self._inherited.get(language, {}))
        if figures and figures.has_running_text:
            inherited.pop("count_by", None)
            if self._context_by_default and self.settings.context is None:
                defaults["context"] = figures.running_words >= ENOUGH_FOR_CONTEXT
        elif figures:
            inherited.setdefault("count_by", "tokens")
            if language not in self._with_contexts:
                inherited["context"] = False
        return dataclasses.replace(self.settings, **defaults | inherited)

    def tokenizer_of(self, language: str, kind: str | None = None, *, is_split: bool = False) -> Tokenizer:
        """For reading a language's records. `kind` is another than the run's."""
        own = self.settings_of(language)
        return Tokenizer(
            language,
            tokenizer=kind or self.settings.tokenizer,
            spelling=own.spelling or "",
            letters=own.letters or "",
            definition=own.word_definition or WORD_DEFINITION,
            is_split=is_split,
            keep_case=self.settings.keep_case,
            drop_capitalized=self.settings.drop_capitalized,
        )

    def warnings(self, report: CountReport) -> Iterator[str]:
        """Of the settings that were asked for, and could not apply."""
        actual = {language: self.settings_of(language, report.figures[language]) for language in report.languages}
        for name, value in (("count_by", "documents"), ("tokenizer", "whitespace")):
            others = [language for language, own in actual.items() if getattr(own, name) != value]
            if getattr(self.settings, name) == value and others:
                flag = f"--{name.replace('_', '-')} {value}"
                yield f"{flag} does not apply to {', '.join(others)}, whose words came with their counts."
        if mixed := ", ".join(sorted(self._of_two_definitions)):
            yield f"The counts of {mixed} differ in their definition of a word; new text will be read by the oldest."
        without = [language for language, own in actual.items() if not own.context]
        if self.settings.context and without:
            yield f"--context does not apply to {', '.join(without)}: it needs running text, or `count --context`."

    def _take_over(self, source: Source, language: str) -> None:
        if _holds_phones(source) != (self.settings.symbols == PHONES):
            held = "phones" if _holds_phones(source) else "words in letters, and no phones"
            raise InputError(f"{source.file} holds {held}; check --symbols.")
        if source.dataset is None:
            self.report.of(language).case_folded = True
            return
        manifest = source.dataset.manifest
        for name in ("keep_case", "drop_capitalized"):
            if getattr(self.settings, name) and not (manifest.setting("keep_case") or manifest.setting(name)):
                flag = f"--{name.replace('_', '-')}"
                raise InputError(f"{source.file} was counted in lower case; count again with {flag}.")
        if self.settings.spelling == "exact" and manifest.setting("spelling") == "fold":
            raise InputError(f"{source.file} was counted with its spellings folded; count again with --spelling exact.")
        for name in ("letters", "word_definition"):
            if (given := getattr(self.settings, name)) not in (None, manifest.setting(name)):
                flag = f"--{name.replace('_', '-')}"
                raise InputError(f"{source.file} was not counted with {flag} {given!r}; count again, or leave it out.")
        left_open = [name for name in ("spelling", "symbols", "letters") if getattr(self.settings, name) is None]
        inherited = self._inherited.setdefault(language, {})
        definition = manifest.lookup().definition
        definitions = {definition, inherited.get("word_definition", definition)}
        inherited["word_definition"] = min(definitions)
        if len(definitions) > 1:
            self._of_two_definitions.add(language)
        if source.dataset.has("contexts"):
            self._with_contexts.add(language)
            inherited["context"] = self.settings.context is not False
        for name in ("tokenizer", "count_by", *left_open):
            if inherited.setdefault(name, manifest.setting(name)) != manifest.setting(name):
                remedy = "pass --spelling fold" if name == "spelling" else "count them alike"
                raise InputError(f"{source.file} differs in {name} from other counts of {language}; {remedy}.")
        before = manifest.input
        figures = Figures(
            dropped_before=Counter(before.dropped),
            cautions_before=set(manifest.cautions),
            mended=before.mended,
            case_folded=before.case_folded,
            word_breaker=before.word_breaker,
        )
        self.report.of(language).merge(figures)


def _holds_phones(source: Source) -> bool:
    return source.dataset is not None and source.dataset.manifest.setting("symbols") == PHONES

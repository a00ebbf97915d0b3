"""What a command holds while it runs: its input, its output folder, its engine and its progress."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any, Generic, NamedTuple, TypeVar

import pyarrow as pa

from paramorph_spark.corpus.cautions import cautions_of
from paramorph_spark.corpus.contexts.sample import LEAST_WORDS, Sample
from paramorph_spark.corpus.foreign.comparing import Counted
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.local import LocalWords
from paramorph_spark.corpus.report import CountReport
from paramorph_spark.dataset.cautions import FOREIGN_WORDS
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.publishing import open_output
from paramorph_spark.dataset.reading import LanguageDataset, folder_of
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.checks import checked_settings
from paramorph_spark.inputs.sources import find_sources
from paramorph_spark.model.analysis import Ranking
from paramorph_spark.pipeline.destinations import Folder
from paramorph_spark.pipeline.engines import LocalEngine, Material, Placement, Words
from paramorph_spark.pipeline.foreign import Choice, ForeignWords
from paramorph_spark.pipeline.methods import method_named
from paramorph_spark.pipeline.roster import Outcome, kept_outcomes, outcomes_of_finished_run, run_entry
from paramorph_spark.runtime.compiler.ahead import compile_ahead
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.progress import Progress
from paramorph_spark.runtime.spark.presence import under_spark_submit
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import CountSettings, Settings
from paramorph_spark.settings.corpus import UNLESS_INHERITED, LexiconSettings
from paramorph_spark.teaching.files import LessonFiles
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.text.languages import selects, wanted_languages
from paramorph_spark.text.symbols import LETTERS

S = TypeVar("S", bound=CountSettings)
_NO_WORDS = "its input has no words"


class Input(NamedTuple):
    """The INPUT arguments of a command, or else a program's pandas or Spark frame."""

    paths: Sequence[str | os.PathLike[str]] = ()
    frame: Any = None


class Run(ExitStack, Generic[S]):
    """Entering it finds the input and chooses the engine. Leaving it gives back Spark, and then the folder."""

    def __init__(
        self,
        source: Input,
        settings: S,
        placement: Placement,
        *,
        out: str | os.PathLike[str] | None = None,
        quiet: bool = False,
    ) -> None:
        super().__init__()
        self.settings, self.report = checked_settings(settings), CountReport()
        self._source, self._placement, self._out_path = source, placement, out
        self._mark: Location | None = None
        self._progress = Progress(quiet=quiet)
        self._finished: Mapping[str, LanguageDataset] = {}
        self._with_foreign_words: Collection[str] = ()

    def __enter__(self) -> Run[S]:
        with ExitStack() as on_failure:
            on_failure.push(self)
            self._folder_stack = self.enter_context(ExitStack())
            self.engine = self.enter_context(self._spark_engine() if self._placement.wants_spark() else LocalEngine())
            # A path may need the credentials of the session that the engine has just started.
            self._out = None if self._out_path is None else Location.of(self._out_path)
            self._sources = find_sources(self._source.paths, self.settings, self._out, self._folder_stack)
            if isinstance(self.settings, Settings):
                self._read_lessons(self.settings)
            self._foreign = ForeignWords(self.settings, self._folder_stack)
            self._fingerprint = self._foreign.fingerprint(self._sources.fingerprint)
            if self.engine.name == "local" and self._placement.needs_spark_for(self._sources.sources):
                self.engine = self.enter_context(self._spark_engine())
            on_failure.pop_all()
        return self

    def _read_lessons(self, settings: Settings) -> None:
        self._lesson_files = files = LessonFiles(settings, self._folder_stack)
        if not any(source.dataset for source in self._sources.sources):
            # A counts folder brings a spelling of its own, and takes no time to read.
            files.check_early(self._sources.named_languages)
        self.settings = dataclasses.replace(self.settings, **files.digests)

    def _spark_engine(self) -> LocalEngine:
        from paramorph_spark.pipeline.spark_engine import SparkEngine

        engine = SparkEngine(self._placement)
        if under_spark_submit():
            # YARN gives a job 100 seconds to make its session, and listing the input may take longer.
            engine.session()
        return engine

    def open_folder(self, *, overwrite: bool) -> Folder:
        """Take the output folder. A run that is resumed there goes on with the settings that it began with."""
        assert self._out is not None
        opened = open_output(self._out, self._fingerprint, self.settings, overwrite=overwrite)
        output = self._folder_stack.enter_context(opened)
        self._finished, self._mark = output.survey(), output.lock
        for dataset in self._finished.values():
            left_open = (name for name in UNLESS_INHERITED if getattr(self.settings, name) is None)
            self.settings = dataclasses.replace(self.settings, **{n: dataset.manifest.asked_for(n) for n in left_open})
        return Folder(output)

    def outcomes_if_finished(self) -> list[Outcome] | None:
        """None unless it is known, with nothing read, that the folder has every language already."""
        if self._sources.all_in(self._finished):
            return kept_outcomes(self._finished)
        return outcomes_of_finished_run(self._finished)

    def stage(self, name: str) -> AbstractContextManager[Callable[[str], None]]:
        return self._progress.stage(name, self.engine.name)

    def count(self) -> Words:
        """Count the input, fill in `report`, and tell the user what was read and lost."""
        # A folder that version 0.1 began is finished as that would have done it.
        is_new = not any(each.manifest.package_version.startswith("0.1.") for each in self._finished.values())
        by_default = is_new and isinstance(self.settings, Settings) and self.settings.lexemes
        self._inheritance = Inheritance(self.settings, self._sources.sources, context_by_default=by_default)
        compile_ahead(*_scenes_for(self.settings))
        with self.stage("counting"):
            self._foreign.read()
            self.engine.check_machines(self._sources.sources, self.settings, self._mark)
            counts, self.report = self.engine.count_words(self._material, self._inheritance)
        self.report.merge(self._inheritance.report)
        self.report.reading.merge(self._sources.report)
        for reading in self.report.readings():
            log.info("read %s", reading)
        if not self.report.languages:
            raise InputError(self.report.why_empty(self.settings))
        names = [outcome.language for outcome in self.empty_outcomes()]
        likewise = f" Likewise {', '.join(names[1:])}." if names[1:] else ""
        empty = [f"{names[0]} is skipped: {_NO_WORDS}.{likewise}"] if names else []
        for warning in (*self.report.warnings(self.settings), *self._inheritance.warnings(self.report), *empty):
            log.warning("%s", warning)
        return counts

    @contextmanager
    def contexts(self, counts: Words, languages: Iterable[str]) -> Iterator[Any]:
        """The stage of the second pass, for those of the languages that have one. Where none has, it gives None."""
        chosen = [name for name in languages if self._inheritance.settings_of(name, self.report.figures[name]).context]
        if not chosen:
            yield None
            return
        reach = self.settings.skip_top + self.settings.max_words if isinstance(self.settings, Settings) else 0
        if isinstance(self.settings, Settings):
            compile_ahead("context")
        with self.stage("contexts"):
            commonest = counts.choose_lexicons(chosen, LexiconSettings(max_words=max(reach, LEAST_WORDS)))
            tables, figures = commonest.fetch(chosen).tables, self.report.figures
            samples = {name: Sample.of(words, figures[name].running_words) for name, words in tables.items()}
            yield self.engine.count_contexts(self._material, self._inheritance, samples)

    def choose_lexicons(self: Run[Settings], counts: Words, languages: Sequence[str]) -> Choice:
        def letters_of(language: str) -> str:
            return self._inheritance.tokenizer_of(language).letters

        choice = self._foreign.choose_lexicons(Counted.of(counts, self.report), languages, self.settings, letters_of)
        self._with_foreign_words = choice.cautioned
        return choice

    @property
    def _material(self) -> Material:
        return Material(self._sources.sources, self._source.frame)

    def empty_outcomes(self) -> list[Outcome]:
        """For the languages that the user named, and that turned out to have no words."""
        wanted = wanted_languages(self.settings.languages)
        empty = sorted(self._sources.named_languages - set(self.report.languages))
        chosen = (name for name in empty if not wanted or any(selects(code, name) for code in wanted))
        return [Outcome(language, "skipped", _NO_WORDS) for language in chosen]

    def manifest_of(self, language: str) -> Manifest:
        """All that is known of a language before it is refined."""
        actual = dataclasses.asdict(self._inheritance.settings_of(language, self.report.figures[language]))
        foreign_words = [FOREIGN_WORDS] if language in self._with_foreign_words else []
        return Manifest(
            language,
            settings=actual,
            asked={name: value for name, value in dataclasses.asdict(self.settings).items() if value != actual[name]},
            fingerprint=self._fingerprint if self._source.frame is None else "",
            input=self.report.for_manifest(language),
            cautions=[*foreign_words, *cautions_of(self.report.figures[language], self.settings)],
            facts={"engine": self.engine.name},
            seconds=dict(self._progress.seconds),
        )

    def manifests_of(self, languages: Iterable[str], ended: Iterable[Outcome]) -> dict[str, Manifest]:
        """As they are published: with all that the same command needs, to see later that nothing is left to do."""
        facts, manifests = {"run": run_entry(self.report.languages, ended)}, map(self.manifest_of, languages)
        return {each.language: dataclasses.replace(each, facts=each.facts | facts) for each in manifests}

    def lessons(self: Run[Settings], languages: Sequence[str]) -> dict[str, Lessons]:
        """Each language's corrections and headwords, spelled as its words are."""
        if self._out is not None:
            _warn_of_lessons_left_out(self._out, languages, self.settings)
        return self._lesson_files.lessons(
            self.report.languages, languages, lambda name: self.manifest_of(name).lookup()
        )

    def rank(self: Run[Settings], lexicons: Words, sizes: Mapping[str, int], language: str = "") -> dict[str, Ranking]:
        """The top N of each lexicon that `sizes` names. They are named by their languages, or are all of `language`."""
        if not sizes or not method_named(self.settings.method).needs_ranking:
            return {}
        with self.stage("ranking") as show:
            if any(self._inheritance.settings_of(language or name).symbols != LETTERS for name in sizes):
                tables = lexicons.fetch(sizes).tables
                lexicons = LocalWords({name: self._in_symbols(language or name, tables[name]) for name in sizes})
            return self.engine.rank(lexicons, sizes, self.settings, show)

    def _in_symbols(self, language: str, lexicon: pa.Table) -> pa.Table:
        words = lexicon["word"].to_pylist()
        if symbols := self.manifest_of(language).lookup().symbols_of(words):
            return lexicon.set_column(0, "word", pa.array(map(symbols.encode, words), pa.string()))
        return lexicon


def _warn_of_lessons_left_out(out: Location, languages: Sequence[str], settings: Settings) -> None:
    """Where these languages are to be overwritten."""
    present = {child.name for child in out.children()}
    folders = {language: folder for language in languages if (folder := folder_of(out, language)).name in present}
    for name in (name for name in ("corrections", "headwords") if not getattr(settings, name)):
        if taught := [language for language, folder in folders.items() if (folder / name).exists()]:
            log.warning(
                "%s had %s, and this run has none; to keep them, give --%s again.", ", ".join(taught), name, name
            )


def _scenes_for(settings: CountSettings) -> Iterator[str]:
    """The parts of the rehearsal whose kernels the run is sure to call."""
    yield "counting"
    if isinstance(settings, Settings):
        if settings.method not in ("none", "linguistica"):
            yield "method"
        if settings.lexemes:
            yield "lexemes"
        if settings.lexemes and (settings.corrections or settings.headwords):
            yield "teaching"

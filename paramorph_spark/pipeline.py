"""The flow: count, choose the lexicons, rank on Spark, then refine and publish each language."""

import dataclasses
import functools
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

import pyarrow as pa
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

from paramorph_spark.corpus.counting import Counts, count_words
from paramorph_spark.corpus.lexicon import choose_lexicons
from paramorph_spark.corpus.sources import find_sources
from paramorph_spark.dataset.counts import PARTS, write_counts
from paramorph_spark.dataset.publishing import Output, open_output
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.methods import RANKING_METHODS, Outcome, Refinement, analyse_lexicon, lexicon_of
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.progress import Progress
from paramorph_spark.ranking.top_n import Ranking, rank_subhypotheses
from paramorph_spark.settings import CountSettings, Settings
from paramorph_spark.spark.dispatch import on_driver, on_executors
from paramorph_spark.spark.frames import kept
from paramorph_spark.spark.session import spark_session
from paramorph_spark.storage import Location

LARGEST_LEXICON = 2_000_000
"""One language is refined in one process."""
_QUICK_RUN_WORDS = 150_000
"""Beyond about this many words, Java's optimizing compiler earns back its time."""
Path = str | os.PathLike[str]


def learn(
    inputs: Sequence[str],
    out: Path,
    settings: Settings,
    *,
    master: str | None = None,
    overwrite: bool = False,
    refine_on: str = "driver",
) -> list[Outcome]:
    """Learn every language of `inputs` that `out` still lacks."""
    progress = Progress()
    with _counted(inputs, out, settings, master, overwrite, progress) as (counts, output, finished, stack):
        missing = counts.frame.where(~F.col("language").isin(list(finished)))
        with progress.stage("lexicon"):
            lexicon = stack.enter_context(kept(choose_lexicons(missing, settings, long_tail=counts.bulk)))
            sizes = dict.fromkeys(counts.reports.keys() - finished.keys(), 0) | _sizes(lexicon)
        outcomes = [_kept(dataset) for dataset in finished.values()]
        outcomes += [outcome for language, size in sizes.items() if (outcome := _unfit(language, size, settings))]
        languages = sorted(sizes.keys() - {outcome.language for outcome in outcomes})
        if not languages and not finished:
            raise InputError(f"Nothing can be learned: {min(outcomes, key=lambda o: o.status).reason}.")
        with progress.stage("ranking") as report:
            fit = lexicon.where(F.col("language").isin(languages))
            rankings = rank_subhypotheses(fit, settings, report) if settings.method in RANKING_METHODS else {}
        work = {}
        for language in languages:
            ranking = rankings.get(language)
            if ranking and settings.search == "exact" and not ranking.proven:
                outcomes.append(Outcome(language, "failed", "the proof outgrew the driver; use --search auto"))
                continue
            entries = {
                "method": settings.method,
                "log_probability": None,
                "top_n_proven": ranking and ranking.proven,
                "search": ranking and ("exact" if ranking.proven else "beam"),
                "input": counts.reports[language],
                "seconds": dict(progress.seconds),
            }
            work[language] = Refinement(language, ranking.subhypotheses if ranking else (), entries, settings, output)
        with progress.stage("refining") as report:
            for outcome in (on_driver if refine_on == "driver" else on_executors)(lexicon, sizes, work):
                report(f"{outcome.language} {outcome.status}")
                outcomes.append(outcome)
    return sorted(outcomes, key=lambda outcome: outcome.language)


def count(
    inputs: Sequence[str], out: Path, settings: CountSettings, *, master: str | None = None, overwrite: bool = False
) -> list[Outcome]:
    """Write the counts of every language of `inputs` that `out` still lacks."""
    own = CountSettings(**{field.name: getattr(settings, field.name) for field in dataclasses.fields(CountSettings)})
    progress = Progress()
    with _counted(inputs, out, own, master, overwrite, progress) as (counts, output, finished, _):
        drafts = {language: output.draft() for language in counts.reports if language not in finished}
        outcomes = [Outcome(name, "kept", words=dataset.row_count("counts")) for name, dataset in finished.items()]
        with progress.stage("writing"):
            if counts.bulk:
                parts = counts.frame.mapInArrow(functools.partial(write_counts, drafts=drafts), PARTS).toArrow()
                written = parts.to_pylist()
            else:
                written = [b.to_pylist()[0] for b in write_counts(counts.frame.toArrow().to_batches(), drafts)]
            for language, draft in drafts.items():
                files = {part["file"]: part["rows"] for part in written if part["language"] == language}
                entries = {"input": counts.reports[language], "seconds": progress.seconds}
                output.publish(draft, language, {"counts": files}, entries)
                outcomes.append(Outcome(language, "done", words=sum(files.values())))
    return sorted(outcomes, key=lambda outcome: outcome.language)


def analyse(spark: SparkSession, counts: DataFrame, settings: Settings) -> Iterator[tuple[str, Analysis]]:
    """(language, word, count) -> each language's analysis, with nothing written."""
    with kept(choose_lexicons(counts, settings)) as lexicon:
        sizes = _sizes(lexicon)
        for language, size in sizes.items():
            if size > LARGEST_LEXICON:
                raise InputError(f"{language} has {size:,} words; set max_words to {LARGEST_LEXICON} or less.")
        rankings = rank_subhypotheses(lexicon, settings) if settings.method in RANKING_METHODS else {}
        if settings.search == "exact" and not all(ranking.proven for ranking in rankings.values()):
            raise InputError("The proof outgrew the driver; use search='auto'.")

        def refine(language: str, rows: pa.Table) -> tuple[str, Analysis]:
            ranking = rankings.get(language, Ranking([], proven=False))
            return language, analyse_lexicon(lexicon_of(rows), settings, ranking.subhypotheses)

        yield from on_driver(lexicon, sizes, {language: functools.partial(refine, language) for language in sizes})


@contextmanager
def _counted(
    inputs: Sequence[str], out: Path, settings: CountSettings, master: str | None, overwrite: bool, progress: Progress
) -> Iterator[tuple[Counts, Output, dict[str, LanguageDataset], ExitStack]]:
    """Check the call, take the output folder and count. Spark starts only once the cheap checks have passed."""
    sources = find_sources(inputs, settings)
    with ExitStack() as stack:
        output = stack.enter_context(open_output(Location.of(out), sources.fingerprint, settings, overwrite=overwrite))
        output.survey()
        most = getattr(settings, "max_words", 0)
        long_run = sources.bulk or sum(min(most, source.size // 5) for source in sources.sources) > _QUICK_RUN_WORDS
        session = spark_session(master, bulk=long_run)
        with progress.stage("counting"):
            counts = stack.enter_context(count_words(lambda: stack.enter_context(session), sources, settings))
        for warning in counts.warnings:
            progress.warn(warning)
        yield counts, output, output.survey(counts.reports), stack


def _sizes(lexicon: DataFrame) -> dict[str, int]:
    return {row["language"]: row["count"] for row in lexicon.groupBy("language").count().collect()}


def _kept(dataset: LanguageDataset) -> Outcome:
    words, suffixes, paradigms = map(dataset.row_count, ("words", "suffixes", "paradigms"))
    return Outcome(dataset.language, "kept", "", words, suffixes, paradigms)


def _unfit(language: str, size: int, settings: Settings) -> Outcome | None:
    if size > LARGEST_LEXICON:
        reason = f"{size:,} words are too many for one process; set --max-words to {LARGEST_LEXICON} or less"
        return Outcome(language, "failed", reason, size)
    if size == 0:
        return Outcome(language, "skipped", "no words are left; lower --skip-top or --min-count")
    if size < settings.min_words:
        return Outcome(language, "skipped", f"{size:,} words are fewer than --min-words {settings.min_words}", size)
    return None

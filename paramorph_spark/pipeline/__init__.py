"""The flow: count, choose the lexicons, rank on Spark, then refine and publish each language."""

import dataclasses
import functools
import os
from collections.abc import Callable, Iterator, Sequence

import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as F

from paramorph_spark.corpus.lexicon import choose_lexicons, lexicon_sizes
from paramorph_spark.corpus.saving import publish_counts
from paramorph_spark.dataset.publishing import open_output
from paramorph_spark.model.analysis import Analysis, Ranking
from paramorph_spark.pipeline.methods import RANKING_METHODS, Refinement, analyse_lexicon, lexicon_of
from paramorph_spark.pipeline.roster import Outcome, Roster, kept_outcomes
from paramorph_spark.pipeline.run import Run
from paramorph_spark.ranking.top_n import rank_subhypotheses
from paramorph_spark.runtime.spark.dispatch import on_driver, on_executors
from paramorph_spark.runtime.spark.frames import kept
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import CountSettings, Settings


def learn(
    inputs: Sequence[str],
    out: str | os.PathLike[str],
    settings: Settings,
    *,
    master: str | None = None,
    overwrite: bool = False,
    refine_on: str = "driver",
) -> list[Outcome]:
    """Learn every language of `inputs` that `out` still lacks."""
    run = Run(inputs, settings, master)
    with open_output(Location.of(out), run.sources.fingerprint, settings, overwrite=overwrite) as output, run:
        if run.sources.all_in(finished := output.survey()):
            return kept_outcomes(finished)
        counts = run.count()
        finished = output.survey(counts.reports)

        with run.progress.stage("lexicon"):
            missing = counts.frame.where(~F.col("language").isin(list(finished)))
            lexicon = run.enter_context(kept(choose_lexicons(missing, settings, long_tail=counts.bulk)))
            sizes = dict.fromkeys(counts.reports.keys() - finished.keys(), 0) | lexicon_sizes(lexicon)
            roster = Roster(sizes, settings, kept_outcomes(finished))

        with run.progress.stage("ranking") as report:
            rankings = _rank(lexicon, roster, settings, report)

        with run.progress.stage("refining") as report:
            work = {
                name: Refinement(name, rankings.get(name), counts.reports[name], run.progress.seconds, settings, output)
                for name in roster.sizes
            }
            # Once the driver has every lexicon, Spark's memory and executors are given back.
            dispatch = functools.partial(on_driver, on_fetched=run.close) if refine_on == "driver" else on_executors
            for outcome in dispatch(lexicon, sizes, work):
                report(f"{outcome.language} {outcome.status}")
                roster.settle(outcome)
    return roster.outcomes


def analyse(counts: DataFrame, settings: Settings) -> Iterator[tuple[str, Analysis]]:
    """(language, word, count) -> each language's analysis, with nothing written."""
    with kept(choose_lexicons(counts, settings)) as lexicon:
        roster = Roster(lexicon_sizes(lexicon), settings, strict=True)
        rankings = _rank(lexicon, roster, settings, lambda _: None)

        def refine(name: str, rows: pa.Table) -> tuple[str, Analysis]:
            return name, analyse_lexicon(lexicon_of(rows), settings, rankings.get(name))

        yield from on_driver(lexicon, roster.sizes, {name: functools.partial(refine, name) for name in roster.sizes})


def _rank(lexicon: DataFrame, roster: Roster, settings: Settings, report: Callable[[str], None]) -> dict[str, Ranking]:
    if settings.method not in RANKING_METHODS:
        return {}
    rankings = rank_subhypotheses(lexicon.where(F.col("language").isin(list(roster.sizes))), settings, report)
    for language, ranking in rankings.items():
        if settings.search == "exact" and not ranking.proven:
            roster.settle(Outcome(language, "failed", "the proof outgrew the driver; use --search auto"))
    return rankings


def count(
    inputs: Sequence[str],
    out: str | os.PathLike[str],
    settings: CountSettings,
    *,
    master: str | None = None,
    overwrite: bool = False,
) -> list[Outcome]:
    """Write the counts of every language of `inputs` that `out` still lacks."""
    own = CountSettings(**{field.name: getattr(settings, field.name) for field in dataclasses.fields(CountSettings)})
    run = Run(inputs, own, master)
    with open_output(Location.of(out), run.sources.fingerprint, own, overwrite=overwrite) as output, run:
        if run.sources.all_in(finished := output.survey()):
            return kept_outcomes(finished)
        counts = run.count()
        finished = output.survey(counts.reports)
        with run.progress.stage("writing"):
            sizes = publish_counts(counts, counts.reports.keys() - finished.keys(), output, run.progress.seconds)
    written = [Outcome(language, "done", words=size) for language, size in sizes.items()]
    return sorted(kept_outcomes(finished) + written, key=lambda outcome: outcome.language)

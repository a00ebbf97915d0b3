"""What happens to one language after ranking. No Spark, so it runs the same on the driver and on an executor."""

import time
from dataclasses import dataclass, replace
from typing import Any

import pyarrow as pa

from paramorph_spark.dataset.publishing import Output
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_tables
from paramorph_spark.lexemes.learner import learn_lexemes
from paramorph_spark.linguistica.learner import learn_linguistica
from paramorph_spark.model.analysis import Analysis, Ranking
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.morphs.learner import learn_morphs
from paramorph_spark.pipeline.roster import Outcome
from paramorph_spark.search.learner import learn_stems
from paramorph_spark.settings import Settings

RANKING_METHODS = ("paramorph", "directed")


def analyse_lexicon(lexicon: Lexicon, settings: Settings, ranking: Ranking | None = None) -> Analysis:
    start = time.perf_counter()
    if settings.method == "linguistica":
        analysis = learn_linguistica(lexicon, settings)
    else:
        analysis = learn_stems(lexicon, ranking.subhypotheses if ranking else (), settings)
    seconds = {"method": round(time.perf_counter() - start, 2)}
    if settings.lexemes:
        start = time.perf_counter()
        analysis = learn_lexemes(analysis, settings)
        seconds["lexemes"] = round(time.perf_counter() - start, 2)
        start = time.perf_counter()
        analysis = learn_morphs(analysis)
        seconds["morphs"] = round(time.perf_counter() - start, 2)
    facts = {
        "method": settings.method,
        "log_probability": None,
        "top_n_proven": ranking and ranking.proven,
        "search": ranking and ("exact" if ranking.proven else "beam"),
    }
    return replace(analysis, facts={**facts, **analysis.facts, "seconds": seconds})


def lexicon_of(rows: pa.Table) -> Lexicon:
    rows = rows.sort_by([("count", "descending"), ("word", "ascending")])
    return Lexicon(rows["word"].to_pylist(), rows["count"].to_pylist())


@dataclass(frozen=True)
class Refinement:
    """One language's work from its lexicon to its published folder."""

    language: str
    ranking: Ranking | None
    input: dict[str, Any]
    seconds: dict[str, float]
    """With `input`, what the manifest says of the earlier stages."""
    settings: Settings
    output: Output

    def __call__(self, rows: pa.Table) -> Outcome:
        start = time.perf_counter()
        try:
            analysis = analyse_lexicon(lexicon_of(rows), self.settings, self.ranking)
            tables, draft = build_tables(self.language, analysis), self.output.draft()
            entries = {**analysis.facts, "input": self.input, "seconds": self.seconds | analysis.facts["seconds"]}
            self.output.publish(draft, self.language, write_tables(draft, tables), entries)
        except Exception as error:
            return Outcome(self.language, "failed", f"{type(error).__name__}: {error}")
        words, suffixes, paradigms = (len(tables[name]) for name in ("words", "suffixes", "paradigms"))
        return Outcome(self.language, "done", "", words, suffixes, paradigms, time.perf_counter() - start)

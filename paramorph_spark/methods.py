"""What happens to one language after ranking. No Spark, so it runs the same on the driver and on an executor."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import pyarrow as pa

from paramorph_spark.dataset.publishing import Output
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_tables
from paramorph_spark.lexemes.learner import learn_lexemes
from paramorph_spark.linguistica.learner import learn_linguistica
from paramorph_spark.model.analysis import Analysis, SubHypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.search.learner import learn_stems
from paramorph_spark.settings import Settings

RANKING_METHODS = ("paramorph", "directed")


def analyse_lexicon(lexicon: Lexicon, settings: Settings, subhypotheses: Sequence[SubHypothesis] = ()) -> Analysis:
    start = time.perf_counter()
    if settings.method == "linguistica":
        analysis = learn_linguistica(lexicon, settings)
    else:
        analysis = learn_stems(lexicon, subhypotheses, settings)
    seconds = {"method": round(time.perf_counter() - start, 2)}
    if settings.lexemes:
        start = time.perf_counter()
        analysis = learn_lexemes(analysis, settings)
        seconds["lexemes"] = round(time.perf_counter() - start, 2)
    return replace(analysis, facts={**analysis.facts, "seconds": seconds})


def lexicon_of(rows: pa.Table) -> Lexicon:
    rows = rows.sort_by([("count", "descending"), ("word", "ascending")])
    return Lexicon(rows["word"].to_pylist(), rows["count"].to_pylist())


@dataclass(frozen=True)
class Outcome:
    """A row of the table that ends a run."""

    language: str
    status: str
    """`done`, `kept` from an earlier run, `skipped` or `failed`."""
    reason: str = ""
    words: int = 0
    suffixes: int = 0
    paradigms: int = 0
    seconds: float = 0


@dataclass(frozen=True)
class Refinement:
    """One language's work from its lexicon to its published folder."""

    language: str
    subhypotheses: Sequence[SubHypothesis]
    entries: dict[str, Any]
    settings: Settings
    output: Output

    def __call__(self, rows: pa.Table) -> Outcome:
        start = time.perf_counter()
        try:
            analysis = analyse_lexicon(lexicon_of(rows), self.settings, self.subhypotheses)
            tables, draft = build_tables(self.language, analysis), self.output.draft()
            entries = {**self.entries, **analysis.facts, "seconds": self.entries["seconds"] | analysis.facts["seconds"]}
            self.output.publish(draft, self.language, write_tables(draft, tables), entries)
        except Exception as error:
            return Outcome(self.language, "failed", f"{type(error).__name__}: {error}")
        words, suffixes, paradigms = (len(tables[name]) for name in ("words", "suffixes", "paradigms"))
        return Outcome(self.language, "done", "", words, suffixes, paradigms, time.perf_counter() - start)

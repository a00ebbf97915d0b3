"""What happens to one language after ranking. It runs the same on the driver and on an executor."""

import time
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from paramorph_spark.corpus.lexicon import as_lexicon
from paramorph_spark.dataset.cautions import cautions_of_words, in_order
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.respelling import respelled
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.model.analysis import Ranking
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.pipeline.destinations import Destination, Learned
from paramorph_spark.pipeline.methods import analyse_lexicon
from paramorph_spark.pipeline.roster import Outcome
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings.config import load_settings
from paramorph_spark.teaching.lessons import NO_LESSONS, Lessons


@dataclass(frozen=True)
class Refinement:
    """One language's work, from its lexicon to its place in the destination."""

    manifest: Manifest
    """As far as the earlier stages have filled it in."""
    ranking: Ranking | None
    destination: Destination
    foreign: pa.Table | None = None
    """What `--drop-foreign` left out of the lexicon."""
    lessons: Lessons = NO_LESSONS

    def __call__(self, rows: pa.Table) -> Outcome:
        start, language = time.perf_counter(), self.manifest.language
        try:
            learned = refine(as_lexicon(rows), self.manifest, self.ranking, self.lessons)
            if self.foreign is not None:
                foreign = pa.table(
                    [pa.repeat(language, len(self.foreign)), *self.foreign.columns], schema=SCHEMAS["foreign"]
                )
                learned = learned._replace(tables={**learned.tables, "foreign": foreign})
            self.destination.keep(learned)
        except Exception as error:
            if self.destination.is_strict:
                raise
            log.debug("%s failed", language, exc_info=True)
            return Outcome(language, "failed", f"{type(error).__name__}: {error}")
        words, suffixes, paradigms = (len(learned.tables[name]) for name in ("words", "suffixes", "paradigms"))
        seconds, cautions = time.perf_counter() - start, tuple(learned.manifest.cautions)
        return Outcome(language, "done", "", words, suffixes, paradigms, seconds, cautions)


def refine(lexicon: Lexicon, manifest: Manifest, ranking: Ranking | None, lessons: Lessons = NO_LESSONS) -> Learned:
    """Every stage sees a symbol of several letters as one letter, and the tables spell it out again."""
    if symbols := manifest.lookup().symbols_of(lexicon.words):
        lexicon = replace(lexicon, words=list(map(symbols.encode, lexicon.words)))
    settings = load_settings(**manifest.settings)
    analysis = analyse_lexicon(lexicon, settings, ranking, lessons.respelled(symbols.encode) if symbols else lessons)
    tables = build_tables(manifest.language, analysis)
    if lexicon.vectors is not None:
        tables["vectors"] = _vectors_table(tables["words"], lexicon.vectors)
    facts = dict(analysis.facts)
    seconds = manifest.seconds | facts.pop("seconds")
    cautions = in_order([*manifest.cautions, *cautions_of_words(tables["words"], settings)])
    manifest = replace(manifest, facts=manifest.facts | facts, seconds=seconds, cautions=cautions)
    tables = respelled(tables, symbols.decode) if symbols else tables
    return Learned(manifest, tables | lessons.tables(manifest.language))


def _vectors_table(words: pa.Table, vectors: np.ndarray) -> pa.Table:
    lists = pa.ListArray.from_arrays(np.arange(0, vectors.size + 1, vectors.shape[1]), vectors.ravel())
    return pa.table([words["language"], words["word"], lists], schema=SCHEMAS["vectors"]).filter(vectors.any(axis=1))

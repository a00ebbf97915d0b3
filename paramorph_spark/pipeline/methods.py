"""The table of methods, and the stages that follow any of them."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from paramorph_spark.errors import InputError
from paramorph_spark.model.analysis import Analysis, Ranking, SubHypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer_files import shipped_hashes
from paramorph_spark.settings import Settings
from paramorph_spark.teaching.binding import with_given_lexemes, with_given_morphs
from paramorph_spark.teaching.lessons import NO_LESSONS, Lessons


class Method(NamedTuple):
    learn: Callable[[Lexicon, Sequence[SubHypothesis], Settings], Analysis]
    needs_ranking: bool


# A stage is imported only when it runs, since loading its kernels takes as long as learning a small lexicon.
def _search(lexicon: Lexicon, top_n: Sequence[SubHypothesis], settings: Settings) -> Analysis:
    from paramorph_spark.search.learner import learn_stems

    return learn_stems(lexicon, top_n, settings)


def _linguistica(lexicon: Lexicon, _: Sequence[SubHypothesis], settings: Settings) -> Analysis:
    from paramorph_spark.linguistica.learner import learn_linguistica

    return learn_linguistica(lexicon, settings)


def _whole_words(lexicon: Lexicon, _: Sequence[SubHypothesis], settings: Settings) -> Analysis:
    return Analysis.from_stems(lexicon, list(lexicon.words))


def _fitted_stages(analysis: Analysis, settings: Settings, lessons: Lessons) -> Iterator[tuple[str, Analysis]]:
    """Each stage's name, and the analysis after it. They follow the method, and `--no-lexemes` leaves them out."""
    from paramorph_spark.lexemes.learner import with_lexemes
    from paramorph_spark.lexemes.lexemes import Lexemes
    from paramorph_spark.model.scorer import SHIPPED
    from paramorph_spark.morphs.learner import with_morphs

    lexemes = Lexemes.of(analysis.lexicon, SHIPPED, settings.lexeme_threshold)
    if lessons.settled:
        from paramorph_spark.teaching.regrouping import regrouped

        lexemes = regrouped(lexemes, lessons, SHIPPED)
    analysis = with_lexemes(analysis, lexemes, settings.lexeme_threshold)
    analysis = replace(analysis, facts=analysis.facts | {"scorers": shipped_hashes()})
    yield "lexemes", analysis
    analysis = with_morphs(analysis, lexemes, SHIPPED)
    if lessons.morphs:
        from paramorph_spark.teaching.morphs.learner import with_taught_morphs

        analysis = with_taught_morphs(analysis, lexemes, lessons.morphs, SHIPPED)
    yield "morphs", analysis


METHODS = {
    "paramorph": Method(_search, needs_ranking=True),
    "directed": Method(_search, needs_ranking=True),
    "hillclimb": Method(_search, needs_ranking=False),
    "linguistica": Method(_linguistica, needs_ranking=False),
    "none": Method(_whole_words, needs_ranking=False),
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"There is no method {name!r}; choose one of {', '.join(METHODS)}.")
    return METHODS[name]


def analyse_lexicon(
    lexicon: Lexicon, settings: Settings, ranking: Ranking | None = None, lessons: Lessons = NO_LESSONS
) -> Analysis:
    """One language from its lexicon and its top N to its whole analysis."""
    start = time.perf_counter()
    analysis = method_named(settings.method).learn(lexicon, ranking.subhypotheses if ranking else (), settings)
    seconds = {"method": round(time.perf_counter() - start, 2)}
    if settings.lexemes and lexicon.words:
        start = time.perf_counter()
        for name, after_stage in _fitted_stages(analysis, settings, lessons):
            analysis, seconds[name], start = after_stage, round(time.perf_counter() - start, 2), time.perf_counter()
    if lessons:
        analysis = with_given_morphs(with_given_lexemes(analysis, lessons), lessons)
    facts = {
        "method": settings.method,
        "log_probability": None,
        "top_n_proven": ranking and ranking.proven,
        "search": ranking and ("exact" if ranking.proven else "beam"),
    }
    return replace(analysis, facts={**facts, **analysis.facts, "seconds": seconds})

"""The table of methods, and the stages that follow any of them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from paramorph_spark.errors import InputError
from paramorph_spark.model.analysis import Analysis, Ranking, SubHypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer_files import shipped_hashes
from paramorph_spark.runtime.progress import Stopwatch
from paramorph_spark.runtime.threads import side_by_side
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


def _with_fitted_stages(
    by_method: Callable[[], Analysis], lexicon: Lexicon, settings: Settings, lessons: Lessons, timed: Stopwatch
) -> Analysis:
    """The stages that `--no-lexemes` leaves out. The lexemes owe nothing to the method, so the two run together."""
    from paramorph_spark.lexemes.learner import with_lexemes
    from paramorph_spark.lexemes.lexemes import Lexemes
    from paramorph_spark.model.scorer import SHIPPED
    from paramorph_spark.morphs.learner import with_morphs

    def find_lexemes() -> Lexemes:
        with timed("lexemes"):
            found = Lexemes.of(lexicon, SHIPPED, settings.lexeme_threshold)
            if not lessons.settled:
                return found
            from paramorph_spark.teaching.regrouping import regrouped

            return regrouped(found, lessons, SHIPPED)

    def explain_lexemes() -> Analysis:
        with timed("lexemes"):
            return with_lexemes(analysis, lexemes, settings.lexeme_threshold)

    def find_morphs() -> Analysis:
        with timed("morphs"):
            found = with_morphs(analysis, lexemes, SHIPPED)
            if not lessons.morphs:
                return found
            from paramorph_spark.teaching.morphs.learner import with_taught_morphs

            return with_taught_morphs(found, lexemes, lessons.morphs, SHIPPED)

    analysis, lexemes = side_by_side(by_method, find_lexemes)
    named, cut = side_by_side(explain_lexemes, find_morphs)
    facts = cut.facts | {"scorers": shipped_hashes()}
    return replace(named, morphs=cut.morphs, morph_kinds=cut.morph_kinds, inflection=cut.inflection, facts=facts)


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
    method, timed = method_named(settings.method), Stopwatch()

    def by_method() -> Analysis:
        with timed("method"):
            return method.learn(lexicon, ranking.subhypotheses if ranking else (), settings)

    if settings.lexemes and lexicon.words:
        analysis = _with_fitted_stages(by_method, lexicon, settings, lessons, timed)
    else:
        analysis = by_method()
    if lessons:
        analysis = with_given_morphs(with_given_lexemes(analysis, lessons), lessons)
    facts = {
        "method": settings.method,
        "log_probability": None,
        "top_n_proven": ranking and ranking.proven,
        "search": ranking and ("exact" if ranking.proven else "beam"),
    }
    return replace(analysis, facts={**facts, **analysis.facts, "seconds": timed.seconds})

"""The top N sub-hypotheses of every language, a language to a thread."""

import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor

from paramorph_spark.model.analysis import Ranking
from paramorph_spark.ranking.local.candidates import find_candidates
from paramorph_spark.ranking.local.visitor import Visitor
from paramorph_spark.ranking.top_n import Search
from paramorph_spark.runtime.resources import usable_cores
from paramorph_spark.settings.method import MethodSettings


def rank_lexicons(
    lexicons: Mapping[str, Sequence[str]], settings: MethodSettings, on_round: Callable[[str], None] = lambda _: None
) -> dict[str, Ranking]:
    """Each language's distinct words -> its top N, the same as on Spark. `on_round` hears of each finished language.

    A language's words are looked up when a thread starts on it, and only its ranking outlasts that thread's work.
    """
    stop = threading.Event()
    with ThreadPoolExecutor(usable_cores()) as pool:
        try:
            rankings = {}
            in_order = pool.map(lambda language: _rank(lexicons[language], settings, stop), lexicons)
            for language, ranking in zip(lexicons, in_order, strict=True):
                rankings[language] = ranking
                on_round(f"{len(rankings)} of {len(lexicons)} languages")
            return rankings
        finally:
            # After Ctrl-C or an error, wait for no more than the rounds in hand.
            stop.set()
            pool.shutdown(cancel_futures=True)


def _rank(words: Sequence[str], settings: MethodSettings, stop: threading.Event) -> Ranking:
    if not len(words):
        return Ranking([], proven=True)
    inventory, candidates = find_candidates(words, settings)
    if not len(inventory):
        return Ranking([], proven=True)
    search, visitor = Search(inventory, settings), Visitor(inventory, candidates, settings.prior)
    while visits := search.visits():
        if stop.is_set():
            raise CancelledError
        search.record(visitor.visit(visits))
    return search.ranking()

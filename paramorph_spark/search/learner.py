"""The three Bayesian methods: `directed`, `paramorph` (directed, then the climb) and `hillclimb` (2001)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from paramorph_spark.model.analysis import Analysis, SubHypothesis
from paramorph_spark.model.cuts import Cuts, find_cuts, narrow
from paramorph_spark.model.hypothesis import ABSENT, apply_cuts, empty_hypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.probability import MODEL_2001, MODEL_2002, log_probability
from paramorph_spark.search.climb import climb, order_suffixes
from paramorph_spark.search.combination import combine
from paramorph_spark.settings.method import MethodSettings


def learn_stems(lexicon: Lexicon, ranked: Sequence[SubHypothesis], settings: MethodSettings) -> Analysis:
    """Cut each word of the lexicon by the method of `settings`. `ranked` is the language's top N."""
    cuts = find_cuts(lexicon.words, settings.min_stem_length)
    lengths, accepted, log_final = search(lexicon.words, cuts, ranked, settings)
    stems = [word[:length] for word, length in zip(lexicon.words, lengths.tolist(), strict=True)]
    marked = [replace(sub, accepted=rank in accepted) for rank, sub in enumerate(ranked)]
    subhypotheses = None if settings.method == "hillclimb" else marked
    return Analysis.from_stems(lexicon, stems, subhypotheses=subhypotheses, facts={"log_probability": log_final})


def search(
    words: Sequence[str], cuts: Cuts, ranked: Sequence[SubHypothesis], settings: MethodSettings
) -> tuple[np.ndarray, set[int], float]:
    """The length of each word's stem, the sub-hypotheses accepted, and the final log probability."""
    h = empty_hypothesis(cuts, settings.prior)
    model = MODEL_2001 if settings.method == "hillclimb" else MODEL_2002
    accepted = combine(words, cuts, h, ranked) if model == MODEL_2002 else set()
    left_whole = np.flatnonzero(h.cut == ABSENT)
    apply_cuts(cuts, h, left_whole.astype(np.uint32))
    if settings.method != "directed":
        # The climb makes no stems but whole words, so most cuts can never be chosen.
        whole_words, chosen_stems, lengths = cuts.stem[: len(words)], cuts.stem[h.cut], cuts.length[h.cut]
        cuts, order = narrow(cuts, np.append(whole_words, chosen_stems), order_suffixes(cuts))
        h = empty_hypothesis(cuts, settings.prior)
        apply_cuts(cuts, h, np.flatnonzero(cuts.length == lengths[cuts.word]).astype(np.uint32))
        climb(cuts, h, model, order, all_nodes=model == MODEL_2001 and settings.moves == "all-nodes")
    return cuts.length[h.cut], accepted, log_probability(h, model)

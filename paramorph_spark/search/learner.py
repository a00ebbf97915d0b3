"""The three Bayesian methods: `directed`, `paramorph` (directed, then the climb) and `hillclimb` (2001)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from paramorph_spark.model.analysis import Analysis, SubHypothesis
from paramorph_spark.model.cuts import find_cuts, narrow
from paramorph_spark.model.hypothesis import ABSENT, apply_cuts, empty_hypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.probability import MODEL_2001, MODEL_2002, log_probability
from paramorph_spark.search.climb import climb, order_suffixes
from paramorph_spark.search.combination import combine
from paramorph_spark.settings.method import MethodSettings


def learn_stems(lexicon: Lexicon, ranked: Sequence[SubHypothesis], settings: MethodSettings) -> Analysis:
    cuts, spellings = find_cuts(lexicon.words, settings.min_stem_length)
    h = empty_hypothesis(cuts, settings.prior)
    model, subhypotheses = MODEL_2001, None
    if settings.method != "hillclimb":
        model, accepted = MODEL_2002, combine(cuts, spellings, h, ranked)
        subhypotheses = [replace(sub, accepted=rank in accepted) for rank, sub in enumerate(ranked)]
    apply_cuts(cuts, h, np.flatnonzero(h.cut == ABSENT).astype(np.int32))
    if settings.method != "directed":
        # The climb makes no stems but whole words, so most cuts can never be chosen.
        lengths, possible = cuts.length[h.cut], np.append(cuts.stem[: len(lexicon)], cuts.stem[h.cut])
        cuts, order = narrow(cuts, possible, order_suffixes(cuts))
        h = empty_hypothesis(cuts, settings.prior)
        apply_cuts(cuts, h, np.flatnonzero(cuts.length == lengths[cuts.word]).astype(np.int32))
        climb(cuts, h, model, order, all_nodes=model == MODEL_2001 and settings.moves == "all-nodes")
    stems = [word[:length] for word, length in zip(lexicon.words, cuts.length[h.cut].tolist(), strict=True)]
    facts = {"log_probability": log_probability(h, model)}
    return Analysis.from_stems(lexicon, stems, subhypotheses=subhypotheses, facts=facts)

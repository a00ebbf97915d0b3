"""Combining sub-hypotheses, section 3.2 of the directed-search paper."""

from collections.abc import Sequence

import numpy as np

from paramorph_spark.model.analysis import SubHypothesis
from paramorph_spark.model.cuts import Cuts, spell_suffixes
from paramorph_spark.model.hypothesis import ABSENT, Hypothesis, apply_cuts, fetch_ahead, recut
from paramorph_spark.model.kernel import kernel
from paramorph_spark.model.probability import MODEL_2002, log_probability

LEAST_GAIN = 1e-6
"""A smaller rise in log probability may be rounding, and counts as none."""


def combine(words: Sequence[str], cuts: Cuts, h: Hypothesis, ranked: Sequence[SubHypothesis]) -> set[int]:
    """Add the best sub-hypothesis to `h` and rescore the rest, while any beats its null. Returns those accepted."""
    fewest_stems = min((subhypothesis.stem_count for subhypothesis in ranked), default=len(words))
    common = np.flatnonzero(np.diff(cuts.suffix_start) >= fewest_stems)
    ids = dict(zip(spell_suffixes(words, cuts, common), common.tolist(), strict=True))
    remaining = {rank: _grid(cuts, [ids[suffix] for suffix in sub.suffixes]) for rank, sub in enumerate(ranked)}
    accepted = set()
    while remaining:
        scores = {
            rank: round(_rescore(cuts, h, grid, cuts.word[grid], MODEL_2002), 6) for rank, grid in remaining.items()
        }
        best = max(scores, key=scores.__getitem__)
        if scores[best] <= LEAST_GAIN:
            break
        accepted.add(best)
        apply_cuts(cuts, h, remaining.pop(best))
        # A word keeps the cut of the first sub-hypothesis that had it.
        remaining = {rank: grid[h.cut[cuts.word[grid]] == ABSENT] for rank, grid in remaining.items()}
    return accepted


def _grid(cuts: Cuts, suffixes: list[int]) -> np.ndarray:
    """The cuts of all stems that take all `suffixes`. A word that two pairings spell takes the longer stem."""
    pairings = np.concatenate([np.arange(*cuts.suffix_start[x : x + 2], dtype=np.uint32) for x in suffixes])
    stems = cuts.stem[pairings].astype(np.intp)
    grid = pairings[np.bincount(stems)[stems] == len(suffixes)]
    grid = grid[np.argsort(-cuts.length[grid].astype(int), kind="stable")]
    return grid[np.unique(cuts.word[grid], return_index=True)[1]]


@kernel
def _rescore(cuts: Cuts, h: Hypothesis, grid: np.ndarray, words: np.ndarray, model: int) -> float:
    """How much likelier `h` is with the grid's words cut than with them whole."""
    if len(grid) == 0:
        return 0.0
    apply_cuts(cuts, h, words)
    null = log_probability(h, model)
    apply_cuts(cuts, h, grid)
    score = log_probability(h, model) - null
    for place in range(len(grid)):
        fetch_ahead(cuts, h, grid, place)
        recut(cuts, h, words[place], np.int32(ABSENT))
    return score

"""Taking off the prefixes that inflect, so that the later rounds see what is left as one form: its core."""

from collections import Counter
from dataclasses import replace

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, greatest, mean_by, numbered, unordered
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.letters import cut_after

_LEAST_RIVALS = 2
"""A start that never comes and goes is still a prefix if it alternates with this many others: j-ikteb, t-, n-."""
_RIVALS_SHARE = 0.2
"""Of the best support. Rarer alternations may be chance, and make no rivals."""


def without_prefixes(grouping: Grouping, proposals: Proposals, affinity: np.ndarray, threshold: float) -> Grouping:
    """Merge forms that differ by a prefix, and start again from one core for each group of them."""
    merged = grouping.merged(proposals, affinity, threshold, silence=0.5)
    if len(merged.sizes) == len(grouping.sizes):
        return replace(grouping, ties=merged.ties)
    cuts, groups, spellings = grouping.cuts, merged.groups, grouping.forms.spellings
    inside = (groups[cuts.form[proposals.one]] == groups[cuts.form[proposals.other]]) & (affinity > threshold)
    ends = np.concatenate([proposals.one[inside], proposals.other[inside]])

    # A group's core comes from the form with the commonest prefix, which is the empty one if it has that.
    crowd = greatest(len(groups), cuts.form[ends], cuts.crowd[ends])
    chosen = best_rows(groups, crowd)
    prefix_length = np.full(len(groups), cuts.stem_length.max())
    np.minimum.at(prefix_length, cuts.form[ends], cuts.stem_length[ends])
    detachable = _detachable(grouping, proposals, affinity, threshold)

    def core(form: int) -> str:
        if not crowd[form]:
            return spellings[form]
        starts = cuts.stem[cuts.starts[form] :][: prefix_length[form] + 1].tolist()
        length = max(range(len(starts)), key=lambda n: (detachable.get(starts[n], 0), n * (starts[n] in detachable)))
        return cut_after(spellings[form], length)[1] if length else spellings[form]

    cores = [core(form) for form in chosen.tolist()]
    forms = grouping.forms.respelled([cores[group] for group in groups.tolist()])
    return replace(Grouping.start(forms), ties=merged.ties)


def _detachable(grouping: Grouping, proposals: Proposals, affinity: np.ndarray, threshold: float) -> dict[int, int]:
    """The numbers of the starts that are prefixes: 2 for one that comes and goes, 1 for one that has rivals."""
    cuts = grouping.cuts
    one, other = cuts.stem[proposals.one], cuts.stem[proposals.other]
    trusted = mean_by(numbered(unordered(one, other)), affinity) > threshold
    alternations = set(zip(one[trusted].tolist(), other[trusted].tolist(), strict=True))
    common = trusted & (proposals.support >= _RIVALS_SHARE * proposals.support.max())
    rivals = Counter(
        start for both in set(zip(one[common].tolist(), other[common].tolist(), strict=True)) for start in both
    )
    empty = cuts.stem[0]
    with_rivals = {start: 1 for start, count in rivals.items() if count >= _LEAST_RIVALS and start != empty}
    return with_rivals | {other: 2 for one, other in alternations if one == empty}

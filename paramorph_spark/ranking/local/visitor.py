"""One round of the search in this process: a kernel goes through each node's stems, and sums as Spark would."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paramorph_spark.model.cuts import starts_of
from paramorph_spark.model.kernel import kernel
from paramorph_spark.ranking.alphabet import Spellings
from paramorph_spark.ranking.inventory import MASKED_SUFFIXES, Inventory
from paramorph_spark.ranking.local.candidates import Candidates
from paramorph_spark.ranking.score import ScoreTally, empty_tally, log_score
from paramorph_spark.ranking.visits import EXTENSION, Extensions, Findings, Nodes, Visit, pack_nodes

_SPARE_ROOM = 100_000
"""The extensions that one call of the kernel has room for, beyond the most that a single node can have."""


class _Visits(NamedTuple):
    """The fields of `Visit`, with an entry for each visit."""

    nodes: Nodes
    least_score: np.ndarray
    below: np.ndarray
    with_own: np.ndarray
    least_reach: np.ndarray


class _Answers(NamedTuple):
    """An entry for each visit."""

    log_score: np.ndarray
    stem_count: np.ndarray
    extension_count: np.ndarray


class _Scratch(NamedTuple):
    members: np.ndarray
    """The stems of the node in hand."""
    sums: np.ndarray
    """Its sums for each suffix, by id. They are all zero between nodes."""
    tally: ScoreTally
    reported: np.ndarray
    """The extensions that this call of the kernel has found."""


class Visitor:
    """Answers one language's visits."""

    def __init__(self, inventory: Inventory, candidates: Candidates, prior: str) -> None:
        self._candidates = candidates
        self._suffixes = inventory.suffixes
        self._rissanen = prior == "rissanen"
        stem_lengths = np.diff(candidates.stems.start)
        self._scratch = _Scratch(
            members=np.empty(len(stem_lengths), np.uint32),
            sums=np.zeros(len(inventory), EXTENSION),
            tally=empty_tally(len(inventory.alphabet.letters), int(stem_lengths.max(initial=0))),
            reported=np.empty(len(inventory) + _SPARE_ROOM, EXTENSION),
        )

    def visit(self, visits: Sequence[Visit]) -> Findings:
        nodes, least_score, *limits = zip(*visits, strict=True)
        packed = _Visits(pack_nodes(nodes), np.array(least_score, np.float64), *map(np.array, limits))
        answers = _Answers(np.full(len(visits), np.nan), *np.zeros((2, len(visits)), np.int64))
        parts, done = [], 0
        while done < len(visits):
            done, found = _visit_from(
                done, packed, self._candidates, self._suffixes, self._rissanen, self._scratch, answers
            )
            parts.append(self._scratch.reported[:found].copy())
        extensions = Extensions(np.concatenate(parts), starts_of(answers.extension_count))
        return Findings(answers.log_score, answers.stem_count, extensions)


@kernel
def _visit_from(
    first: int,
    visits: _Visits,
    candidates: Candidates,
    suffixes: Spellings,
    rissanen: bool,
    scratch: _Scratch,
    answers: _Answers,
) -> tuple[int, np.int64]:
    """Answer visits while their extensions are sure to fit. Returns the next visit, and the number of extensions."""
    visit, found = first, np.int64(0)
    while visit < len(visits.below) and found + len(scratch.sums) <= len(scratch.reported):
        node = visits.nodes.ids[visits.nodes.start[visit] : visits.nodes.start[visit + 1]]
        members = scratch.members[: _find_members(node, candidates, scratch.members)]
        if len(members) > 1 and visits.least_score[visit] < np.inf:
            _tally_stems(members, candidates.stems, scratch.tally)
            score = log_score(scratch.tally, node, suffixes, rissanen)
            if score >= visits.least_score[visit]:
                answers.log_score[visit], answers.stem_count[visit] = score, len(members)
        below = visits.below[visit] if visits.below[visit] < len(scratch.sums) else len(scratch.sums)
        for stem in members:
            _add_continuations(stem, node, below, visits.with_own[visit], candidates, scratch.sums)
        count = _report(node, below, visits.least_reach[visit], scratch.sums, scratch.reported[found:])
        answers.extension_count[visit] = count
        visit, found = visit + 1, found + count
    return visit, found


@kernel
def _find_members(node: np.ndarray, candidates: Candidates, members: np.ndarray) -> int:
    """A node's stems are those of its rarest suffix, its anchor, that also take the others. Returns their number."""
    wanted, masked = 0, 0
    for suffix in node:
        if suffix < MASKED_SUFFIXES:
            wanted |= 1 << suffix
            masked += 1
    anchor = node[-1] if len(node) else len(candidates.anchor_start) - 2
    unmasked, count = node[masked : len(node) - 1], 0
    for place in range(candidates.anchor_start[anchor], candidates.anchor_start[anchor + 1]):
        if candidates.mask[place] & wanted == wanted and _takes_all(candidates.anchored[place], unmasked, candidates):
            members[count] = candidates.anchored[place]
            count += 1
    return count


@kernel
def _takes_all(stem: int, suffixes: np.ndarray, candidates: Candidates) -> bool:
    """The stem takes the anchor, which is rarer than these, so no scan runs past its pairings."""
    pairing = np.int64(candidates.start[stem])
    for suffix in suffixes:
        while candidates.suffix[pairing] < suffix:
            pairing += 1
        if candidates.suffix[pairing] != suffix:
            return False
    return True


@kernel
def _tally_stems(members: np.ndarray, stems: Spellings, tally: ScoreTally) -> None:
    for letter in range(len(tally.stem_letters)):
        tally.stem_letters[letter] = 0
    for length in range(len(tally.stem_lengths)):
        tally.stem_lengths[length] = 0
    for stem in members:
        tally.stem_lengths[stems.start[stem + 1] - stems.start[stem]] += 1
        for place in range(stems.start[stem], stems.start[stem + 1]):
            tally.stem_letters[stems.letters[place]] += 1


@kernel
def _add_continuations(
    stem: int, node: np.ndarray, below: int, with_own: bool, candidates: Candidates, sums: np.ndarray
) -> None:
    """Add one stem to the sums of each of its suffixes that the visit asks for."""
    stem_price = candidates.stems.price[stem]
    stem_length = candidates.stems.start[stem + 1] - candidates.stems.start[stem]
    own, reach, work = 0, 0, 0
    for pairing in range(candidates.start[stem], candidates.start[stem + 1]):
        suffix, price = candidates.suffix[pairing], candidates.price[pairing]
        reach += price
        work += 1
        if own < len(node) and suffix == node[own]:
            own += 1
            if not with_own:
                continue
        elif suffix >= below:
            if own == len(node) or not with_own:
                break
            continue
        extension = sums[suffix]
        extension["count"] += 1
        extension["price"] += price
        if price > extension["top_price"]:
            extension["top_price"] = price
        extension["reach"] += reach
        extension["work"] += work
        extension["stem_price"] += stem_price
        extension["stem_length"] += stem_length


@kernel
def _report(node: np.ndarray, below: int, least_reach: int, sums: np.ndarray, reported: np.ndarray) -> int:
    """Move the sums that the visit asked for to `reported`, in order of id, and clear all. Returns their number."""
    count = 0
    for suffix in range(below):
        if sums[suffix]["count"]:
            count += _move(suffix, least_reach, sums[suffix], reported[count])
    for suffix in node:
        if suffix >= below:
            count += _move(suffix, least_reach, sums[suffix], reported[count])
    return count


@kernel
def _move(suffix: int, least_reach: int, source: np.void, target: np.void) -> bool:
    """Returns whether the extension is one to keep."""
    target["id"] = suffix
    target["count"], source["count"] = source["count"], 0
    target["price"], source["price"] = source["price"], 0
    target["top_price"], source["top_price"] = source["top_price"], 0
    target["reach"], source["reach"] = source["reach"], 0
    target["work"], source["work"] = source["work"], 0
    target["stem_price"], source["stem_price"] = source["stem_price"], 0
    target["stem_length"], source["stem_length"] = source["stem_length"], 0
    return target["count"] > 1 and target["reach"] >= least_reach

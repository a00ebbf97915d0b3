from collections import Counter
from dataclasses import replace
from difflib import SequenceMatcher
from math import floor, log
from statistics import fmean

from paramorph_spark.lexemes.context.irregulars import IRREGULARS, propose_irregulars
from paramorph_spark.lexemes.context.meanings import group_meanings
from paramorph_spark.lexemes.grouping import Ties
from paramorph_spark.text.letters import shared_length, skeleton
from tests.lexemes.features.lexicon import FRAME, TOPIC, sample
from tests.lexemes.features.oracle import ROUNDING, alike, assert_features, direction, either_order, trust, usual


def company_rows(proposals):
    known, meanings = sample(), group_meanings(sample().grouping)
    topics, frames = known.centroids(TOPIC), known.centroids(FRAME)
    common = [group for group, count in enumerate(known.tokens) if count >= 10]
    crowding = {g: fmean(sorted(meanings[g] @ meanings[other] for other in common if other != g)[-10:]) for g in common}
    closeness = {(g, h): meanings[g] @ meanings[h] - (crowding[g] + crowding[h]) / 2 for g, h in proposals}
    for (greater, lesser), own in closeness.items():
        yield {
            "meaning": meanings[greater] @ meanings[lesser],
            "closeness": own,
            "lesser_rival": own - max(closeness[other] for other in proposals if lesser in other),
            "greater_rival": own - max(closeness[other] for other in proposals if greater in other),
            "topic": topics[greater] @ topics[lesser],
            "frame": frames[greater] @ frames[lesser],
        }


def size_rows(proposals):
    known = sample()
    tokens, sizes = known.tokens, list(map(len, known.members))
    as_common = alike(range(len(sizes)), lambda group: floor(3 * known.standardized(tokens[group])))
    for greater, lesser in proposals:
        assert tokens[greater] >= tokens[lesser]
        row = {"lesser_rank": sum(count > tokens[lesser] for count in tokens)}
        for name, group in (("greater", greater), ("lesser", lesser)):
            lack = fmean(log(sizes[other]) for other in as_common[group]) - log(sizes[group])
            row |= {f"{name}_count": tokens[group], f"{name}_size": sizes[group], f"{name}_lack": lack}
        yield row


def cell_rows(proposals):
    """A form stands in the cell of the common affixes whose frame is nearest to its own."""
    known = sample()
    cuts, frames = known.cuts(known.grouping.shared), {host: own[FRAME] for host, own in known.vectors.items()}
    affixes = {host: cuts[host].affixes if host in cuts else host for host in known.hosts}
    weight = {host: trust(count) ** 2 for host, count in known.counts.items()}
    in_tables, uses = [host for host in known.hosts if len(known.members[known.group_of[host]]) > 1], Counter()
    for host in known.hosts:
        uses[affixes[host]] += weight[host] * (host in in_tables)
    cells = {
        cell: direction([0 * frames[known.hosts[0]], *(weight[h] * frames[h] for h in in_tables if affixes[h] == cell)])
        for cell, _ in uses.most_common(48)
    }
    filled, shares = [Counter() for _ in known.members], [Counter() for _ in known.members]
    for host, group in known.group_of.items():
        cell = max(cells, key=lambda cell, host=host: frames[host] @ cells[cell])
        filled[group][cell] = min(filled[group][cell] + weight[host], 1)
        shares[group][cell] += known.counts[host] / known.tokens[group]

    def inside(one, other):
        return sum(share * filled[other][cell] for cell, share in shares[one].items())

    def goes_with(cell, other):
        return sum(own[cell] * own[other] for own in filled) / (sum(own[cell] ** 2 for own in filled) + 1)

    for greater, lesser in proposals:
        slots = [Counter(map(affixes.get, known.members[group])) for group in (greater, lesser)]
        smaller = min(own.total() for own in slots)
        yield {
            "shared_cells": max(inside(greater, lesser), inside(lesser, greater)),
            "expected_cells": sum(
                shares[greater][cell] * shares[lesser][other] * goes_with(cell, other)
                for cell in shares[greater]
                for other in shares[lesser]
                if cell != other
            ),
            "same_slots": (slots[0] & slots[1]).total() / smaller if smaller > 1 else 0,
        }


def shared_ends(one, other):
    start = shared_length(one, other)
    return start, shared_length(one[start:][::-1], other[start:][::-1])


def spelling_rows(proposals, roots):
    known = sample()
    for groups in proposals:
        forms, own_roots = [skeleton(known.members[group][0]) for group in groups], [roots[group] for group in groups]
        (start, end), (shorter, longer) = shared_ends(*forms), sorted(map(len, own_roots))
        matching = sum(block.size for block in SequenceMatcher(None, *own_roots).get_matching_blocks())
        yield {
            "shared_start": start,
            "shared_end": end,
            "likeness": SequenceMatcher(None, *forms).ratio(),
            "root_likeness": matching / (shorter + 1),
            "shorter_root": shorter,
            "length_difference": longer - shorter,
        }


def test_each_feature_of_an_irregular_pair():
    known = sample()
    pairs, affinity = known.grouping.pairs, known.grouping.affinity
    rounds = tuple(Ties(pairs.short, pairs.long, None, own, 1 - own) for own in (affinity / 2, affinity))
    found = propose_irregulars(replace(known.grouping, ties=rounds))
    proposals = list(zip(known.grouping.groups[found.one], known.grouping.groups[found.other], strict=True))
    roots = [run.core for run in known.runs(known.grouping.shared)]
    parts = company_rows(proposals), size_rows(proposals), cell_rows(proposals), spelling_rows(proposals, roots)
    rows = {groups: a | b | c | d for groups, a, b, c, d in zip(proposals, *parts, strict=True)}

    def change(groups):
        start, end = shared_ends(*(roots[group] for group in groups))
        return either_order(*(roots[group][start : len(roots[group]) - end] for group in groups))

    same_change, tied = alike(proposals, change), Counter()
    closeness = usual(proposals, change, lambda groups: rows[groups]["closeness"], prior=0)
    shared_cells = usual(proposals, change, lambda groups: rows[groups]["shared_cells"], prior=0)
    for pair in known.pairs:
        tied[either_order(known.group_of[pair.short.host], known.group_of[pair.long.host])] += pair.affinity
    for groups, row in rows.items():
        row["change_support"], row["last_affinity"] = len(same_change[groups]), tied[either_order(*groups)]
        row["change_closeness"], row["change_shared_cells"] = closeness[groups], shared_cells[groups]
    assert_features(IRREGULARS.features, found.columns, list(rows.values()), tolerance=ROUNDING)

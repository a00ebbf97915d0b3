from collections import defaultdict
from math import log, log1p
from operator import attrgetter
from statistics import fmean

from paramorph_spark.lexemes.group_evidence import GROUPS, propose_groups
from tests.lexemes.features.lexicon import RICHNESS, sample
from tests.lexemes.features.oracle import alike, assert_features, best_run, logistic, usual


def ties_by_proposal():
    """The keys are the short group and the long one."""
    known, ties = sample(), defaultdict(list)
    runs = known.runs(known.grouping.shared)
    for pair in known.pairs:
        if not known.is_inside(pair):
            groups = known.group_of[pair.short.host], known.group_of[pair.long.host]
            ties[tuple(sorted(groups, key=lambda g: (len(runs[g].core), len(known.members[g]), g)))].append(pair)
    return dict(sorted(ties.items()))


def tie_rows(ties):
    known = sample()
    same_pattern, same_endings = (alike(known.pairs, attrgetter(key)) for key in ("pattern", "endings"))
    joined = usual(known.pairs, attrgetter("pattern"), known.is_inside, prior=0.2)

    def completeness(tie):
        return min((len(same_endings[tie]) - 1) / min(known.with_end[ending] for ending in tie.endings), 1)

    def row(short, long):
        own, all_pairs = ties[short, long], len(known.members[short]) * len(known.members[long])
        return {
            "mean_affinity": sum(tie.affinity for tie in own) / all_pairs,
            "tie_affinity": fmean(tie.affinity for tie in own),
            "best_affinity": max(tie.affinity for tie in own),
            "tied_share": len(own) / all_pairs,
            "tie_support": fmean(log(len(same_pattern[tie])) for tie in own),
            "tie_completeness": fmean(map(completeness, own)),
            "joined_pattern": fmean(map(joined.get, own)),
        }

    return {groups: row(*groups) for groups in ties}


def group_figures(ties, of_ties):
    """A function from a proposal, one of its groups and the joint root in that, to the group's figures."""
    known, shared = sample(), sample().grouping.shared
    cuts, runs, typical_first = known.cuts(shared), known.runs(shared), [known.hosts[n] for n in shared.members]
    grouped = [cut for host, cut in cuts.items() if len(known.members[known.group_of[host]]) > 1]
    begins, ends = {cut.begin for cut in grouped}, {cut.end for cut in grouped}
    near_begins = usual(known.places, lambda place: place.start[-3:], begins.__contains__, prior=0)
    near_ends = usual(known.places, lambda place: place.end[:3], ends.__contains__, prior=0)
    begin_after, end_before = alike(begins, attrgetter("start")), alike(ends, attrgetter("end"))
    begin_after = {place.start: set(own) for place, own in begin_after.items()}
    end_before = {place.end: set(own) for place, own in end_before.items()}
    inner, means = defaultdict(list), defaultdict(list)
    for pair in filter(known.is_inside, known.pairs):
        inner[known.group_of[pair.short.host]].append(pair.affinity)
    for groups, row in of_ties.items():
        for group in groups:
            means[group].append(row["mean_affinity"])

    def figures(groups, group, root):
        before = len(root.prefix) - len(runs[group].prefix)
        speakers = [host for host in typical_first if known.group_of[host] == group][:10]
        own = [cuts[host].part(before, len(root.core)) for host in speakers if host in cuts]
        return {
            "size": len(known.members[group]),
            "count": known.standardized(known.tokens[group]),
            "cohesion": fmean(inner[group] or [0]),
            "pull": sum(tie.affinity for tie in ties[groups]) / (sum(inner[group]) + 1),
            "rival": of_ties[groups]["mean_affinity"] / max(means[group]),
            "excess_before": before,
            "excess_after": len(root.ending) - len(runs[group].ending),
            "begins": fmean(log(known.begins[cut.begin] + 0.001) for cut in own),
            "prefix_uses": fmean(log1p(len(begin_after.get(cut.prefix, set()) - {cut.begin})) for cut in own),
            "ending_uses": fmean(log1p(len(end_before.get(cut.ending, set()) - {cut.end})) for cut in own),
            "near_begins": fmean(log(near_begins[cut.begin] + 0.01) for cut in own),
            "near_ends": fmean(log(near_ends[cut.end] + 0.01) for cut in own),
        }

    return figures


def test_each_feature_of_two_groups():
    known, ties = sample(), ties_by_proposal()
    runs, of_ties = known.runs(known.grouping.shared), tie_rows(ties)
    roots = {(short, long): best_run(runs[short], runs[long], known.worth) for short, long in ties}
    surprise = {groups: known.surprise(*roots[groups]) for groups in ties}

    def excess(groups):
        return tuple(
            (root.prefix.removeprefix(runs[group].prefix), root.ending.removesuffix(runs[group].ending))
            for group, root in zip(groups, roots[groups], strict=True)
        )

    same_excess, of_group = alike(ties, excess), group_figures(ties, of_ties)
    usual_affinity = usual(ties, excess, lambda groups: of_ties[groups]["tie_affinity"])

    def row(groups):
        others, long_end = [own for own in same_excess[groups] if own != groups], excess(groups)[1][1][-5:]
        return of_ties[groups] | {
            "counted": True,
            "richness": RICHNESS,
            "root_length": len(roots[groups][0].core),
            "root_surprise": surprise[groups],
            "support": sum(logistic(surprise[own]) for own in others),
            "completeness": len(others) / sum(run.core.endswith(long_end) for run in runs),
            "usual_affinity": usual_affinity[groups],
            **{
                f"{side}_{name}": value
                for side, group, root in zip(("short", "long"), groups, roots[groups], strict=True)
                for name, value in of_group(groups, group, root).items()
            },
        }

    proposals = propose_groups(known.grouping)
    assert [known.pairs[pair] for pair in proposals.pair] == [
        max(own, key=lambda p: p.affinity) for own in ties.values()
    ]
    assert_features(GROUPS.features, proposals.columns, list(map(row, ties)), constant=["counted", "richness"])

from collections import Counter
from functools import cache
from math import log, log1p
from statistics import fmean

import numpy as np

from paramorph_spark.lexemes.spelled import spell_out
from paramorph_spark.lexemes.unseen.evidence import UNSEEN, edges_of, weigh_lexemes
from paramorph_spark.lexemes.unseen.index import build_index
from tests.lexemes.features.lexicon import forms_of, sample
from tests.lexemes.features.oracle import Cut, assert_features, best_run, changed_accents, either_order, places_of

SPEAKERS = 16


@cache
def index():
    return build_index(sample().grouping.places.spelled, sample().grouping.groups)


@cache
def related():
    """The hosts that have relatives, each cut around what those share."""
    known = sample()
    return [cut for host, cut in known.cuts(index().shared).items() if len(known.members[known.group_of[host]]) > 1]


@cache
def with_prefix(prefix):
    return [cut for cut in related() if "".join(cut[1:]).startswith(prefix)]


@cache
def with_ending(ending):
    return [cut for cut in related() if "".join(cut[1:]).endswith(ending)]


@cache
def alternations():
    """How many relatives have two prefixes, and two endings."""
    cores = [
        best_run(Cut.of(form), Cut.of(commoner))
        for forms in sample().members
        for rank, form in enumerate(forms)
        for commoner in forms[: min(rank, SPEAKERS)]
    ]
    prefixes = Counter(either_order(one.prefix, other.prefix) for one, other in cores)
    return prefixes, Counter(either_order(one.ending, other.ending) for one, other in cores)


def supports(one, other):
    prefixes, endings = alternations()
    return prefixes[either_order(one.prefix, other.prefix)], endings[either_order(one.ending, other.ending)]


def begins(place):
    """Each of up to three letters of the root refines the chance."""
    chance = 0
    for letters in range(min(3, len(place.end)) + 1):
        hosts = with_prefix(place.start + place.end[:letters])
        chance = (sum(cut.prefix == place.start for cut in hosts) + 3 * chance) / (len(hosts) + 3)
    return chance


def ends(place):
    chance = 0
    for letters in range(min(3, len(place.start)) + 1):
        hosts = with_ending(place.start[len(place.start) - letters :] + place.end)
        chance = (sum(cut.ending == place.end for cut in hosts) + 3 * chance) / (len(hosts) + 3)
    return chance


def rows_of(word, lexemes):
    """For each lexeme, its closest form and its figures."""
    known = sample()
    runs, mean_size = known.runs(index().shared), fmean(log(len(known.members[n])) for n in known.group_of.values())
    cores = {n: [best_run(Cut.of(word), Cut.of(form)) for form in known.members[n][:SPEAKERS]] for n in lexemes}
    for lexeme in lexemes:
        own, form = max(cores[lexeme], key=lambda cuts: (len(cuts[0].core), min(supports(*cuts))))
        root, in_commonest = best_run(Cut.of(word), runs[lexeme])
        prefix_support, ending_support = supports(own, form)
        prefix_support *= bool(own.prefix or form.prefix)
        row = {
            "mean_size": mean_size,
            "size": len(known.members[lexeme]),
            "lost_before": len(in_commonest.prefix) - len(runs[lexeme].prefix),
            "lost_after": len(in_commonest.ending) - len(runs[lexeme].ending),
            "ending": len(root.ending),
            "begins": begins(root.begin),
            "ends": ends(root.end),
            "ends_of_best": ends(root.end) / (max(map(ends, places_of(word)[1:])) + 0.001),
            "supported_share": fmean(min(supports(*cuts)) > 0 for cuts in cores[lexeme]),
            "mean_support": fmean(log1p(min(supports(*cuts))) for cuts in cores[lexeme]),
            "core_length": len(own.core),
            "core_of_longest": max(len(cut.core) for each in cores.values() for cut, _ in each) - len(own.core),
            "start_crowd": known.with_start[own.end.start],
            "own_rest": len(own.ending),
            "form_rest": len(form.ending),
            "form_ends": ends(in_commonest.end),
            "prefix_support": prefix_support,
            "prefix_completeness": prefix_support / (min(len(with_prefix(cut.prefix)) for cut in (own, form)) + 1),
            "ending_support": ending_support,
            "own_completeness": ending_support / (len(with_ending(own.ending)) + 1),
            "form_completeness": ending_support / (len(with_ending(form.ending)) + 1),
            "changed_accents": changed_accents(own, form),
            "doubled": own.ending[:1] == own.core[-1],
        }
        yield form.host, row


def test_each_feature_of_an_unseen_word():
    known, found, rows = sample(), [], []
    roots = [run.core for run in known.runs(index().shared) if len(run.core) > 2 and run.core[1] in "aio"]
    for word in sorted({form for root in roots[:12] for form in forms_of(root)} - set(known.hosts)):
        spelled = spell_out([word])
        hosts, figures = weigh_lexemes(index(), spelled, edges_of(index(), spelled))
        closest = [known.hosts[host] for host in hosts]
        expected = dict(rows_of(word, [known.group_of[host] for host in closest]))
        assert closest == list(expected)
        found.extend(figures)
        rows.extend(expected.values())
    columns = dict(zip(UNSEEN.features, np.transpose(found), strict=True))
    assert_features(UNSEEN.features, columns, rows, constant=["mean_size"])

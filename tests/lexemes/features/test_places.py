from math import exp, log
from statistics import fmean

from paramorph_spark.lexemes.partings import PARTINGS, parting_columns
from paramorph_spark.lexemes.places import PLACE_FEATURES
from paramorph_spark.text.letters import skeleton
from tests.lexemes.features.lexicon import sample
from tests.lexemes.features.oracle import VOWELS, Cut, alike, assert_features, usual


def side_rows(side):
    """The figures of the start or of the end. Each side is read towards the place, so one description serves both."""
    known, is_start = sample(), side == "start"
    places, size = known.places, len(known.hosts)
    own = {p: p.start if is_start else p.end[::-1] for p in places}
    other = {p: p.end if is_start else p.start[::-1] for p in places}
    cut = {p: Cut(p.host, "", p.start, p.end) if is_start else Cut(p.host, p.start, p.end, "") for p in places}
    at = {(p.host, len(own[p])): p for p in places}
    same_side = alike(places, own.get)

    def near(back, across):
        return lambda p: (own[p][-back:], other[p][:across])

    def going_on(back):
        """Of the places after the same letters, the share that have the same letter across them."""
        before, around = alike(places, near(back, 0)), alike(places, near(back, 1))
        return {p: len(around[p]) / len(before[p]) for p in places}

    def moved(values, p, letters):
        return values.get(at.get((p.host, len(own[p]) + letters)), 0)

    counts, rank_of = sorted(known.counts.values()), {}
    for host in reversed(known.hosts):
        rank_of[skeleton(host)] = fmean(n + 1 for n, count in enumerate(counts) if count == known.counts[host]) / size
    rank = {p: rank_of.get(cut[p].core, 0) if other[p] else 0 for p in places}

    same, after_two, after_three = going_on(100), going_on(2), going_on(3)
    # All hosts end at their far edge, so there the share is that of the one host itself.
    same |= {p: 1 / len(same_side[p]) for p in places if not other[p]}
    surprise = {p: -log(same[p]) for p in places}
    weight = {p: 1 / (1 + size * exp(-known.chance_cost(cut[p], with_edge=not is_start))) for p in places}
    branching = usual(places, other.get, lambda p: 1 - same[p], weight.get)
    means = {
        "usual_word": usual(places, other.get, lambda p: rank[p] > 0, weight.get),
        "usual_branching": branching,
        "near_branching": usual(places, near(2, 2), lambda p: 1 - same[p], weight.get),
        "usual_near_surprise": usual(places, other.get, lambda p: -log(after_three[p])),
        "near_entropy": usual(places, near(2, 0), lambda p: -log(after_two[p])),
        "near_edge_share": usual(places, near(3, 0), lambda p: not other[p]),
    }
    return [
        {
            "length": len(own[p]),
            "share": len(same_side[p]) / size,
            "cost": known.cost(cut[p]),
            "vowel": own[p][-1:] in VOWELS,
            "surprise": surprise[p],
            "shorter_surprise": moved(surprise, p, -1),
            "longer_surprise": moved(surprise, p, 1),
            "rank_as_word": rank[p],
            "shorter_usual_branching": moved(branching, p, -1),
            "longer_usual_branching": moved(branching, p, 1),
        }
        | {name: values[p] for name, values in means.items()}
        for p in places
    ]


def test_each_feature_of_a_place():
    rows = [
        {f"start_{name}": value for name, value in start.items()}
        | {f"end_{name}": value for name, value in end.items()}
        for start, end in zip(side_rows("start"), side_rows("end"), strict=True)
    ]
    assert_features(PLACE_FEATURES, sample().grouping.places.columns, rows)


def test_the_partings_see_those_features_and_mirrored_the_sides_change_names():
    places = sample().grouping.places
    plain, mirrored = (parting_columns(places, mirrored=mirrored) for mirrored in (False, True))
    assert set(plain) == set(mirrored) == set(PARTINGS.features) == {*PLACE_FEATURES, "mirrored"}
    assert mirrored["mirrored"].all() and not plain["mirrored"].any()
    for name, values in places.columns.items():
        twin = name.replace("start_", "end_") if name.startswith("start_") else name.replace("end_", "start_")
        assert plain[name].tolist() == mirrored[twin].tolist() == values.tolist()

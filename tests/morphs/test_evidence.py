from collections import Counter
from math import log, log1p
from statistics import fmean

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.places import PLACE_FEATURES
from paramorph_spark.morphs.evidence import BOUNDARIES, boundary_columns
from tests.lexemes.features.lexicon import RICHNESS, sample
from tests.lexemes.features.oracle import Cut, assert_features, usual

OF_LANGUAGE = ("richness", "mean_size", "letter_rarity")


def edge_tables(known, root_of, size_of):
    def usually(key, value):
        return usual(known.places, key, value, lambda place: min(size_of[place.host] - 1, 5) / 5 + 0.05)

    def ends(place):
        return place == root_of[place.host].end and place.end != ""

    def begins(place):
        return place == root_of[place.host].begin and place.start != ""

    return {
        "roots_end_before_end": usually(lambda p: p.end, ends),
        "roots_end_before_two": usually(lambda p: p.end[:2], ends),
        "roots_end_before_four": usually(lambda p: p.end[:4], ends),
        "roots_end_after_three": usually(lambda p: p.start[-3:], ends),
        "roots_end_between_two": usually(lambda p: (p.start[-1:], p.end[:1]), ends),
        "roots_begin_after_start": usually(lambda p: p.start, begins),
        "roots_begin_after_two": usually(lambda p: p.start[-2:], begins),
        "roots_begin_after_four": usually(lambda p: p.start[-4:], begins),
        "roots_begin_before_three": usually(lambda p: p.end[:3], begins),
    }


def part_tables(root_of, size_of, as_root):
    head, tail = {}, {}
    for root in root_of.values():
        for length in range(1, len(root.core)):
            place = root.part(0, length).end
            head[place], tail[place] = root.core[:length], root.core[length:]

    def of_part(name, own, other):
        uses = Counter()
        for place, part in own.items():
            uses[part] += 1 / size_of[place.host]
        is_root = usual(own, other.get, lambda p: own[p] in as_root, lambda p: (len(own[p]) > 3) / size_of[p.host], 0)
        return {
            f"{name}_as_root": Counter({place: as_root[part] for place, part in own.items()}),
            f"{name}_uses": Counter({place: uses[part] for place, part in own.items()}),
            f"usual_{name}_as_root": Counter(is_root),
        }

    return of_part("head", head, tail) | of_part("tail", tail, head)


def test_each_feature_of_a_boundary():
    known, lexemes = sample(25), Lexemes(sample(25).grouping)
    root_of = {host: Cut.of(host) for host in known.hosts} | known.cuts(lexemes.roots)
    size_of, as_root = {host: len(known.members[known.group_of[host]]) for host in known.hosts}, Counter()
    for root, members in zip(known.runs(lexemes.roots), known.members, strict=True):
        as_root[root.core] += log1p(len(members))
    tables = {"begins": known.begins, "ends": known.ends}
    tables |= edge_tables(known, root_of, size_of) | part_tables(root_of, size_of, as_root)
    letters = Counter(place.end[:1] for place in known.places)
    of_language = {
        "richness": RICHNESS,
        "mean_size": fmean(map(log, size_of.values())),
        "letter_rarity": fmean(-log(letters[place.end[:1]] / letters.total()) for place in known.places),
    }

    def row(place):
        root = root_of[place.host]
        return {
            **of_language,
            **{name: values[place] for name, values in tables.items()},
            "doubled_letter": place.start[-1:] == place.end[:1],
            "lexeme_size": size_of[place.host],
            "root_begins": place == root.begin,
            "root_ends": place == root.end,
            "since_root_began": max(len(place.start) - len(root.prefix), 0),
            "until_root_ends": max(len(place.end) - len(root.ending), 0),
        }

    columns = boundary_columns(lexemes)
    for name in PLACE_FEATURES:
        assert columns.pop(name).tolist() == known.grouping.places.columns[name].tolist()
    own_features = BOUNDARIES.features.keys() - PLACE_FEATURES.keys()
    assert_features(own_features, columns, list(map(row, known.places)), constant=OF_LANGUAGE)

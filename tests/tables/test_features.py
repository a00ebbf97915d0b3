"""The value of each feature of the two scorers, worked out in plain Python."""

import random
from collections import Counter
from math import log, sqrt
from statistics import fmean

import numpy as np

from paramorph_spark.tables.analogy import KINDS_OF_KIN
from paramorph_spark.tables.evidence import FORMS
from paramorph_spark.tables.filled import Filled
from paramorph_spark.tables.kinship import WORD_CLASSES, ClassPairs
from paramorph_spark.tables.mixture import bands_of
from paramorph_spark.tables.patterns import Pattern
from paramorph_spark.tables.prediction import Predictor
from paramorph_spark.tables.shapes import as_texts
from paramorph_spark.tables.slots import Slots
from paramorph_spark.tables.vocabulary import Vocabulary
from tests.lexemes.features.oracle import assert_features

ENDINGS = [("", "o"), ("lar", "ler"), ("da", "dá", "te"), ("nin",)]
"""Those of each cell."""


def random_tables():
    """For each root: its class, and for each filled cell an ending and a count."""
    chance, tables = random.Random(0), {}
    while len(tables) < 45:
        cells = chance.sample(range(4), chance.randint(1, 3))
        forms = {cell: (chance.choice(ENDINGS[cell]), chance.choice((1, 2, 5, 40))) for cell in cells}
        tables["".join(chance.choices("aekt", k=chance.randint(3, 5)))] = len(tables) % 3, forms
    return {root: forms for root, (_, forms) in tables.items()}, {root: number for root, (number, _) in tables.items()}


def test_each_feature_of_a_candidate():
    tables, classes = random_tables()
    roots, endings = list(tables), [ending for own in ENDINGS for ending in own]
    cell_of = {ending: cell for cell, own in enumerate(ENDINGS) for ending in own}
    rows = [(roots.index(root), cell, endings.index(e), n) for root in roots for cell, (e, n) in tables[root].items()]
    patterns = [Pattern("", (), ending) for ending in endings]
    known = Filled(roots, np.array(list(classes.values())), np.zeros(45, int), *np.array(rows).T, patterns)
    words = [root + "nin" for root in roots[:20]]
    predictor = Predictor(known, Vocabulary(as_texts(words), frozenset("ae"), True))
    found = predictor.analogies.candidates(known)
    pairs = [
        (roots[lexeme], predictor.analogies.options.patterns[option].ending)
        for lexeme, option in zip(*found[:2], strict=True)
    ]

    total = {root: sum(count for _, count in own.values()) for root, own in tables.items()}
    band = {root: bands_of(total[root], True) for root in roots}
    shows = {root: [ending for ending, _ in own.values()] for root, own in tables.items()}
    users = Counter(ending for own in shows.values() for ending in own)

    def having(ending, among):
        return sum(ending in shows[root] for root in among)

    def filling(cell, among):
        return sum(cell in tables[root] for root in among)

    def share(ending):
        return users[ending] / filling(cell_of[ending], roots)

    def chance(root, cell):
        alike = [other for other in roots if band[other] == band[root]]
        return (filling(cell, alike) + filling(cell, roots) / len(roots)) / (len(alike) + 1)

    def part(cell):
        shares = (len(own) ** 2 * own[cell][1] / total[root] for root, own in tables.items() if cell in own)
        return sum(shares) / sum(len(own) ** 2 for own in tables.values())

    parts = list(map(part, range(4)))
    chances = {(root, cell): chance(root, cell) for root in roots for cell in range(4)}

    def expected_count(root, cell):
        return parts[cell] * total[root] / sum(parts[own] for own in tables[root])

    def mark(kind, root):
        chief, vowels = max(tables[root].values(), key=lambda form: form[1])[0], [v for v in root if v in "ae"]
        own = (
            classes[root],
            root[-1],
            root[-2:],
            root[-3:],
            (vowels[-1:], root[-1] in "ae"),
            root[0],
            (root[-1], chief),
        )
        return dict(zip(KINDS_OF_KIN, own, strict=True))[kind]

    kin = {
        (k, root): [each for each in roots if mark(k, each) == mark(k, root)] for k in KINDS_OF_KIN for root in roots
    }

    def kin_choice(kind, root, ending):
        wider = {"last_two": "last_letter", "last_three": "last_two"}.get(kind)
        prior = kin_choice(wider, root, ending) if wider else share(ending)
        return (having(ending, kin[kind, root]) + 4 * prior) / (filling(cell_of[ending], kin[kind, root]) + 4)

    def beside(root):
        return [[other for other in roots if own in shows[other]] for own in shows[root]]

    def merit(root, ending):
        usual, weights = share(ending), {"class": 0.25, "last_three": 0.7, "last_vowel": 0.8, "first_letter": 0.3}
        votes = [(having(ending, each) + 4 * usual) / (filling(cell_of[ending], each) + 4) for each in beside(root)]
        company = sum(log(vote / usual) for vote in votes) / sqrt(len(votes))
        return usual * np.exp(
            0.5 * company + sum(w * log(kin_choice(k, root, ending) / usual) for k, w in weights.items())
        )

    def choice(root, ending):
        return merit(root, ending) / sum(merit(root, other) for other in ENDINGS[cell_of[ending]])

    empty = [(root, ending) for root in roots for ending in endings if cell_of[ending] not in tables[root]]
    assert sorted(pairs) == sorted(pair for pair in empty if choice(*pair) >= 0.15)
    assert found.form.to_pylist() == ["".join(pair) for pair in pairs]
    richest = sorted(roots, key=lambda root: -sum(np.log1p(np.float32(n)) for _, n in tables[root].values()))[:10]

    def features(root, ending):
        cell, in_class = cell_of[ending], kin["class", root]
        should = [other for other in roots if expected_count(other, cell) > 1]
        fits = [
            (having(ending, each) + 0.5 * share(ending)) / (sum(chances[o, cell] for o in each) + 0.5)
            for each in beside(root)
        ]
        row = {
            "counted": 1,
            "lexeme_count": total[root],
            "forms": len(tables[root]),
            "filled": sum(parts[own] for own in tables[root]),
            "letters_shown": len("".join(shows[root])),
            "typicality": fmean(
                having(own, in_class) / (sum(len(shows[o]) for o in in_class) + 1) for own in shows[root]
            ),
            "seen_elsewhere": sum(own == root and own + other in words for own, other in pairs),
            "root_length": len(root),
            "seen_chance": chances[root, cell],
            "expected_count": expected_count(root, cell),
            "found_as_expected": (filling(cell, should) + 0.5) / (len(should) + 0.5),
            "rich_share": filling(cell, richest) / 10,
            "letters": len(ending),
            "users": users[ending],
            "share": share(ending),
            "usual_part": fmean(log(tables[o][cell][1] / total[o]) for o in roots if ending in shows[o]),
            "twins": users[{"da": "dá", "dá": "da"}.get(ending)] / users[ending],
            "choice": choice(root, ending),
            "company": fmean(map(log, fits)),
            "best_company": log(fmean(fit**3 for fit in fits) + 1e-6) / 3,
            "worst_company": -log(fmean(fit**-3 for fit in fits) + 1e-6) / 3,
        }
        for kind in KINDS_OF_KIN:
            expected = sum(chances[other, cell] for other in kin[kind, root] if other != root)
            row[f"{kind}_choice"], row[f"{kind}_evidence"] = kin_choice(kind, root, ending), expected
            row[f"{kind}_fit"] = log((having(ending, kin[kind, root]) + 0.5) / (expected + 0.5))
        return row

    columns = predictor.evidence.describe(known, found, is_known=True)
    assert_features(FORMS.features, columns, [features(*pair) for pair in pairs], constant=["counted"], tolerance=1e-3)


def test_each_feature_of_two_classes():
    """Each class's slots line up with the first slots of a richer one, and no two of a class are one cell."""
    chance, letters = random.Random(0), [0, 2, 3, 4, 1, 3]
    patterns, sizes, regularity = [[0, 1, 2, 3], [0, 4, 2], [0, 1]], [50, 30, 40], [0.9, 0.7, 0.8]
    strings = [0, 1, 2, 3, 1]
    slots = [(number, place) for number, own in enumerate(patterns) for place in range(len(own))]
    rate, part, users = ({slot: scale * chance.uniform(0.8, 1) for slot in slots} for scale in (1, 0.3, 25))
    twin = {(one, other): chance.uniform(0.5, 1) for one in range(3) for other in range(3)}

    def affinity(one, other):
        return (one[1] == other[1]) * twin[min(one[0], other[0]), max(one[0], other[0])]

    def length(number, place):
        return letters[patterns[number][place]]

    def with_string(number, string):
        own = [(strings[patterns[number][at]], users[number, at]) for at in range(1, len(patterns[number]))]
        return sum(count for its, count in own if its == string) / sum(count for _, count in own)

    def features(rich, poor):
        lines, alike = range(len(patterns[poor])), twin[rich, poor]
        both = [min(rate[rich, place], rate[poor, place]) for place in lines]
        same = [place for place in lines if patterns[rich][place] == patterns[poor][place]]
        whole = sum(rate[slot] * (1 + length(*slot)) for slot in slots if slot[0] in (rich, poor))

        def twins(number):
            weights = [sqrt(rate[slot]) * length(*slot) ** 2 for slot in slots if slot[0] == number]
            return alike**3 * sum(weights[: len(lines)]) / (sum(weights) + 0.1)

        def use(place):
            return min(users[number, place] / sizes[number] for number in (rich, poor))

        return {
            "agreement": sum(alike * both[at] * (2 + length(rich, at) + length(poor, at)) for at in lines) / whole,
            "twin_letters": sum(alike**2 * sqrt(both[at]) * min(length(rich, at), length(poor, at)) for at in lines),
            "rich_twins": twins(rich),
            "poor_twins": twins(poor),
            "same_letters": sum(sqrt(use(at)) * max(length(rich, at) - 1, 0) for at in same),
            "same_consonants": sum(min(with_string(rich, at), with_string(poor, at)) for at in (1, 2, 3)),
            "same_parts": sum(sqrt(part[rich, at] * part[poor, at]) for at in same if length(rich, at)),
            "rich_cells": sum(rate[slot] for slot in slots if slot[0] == rich),
            "poor_cells": sum(rate[slot] for slot in slots if slot[0] == poor),
            "poor_share": sizes[poor] / sum(sizes),
            "regularity": min(regularity[rich], regularity[poor]),
            "classes": 3,
        }

    def column(value):
        return np.array([value(*slot) for slot in slots])

    pairs = ClassPairs(
        Slots(
            number=column(lambda number, _: number),
            pattern=column(lambda number, place: patterns[number][place]),
            letters=column(length),
            consonants=column(lambda number, place: strings[patterns[number][place]]),
            users=np.array(list(users.values())),
            part=np.array(list(part.values())),
            class_size=column(lambda number, _: sizes[number]),
            regularity=column(lambda number, _: regularity[number]),
            rate=np.array(list(rate.values())),
            rich_rate=np.ones(len(slots)),
            affinity=np.array([[affinity(one, other) for other in slots] for one in slots], np.float32),
            overlap=np.ones((len(slots), len(slots))),
        )
    )
    rows = [features(*pair) for pair in ((0, 1), (0, 2), (1, 2))]
    assert_features(WORD_CLASSES.features, pairs.columns(), rows, constant=["classes"])

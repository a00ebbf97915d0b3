"""The papers' definitions, slow and obvious. A hypothesis is a collection of (stem, suffix) pairs."""

import itertools
import math
import random
from collections import Counter, defaultdict


def log_prior(n, prior):
    if prior == "inverse-square":
        return math.log(6 / math.pi**2 / n**2)
    bits = math.log2(2.865064)
    while (n := math.log2(n)) > 0:
        bits += n
    return -bits * math.log(2)


def suffixes_by_stem(pairs):
    taken = defaultdict(set)
    for stem, suffix in pairs:
        taken[stem].add(suffix)
    return taken


def log_probability(pairs, model=2002, prior="inverse-square"):
    taken = suffixes_by_stem(pairs)
    suffixes = set().union(*taken.values())
    m, x = len(taken), len(suffixes)
    total = sum(log_prior(n, prior) for n in [m, x, *map(len, taken), *(len(suffix) + 1 for suffix in suffixes)])
    letters = Counter("".join([*taken, *suffixes]))
    total += math.lgamma(m + 1) + math.lgamma(x + 1) + sum(c * math.log(c / letters.total()) for c in letters.values())
    if model == 2001:
        return total - sum(math.log(x * math.comb(x, len(own))) for own in taken.values())
    paradigms = Counter(map(frozenset, taken.values()))
    return (
        total
        - math.log(m)
        + sum(n * math.log(n / m) - math.log(x * math.comb(x, len(p))) for p, n in paradigms.items())
    )


def candidates(words, shortest):
    return suffixes_by_stem((word[:cut], word[cut:]) for word in words for cut in range(shortest, len(word) + 1))


def all_subhypotheses(words, shortest, prior="inverse-square"):
    """(score, suffixes, stems) of every suffix set with two stems, best first."""
    taken = candidates(words, shortest)
    shared = {frozenset(a & b) for a, b in itertools.combinations(taken.values(), 2)}
    sets = {c for own in shared for n in range(2, len(own) + 1) for c in itertools.combinations(sorted(own), n)}
    scored = []
    for suffixes in sets:
        stems = [stem for stem, own in taken.items() if own.issuperset(suffixes)]
        grid = list(itertools.product(stems, suffixes))
        # Each pairing counts in the null, even where two of them spell one word.
        null = [(Distinct(stem + suffix), "") for stem, suffix in grid]
        scored.append((log_probability(grid, prior=prior) - log_probability(null, prior=prior), suffixes, stems))
    return sorted(scored, key=lambda entry: (-round(entry[0], 6), entry[1]))


class Distinct(str):
    __hash__, __eq__ = object.__hash__, object.__eq__


def combine(words, ranked, shortest):
    """Each word's (stem, suffix) after the directed search."""
    taken, accepted, grids = candidates(words, shortest), {}, []
    for suffixes in ranked:
        stems = sorted((stem for stem, own in taken.items() if own.issuperset(suffixes)), key=len)
        grids.append({stem + suffix: (stem, suffix) for stem in stems for suffix in suffixes})

    def score(grid):
        null = {word: (word, "") for word in grid} | accepted
        return round(log_probability((grid | accepted).values()) - log_probability(null.values()), 6)

    while grids and score(best := max(grids, key=score)) > 1e-6:
        grids.remove(best)
        accepted = best | accepted
    return {word: accepted.get(word, (word, "")) for word in words}


def neighbours(h, shortest):
    """Every hypothesis one promotion or demotion of a node away."""
    taken, moves = suffixes_by_stem(h.values()), defaultdict(dict)
    for word, (own_stem, own_suffix) in h.items():
        if own_suffix:
            moves["demote", frozenset(taken[own_stem]), own_suffix][word] = word, ""
        for cut in {*range(shortest, len(word)), len(word)} - {len(own_stem)}:
            if word[:cut] in taken:
                moves["promote", frozenset(taken[word[:cut]]), word[cut:]][word] = word[:cut], word[cut:]
    return (h | move for move in moves.values())


def random_words(seed, stems=10):
    """A small lexicon over few letters, so that words overlap in awkward ways."""
    draw = random.Random(seed)
    alphabet = draw.choice(["ab", "abc", "abcdefgh", "aбç𐐨"])

    def spell(least, most):
        return "".join(draw.choices(alphabet, k=draw.randint(least, most)))

    suffixes = [spell(0, 3) for _ in range(5)]
    return sorted(
        {stem + x for stem in (spell(1, 6) for _ in range(stems)) for x in draw.sample(suffixes, draw.randint(1, 5))}
    )

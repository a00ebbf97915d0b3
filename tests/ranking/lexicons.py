"""Seeded lexicons for the tests of ranking."""

import random

from tests import oracle

SMALL = {f"l{seed}": oracle.random_words(seed, stems=8 + seed) for seed in range(25)} | {"one": ["word"]}
"""Small enough for brute force."""


def many_suffixes(seed):
    """More suffixes than a stem's mask has bits, in sets small enough for brute force; rare ones are long and dear."""
    draw = random.Random(seed)

    def spell(least, most):
        return "".join(draw.choices("abcdefghijklmnopqrstuvwxyzäöü", k=draw.randint(least, most)))

    words = set()
    for family in range(36):
        rare = family >= 30
        suffixes = [spell(6, 12) if rare else spell(1, 2) for _ in range(4)]
        for stem in (spell(3, 5) for _ in range(draw.randint(2, 3) if rare else draw.randint(4, 6))):
            words |= {stem + suffix for suffix in draw.sample(suffixes, draw.randint(3, 4))}
    return sorted(words)

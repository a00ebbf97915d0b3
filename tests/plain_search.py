"""Combination and hill climb in plain Python, move for move as the kernels do them, on strings and dictionaries.

Unlike `oracle.py` it keeps the model's sums up to date, so it can finish a large lexicon.
"""

import math
from collections import Counter, defaultdict

ONE, LEAST_GAIN = 2**30, 1e-6


class Hypothesis:
    def __init__(self, words):
        sizes = range(1, sum(map(len, words)) + 2)
        self.n_log_n = [0, *(round(n * math.log(n) * ONE) for n in sizes)]
        self.log_prior = [0, *(math.log(6 / math.pi**2 / n**2) for n in sizes)]
        self.log_factorial = [0, *(math.lgamma(n + 1) for n in sizes)]
        self.cut, self.node, self.suffix_uses, self.stems_at_node, self.paradigms_at_level = {}, {}, {}, {}, {}
        self.letter_counts = dict.fromkeys("".join(words), 0)
        self.letters = self.log_lengths = self.letter_logs = self.member_logs = 0

    def recut(self, word, length):
        """`length` is that of the stem, or None to take the word out."""
        if old := self.cut.pop(word, None):
            self.count_pairing(word[:old], word[old:], -1)
        if length:
            self.cut[word] = length
            self.count_pairing(word[:length], word[length:], 1)

    def count_pairing(self, stem, suffix, change):
        before = self.node.pop(stem, frozenset())
        after, uses = before ^ {suffix}, self.suffix_uses.pop(suffix, 0)
        if not before or not after:
            self.count_spelling(stem, 0, change)
        if not uses or not uses + change:
            self.count_spelling(suffix, 1, change)
        if uses + change:
            self.suffix_uses[suffix] = uses + change
        if before:
            self.count_stem_at_node(before, -1)
        if after:
            self.node[stem] = after
            self.count_stem_at_node(after, 1)

    def count_spelling(self, text, offset, change):
        self.log_lengths += change * int(self.log_prior[len(text) + offset] * ONE)
        self.letters += change * len(text)
        for letter in text:
            before = self.letter_counts[letter]
            self.letter_counts[letter] = before + change
            self.letter_logs += self.n_log_n[before + change] - self.n_log_n[before]

    def count_stem_at_node(self, node, change):
        before = self.stems_at_node.pop(node, 0)
        self.member_logs += self.n_log_n[before + change] - self.n_log_n[before]
        if before + change:
            self.stems_at_node[node] = before + change
        if (not before or not before + change) and (left := self.paradigms_at_level.pop(len(node), 0) + change):
            self.paradigms_at_level[len(node)] = left

    def log_probability(self):
        m, x, factorial = len(self.node), len(self.suffix_uses), self.log_factorial
        sums = self.log_lengths + self.letter_logs - self.n_log_n[self.letters] + self.member_logs - self.n_log_n[m]
        total = sums / ONE + self.log_prior[m] + self.log_prior[x] + factorial[m] + factorial[x]
        total -= math.log(m) + len(self.stems_at_node) * math.log(x)
        for level, paradigms in self.paradigms_at_level.items():
            total -= paradigms * (factorial[x] - factorial[level] - factorial[x - level])
        return total


def find_cuts(words, shortest):
    """The stems of each suffix."""
    stems_of = defaultdict(list, {"": list(words)})
    for length in range(shortest, max(map(len, words))):
        for word in words:
            if len(word) > length:
                stems_of[word[length:]].append(word[:length])
    return stems_of


def search(words, stems_of, ranked):
    """The length of each word's stem."""
    h = Hypothesis(words)
    combine(h, stems_of, ranked)
    for word in words:
        h.recut(word, h.cut.get(word, len(word)))
    letters = Counter("".join(words))
    logs = {letter: round(math.log(count / letters.total()) * 2**20) for letter, count in letters.items()}
    order = sorted(stems_of, key=lambda x: sum(map(logs.get, x)) / 2**20 - math.log(len(stems_of[x])))
    while sum(phase(h, stems_of, order, promoting) for promoting in (True, False)):
        pass
    return [h.cut[word] for word in words]


def combine(h, stems_of, ranked):
    def rescore(grid):
        if not grid:
            return 0
        for word in grid:
            h.recut(word, len(word))
        null = h.log_probability()
        for word, length in grid.items():
            h.recut(word, length)
        score = h.log_probability() - null
        for word in grid:
            h.recut(word, None)
        return round(score, 6)

    grids = []
    for suffixes in ranked:
        stems = sorted(set.intersection(*(set(stems_of[suffix]) for suffix in suffixes)), key=len)
        grids.append({stem + suffix: len(stem) for stem in stems for suffix in suffixes})
    while grids and max(scores := [rescore(grid) for grid in grids]) > LEAST_GAIN:
        for word, length in grids.pop(scores.index(max(scores))).items():
            h.recut(word, length)
        grids = [{word: length for word, length in grid.items() if word not in h.cut} for grid in grids]


def phase(h, stems_of, order, promoting):
    moves, best = 0, h.log_probability()
    for suffix in order if promoting else filter(None, order):
        by_node = defaultdict(list)
        for stem in stems_of[suffix]:
            if stem in h.node and (suffix in h.node[stem]) != promoting:
                by_node[h.node[stem]].append(stem)
        for node, stems in by_node.items():
            undo = {stem + suffix: h.cut[stem + suffix] for stem in stems if h.node.get(stem) == node}
            for word in undo:
                h.recut(word, len(word) - promoting * len(suffix))
            if (after := h.log_probability()) > best + LEAST_GAIN:
                moves, best = moves + 1, after
            else:
                for word, length in undo.items():
                    h.recut(word, length)
    return moves

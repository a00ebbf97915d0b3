"""Every figure of `docs/worked-example.md`, computed again by the package's own code."""

import math
import re
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
import pytest

from paramorph_spark.model import probability
from paramorph_spark.model.cuts import find_cuts
from paramorph_spark.model.hypothesis import apply_cuts, empty_hypothesis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.paradigm import find_paradigms
from paramorph_spark.ranking.local.engine import rank_lexicons
from paramorph_spark.search.learner import learn_stems
from paramorph_spark.settings import Settings
from tests import oracle

PAGE = (Path(__file__).parents[1] / "docs/worked-example.md").read_text(encoding="utf-8")
WORDS = re.search(r"```\n(.*?)```", PAGE, re.DOTALL)[1].split()
SETTINGS = Settings()
CUTS = find_cuts(WORDS, SETTINGS.min_stem_length)
STEPS = (
    probability.log_stem_and_suffix_counts,
    probability.log_lengths,
    probability.log_spellings,
    probability.log_paradigm_count,
    probability.log_paradigm_sizes,
    probability.log_paradigm_suffixes,
    probability.log_paradigm_membership,
)


def section(heading):
    return PAGE.split(f"\n## {heading}\n")[1].split("\n## ")[0]


def table(heading):
    """The rows of a section's table, without the header."""
    rows = re.findall(r"^\|(.*)\|$", section(heading), re.MULTILINE)[2:]
    return [[cell.strip() for cell in row.split("|")] for row in rows]


def assert_figures(heading, figures):
    """The numbers with a decimal point in a section are these, in this order."""
    assert re.findall(r"−?\d+\.\d+", section(heading)) == [f"{figure:z.2f}".replace("-", "−") for figure in figures]


def listed(pieces):
    return ", ".join(piece or "ε" for piece in sorted(pieces))


def hypothesis(stem_of):
    """The hypothesis that has only the given words, each with its stem."""
    lengths = np.array([len(stem_of.get(word, "")) for word in WORDS])
    h = empty_hypothesis(CUTS, SETTINGS.prior)
    apply_cuts(CUTS, h, np.flatnonzero(CUTS.length == lengths[CUTS.word]).astype(np.uint32))
    return h


def log_probability(stem_of):
    return probability.log_probability(hypothesis(stem_of), probability.MODEL_2002)


def whole(words):
    return {word: word for word in words}


def stems_of(suffixes):
    taken = oracle.candidates(WORDS, SETTINGS.min_stem_length)
    return [stem for stem in taken if taken[stem].issuperset(suffixes)]


def grid(suffixes):
    return {stem + suffix: stem for stem in stems_of(suffixes) for suffix in suffixes}


@pytest.fixture(scope="module")
def ranked():
    return rank_lexicons({"en": WORDS}, SETTINGS)["en"].subhypotheses


def learned(ranked, method):
    return learn_stems(Lexicon(WORDS, [1] * len(WORDS)), ranked, Settings(method=method))


def test_candidates():
    taken = defaultdict(list)
    for word, length in zip(CUTS.word, CUTS.length, strict=True):
        taken[WORDS[word][:length]].append(WORDS[word][length:])
    assert f"The {len(WORDS)} words have {len(CUTS.word)} cuts" in section("Candidates")
    assert table("Candidates") == [[stem, listed(taken[stem])] for stem in sorted(taken) if len(taken[stem]) > 1]


def test_one_score(ranked):
    stem_of = grid(ranked[0].suffixes)
    cut, null = ([step(hypothesis(stems)) for step in STEPS] for stems in (stem_of, whole(stem_of)))
    columns = [*(figure for pair in zip(cut, null, strict=True) for figure in pair), sum(cut), sum(null)]
    assert_figures("The score of one sub-hypothesis", [*columns, sum(cut), -sum(null), ranked[0].log_score])

    # The page's own arithmetic, for the three steps that it does not finish in the table.
    def log_prior(*numbers):
        return sum(math.log(6 / math.pi**2 / n**2) for n in numbers)

    letters = Counter("catdoorlookwalks")
    spelling = math.log(24 * 2) + sum(n * math.log(n / 16) for n in letters.values())
    assert cut[:3] == pytest.approx([log_prior(4, 2), log_prior(3, 4, 4, 4, 1, 2), spelling])
    assert f"{letters.total()} letters" in PAGE


def test_the_ranking(ranked):
    assert [row[:3] for row in table("The ranking")] == [
        [str(rank), listed(one.suffixes), listed(stems_of(one.suffixes))] for rank, one in enumerate(ranked, 1)
    ]
    assert_figures("The ranking", [one.log_score for one in ranked])


def test_combination(ranked):
    def rescored(one, accepted):
        own = grid(one.suffixes)
        return log_probability(own | accepted) - log_probability(whole(own) | accepted)

    after_first = grid(ranked[0].suffixes)
    after_second = grid(ranked[1].suffixes) | after_first
    figures = [rescored(one, after_first) for one in ranked[1:]]
    assert [row[:2] for row in table("Combination")] == [
        [listed(one.suffixes), listed(f"{stem}+{word[len(stem) :]}" for word, stem in left.items()) or "none"]
        for one in ranked[1:]
        for left in [{word: stem for word, stem in grid(one.suffixes).items() if word not in after_first}]
    ]
    directed = learned(ranked, "directed")
    assert [one.accepted for one in directed.subhypotheses] == [True, True] + [False] * (len(ranked) - 2)
    assert dict(zip(WORDS, directed.stems, strict=True)) == whole(WORDS) | after_second
    assert_figures("Combination", [*figures, directed.facts["log_probability"], log_probability(whole(WORDS))])


def test_the_climb(ranked):
    before = dict(zip(WORDS, learned(ranked, "directed").stems, strict=True))
    pairs = {word: (stem, word[len(stem) :]) for word, stem in before.items()}
    changes = {}
    for neighbour in oracle.neighbours(pairs, SETTINGS.min_stem_length):
        moved = listed("+".join(filter(None, neighbour[word])) for word in WORDS if neighbour[word] != pairs[word])
        stem_of = {word: stem for word, (stem, _) in neighbour.items()}
        changes[moved] = log_probability(stem_of) - log_probability(before)
    best_first = sorted(changes, key=changes.get, reverse=True)
    assert [row[2] for row in table("The hill climb")] == best_first

    climbed = learned(ranked, "paramorph")
    assert dict(zip(WORDS, climbed.stems, strict=True)) == before | {"walking": "walk"}
    assert_figures("The hill climb", [*map(changes.get, best_first), climbed.facts["log_probability"]])
    paradigms = find_paradigms(climbed.stems, climbed.suffixes)
    assert table("The result") == [[listed(one.suffixes), listed(one.stems)] for one in paradigms]


def test_the_command(paramorph, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("words.txt").write_text(" ".join(WORDS))
    learn, show = re.findall(r"^paramorph (.*)", section("The result"), re.MULTILINE)
    assert paramorph(*learn.split())[0] == 0
    shown = paramorph(*show.split())[1]
    for suffixes, stems in table("The result")[:-1]:
        line = " -".join(suffixes.split(", ")) + r" +\d+ stems?: " + stems.replace(", ", " ")
        assert re.search(line, shown), shown

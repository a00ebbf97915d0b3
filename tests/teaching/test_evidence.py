"""The figures that the scorer of headwords sees, on a lexicon that is small enough to count by eye."""

import math

import numpy as np
import pytest

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED
from paramorph_spark.teaching.lemmas.evidence import HEADWORDS
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.teaching.regrouping import weigh
from tests.samples import VERBS

STEMS = VERBS.split()
COUNTS = {stem + ending: count for stem in STEMS for ending, count in (("", 80), ("s", 20), ("ed", 10), ("ing", 5))}
COUNTS |= {"unwalked": 1, "ночь": 1}
del COUNTS["melt"]
LESSONS = Lessons({"jumped": "jump", "talked": "talk", "played": "game"}, headwords=[*STEMS, "zebra"])


@pytest.fixture(scope="module")
def figures():
    lexemes = Lexemes.of(Lexicon.from_counts(COUNTS), SHIPPED, 0.25)
    weighed = weigh(lexemes, LESSONS)
    assert weighed.columns.keys() == HEADWORDS.features.keys() and np.isfinite([*weighed.columns.values()]).all()
    pairs = zip(weighed.host, weighed.headword, strict=True)
    return {
        (lexemes.hosts.spellings[host], LESSONS.names[headword]): {n: float(v[row]) for n, v in weighed.columns.items()}
        for row, (host, headword) in enumerate(pairs)
    }


def test_only_open_hosts_are_weighed(figures):
    assert {host for host, _ in figures} == COUNTS.keys() - LESSONS.settled.keys() - {"ночь"}


def test_a_regular_form(figures):
    expected = {
        **{"shared": 4, "added_before": 0, "added_after": 2, "removed_before": 0, "removed_after": 0},
        **{"chance": 1, "chance_of_none": 0, "inner_cost": 0, "is_seen": 1, "is_fellow": 1, "is_listed": 1},
        # Of the other 19 verbs, three have this form corrected, and one of those to another lexeme.
        **{"edit_forms": 16, "edit_wins": 16.3 / 17, "edit_corrected": 2},
        **{"other_forms": 3, "fellows": 3, "of_fellows": 3 / 3.5, "count_ratio": math.log(10 / 80)},
        # `zebra` has no form, and `ночь` no headword.
        **{"unused_share": 1 / 22, "edit_misses": 2 / (17 * 23 / 82 + 1)},
    }
    found = figures["looked", "look"]
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=0.05)
    assert found["margin"] > 5 and found["against_letters"] > 0 and found["of_ties"] > 0.7 and found["tied"] > 1
    assert found["ends_like_headwords"] < 1 and found["last_like_headwords"] < 0.2 and found["edit_in_lexemes"] > 0.7
    assert found["unlisted_share"] < 0.1 and found["covered_share"] > 0.9


def test_an_unseen_headword_and_a_new_prefix(figures):
    unseen, prefixed, plain = figures["melted", "melt"], figures["unwalked", "walk"], figures["walked", "walk"]
    assert (unseen["is_seen"], unseen["is_fellow"], unseen["count_ratio"]) == (0, 0, 0)
    assert (prefixed["added_before"], prefixed["edit_forms"]) == (2, 0)
    assert prefixed["start_cost"] > plain["start_cost"] + 5
    assert prefixed["end_cost"] == pytest.approx(plain["end_cost"]) == pytest.approx(math.log(4), abs=0.4)

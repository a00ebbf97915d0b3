import os
import random

import numpy as np
import pytest

import paramorph_spark
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.lexemes.spelled import spell_out
from paramorph_spark.lexemes.unseen.evidence import UNSEEN_FEATURES, weigh_families
from paramorph_spark.lexemes.unseen.guessing import read_scorer
from paramorph_spark.lexemes.unseen.index import build_index
from paramorph_spark.model.scorer import RowScorer, row_log_odds
from tests.lexemes.invented import ROOTS, counted, learned

ENDINGS = ("a", "y", "ami", "ach", "om")
KNOWN, NEW = ROOTS[:300], ROOTS[300:]


def model_of(lexemes, /, **settings):
    return paramorph_spark.Model(
        {"language": "xx", "settings": settings}, build_tables("xx", learned(counted(lexemes)))
    )


@pytest.fixture(scope="module")
def model():
    lexemes = [[root + ending for ending in ENDINGS[: 5 if rank < 200 else 2]] for rank, root in enumerate(KNOWN)]
    return model_of([*lexemes, *([f"l'{root}a"] for root in KNOWN[:30])])


def test_an_unseen_form_joins_its_lexeme(model):
    found = [model.segment(root + "ach").lexeme == model.segment(root + "a").lexeme for root in KNOWN[200:]]
    assert sum(found) > 0.95 * len(found)


def test_the_forms_of_a_new_lexeme_get_one_key_of_their_own(model):
    keys = [{model.segment(root + ending).lexeme for ending in ENDINGS} for root in NEW]
    assert sum(own == {root} for own, root in zip(keys, NEW, strict=True)) > 0.9 * len(NEW)


def test_an_unseen_compound_is_no_form_of_its_first_part(model):
    compounds = [first + "a" + second for first, second in zip(KNOWN[:50], KNOWN[50:], strict=False)]
    assert [model.segment(compound + "ami").lexeme for compound in compounds] == compounds


def test_an_unseen_word_with_a_clitic_has_its_hosts_lexeme(model):
    for host in (KNOWN[100] + "y", KNOWN[250] + "om", NEW[0] + "ami"):
        assert model.segment(f"L’{host}").lexeme == model.segment(host).lexeme


def test_clitics_are_told_where_the_lexicon_was_split_at_apostrophes():
    model = model_of([["da"], ["l"], *([root, root + "lar"] for root in KNOWN)])
    assert model.segment_text(f"{KNOWN[9]}'da l'{KNOWN[9]}lar", "lexeme") == f"{KNOWN[9]} {KNOWN[9]}"


def test_an_inflecting_prefix_comes_off_an_unseen_word():
    prefixes = [("", "ya", "ne") if rank < 250 else ("",) for rank in range(len(KNOWN))]
    lexemes = [
        [start + root + end for start in own for end in ("", "s")] for root, own in zip(KNOWN, prefixes, strict=True)
    ]
    model = model_of(lexemes)
    assert model.segment(f"ya{KNOWN[260]}s").lexeme == KNOWN[260]
    assert model.segment(f"ne{NEW[0]}s").lexeme == model.segment(NEW[0]).lexeme


def test_every_output_agrees_with_the_whole_analysis(model):
    for word in (KNOWN[0] + "a", KNOWN[250] + "om", NEW[1] + "y", "q", "\u0301a", "x" * 60):
        for output in ("stem", "base", "lexeme"):
            assert model.segment_text(word, output) == getattr(model.segment(word), output)


def test_without_lexemes_no_scorer_is_asked(monkeypatch):
    monkeypatch.setattr("paramorph_spark.segmentation.words.UnseenLexemes", None)
    model = model_of([[root + ending for ending in ENDINGS] for root in KNOWN], lexemes=False)
    found = model.segment(NEW[0] + "ami")
    assert found.lexeme == found.stem


@pytest.mark.parametrize("seed", range(10))
def test_figures_equal_those_of_plain_counting(seed):
    draw = random.Random(seed)
    word, *words = dict.fromkeys("".join(draw.choices("abж", k=draw.randint(4, 6))) for _ in range(150))
    families = {one[:3]: [other for other in words if other[:3] == one[:3]] for one in words}
    index = build_index(words, np.array([list(families).index(one[:3]) for one in words]))
    forms, figures, _ = weigh_families(index, *spell_out([word])[:2])
    assert len(forms)
    for form, row in zip(forms, figures, strict=True):
        closest, named = words[index.row[form]], dict(zip(UNSEEN_FEATURES, row.tolist(), strict=True))
        family = families[closest[:3]]
        shared = max((os.path.commonprefix([word, one]) for one in family), key=len)  # noqa: RUF071
        root = os.path.commonprefix([word, *family])  # noqa: RUF071
        assert closest.startswith(shared)
        assert (named["size"], named["root_length"]) == (len(family), len(root))
        assert named["closest_crowd"] == sum(one.startswith(shared) for one in words)
        assert named["ending_use"] == sum(one.endswith(word[len(shared) :]) for one in words)
        assert named["rest_is_word"] == (word[len(root) :] in words)
    scorer = RowScorer.of(read_scorer(), UNSEEN_FEATURES)
    together = read_scorer().log_odds(dict(zip(UNSEEN_FEATURES, figures.T, strict=True)))
    assert np.allclose([row_log_odds(scorer, row) for row in figures], together, atol=1e-3)

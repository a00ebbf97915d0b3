import itertools
import math

import pytest

from benchmarks.linguistica import brown
from paramorph_spark.evaluation.metrics import base_accuracy
from paramorph_spark.evaluation.scoring import read_gold
from paramorph_spark.linguistica.learner import STEPS, learn_linguistica
from paramorph_spark.linguistica.morphology import Morphology
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.paradigm import find_paradigms
from paramorph_spark.settings import LinguisticaSettings, Settings
from tests.oracle import random_words


def grid(stems, suffixes):
    return [(stem, suffix.replace("NULL", "")) for stem in stems.split() for suffix in suffixes.split(".")]


def after(step, cuts, whole="", **settings):
    morphology = Morphology([stem + suffix for stem, suffix in cuts] + whole.split(), 3)
    for cut in cuts:
        morphology.cut(*cut)
    STEPS[step](morphology, LinguisticaSettings(**settings))
    return morphology


VERBS = grid("crawl jump walk", "NULL.ed.ing.s")


def test_description_length_by_hand():
    morphology = after("allomorphy", grid("cat dog", "NULL.s"))
    assert morphology.description_length() == {"morphology": round(7 * math.log2(8) + 2 * 1 + 2 * 1, 2), "corpus": 8}


def test_successor_frequency_cuts_verbs_and_refuses_car():
    traps = " ".join(stem + x for stem in ("car", "bar", "tar") for x in ("", "e", "t", "p"))
    morphology = after("successor_frequency", [], " ".join(map("".join, VERBS)) + f" {traps}")
    assert morphology.signatures() == {frozenset(["", "ed", "ing", "s"]): ["crawl", "jump", "walk"]}


def test_on_ve_becomes_ion_ive():
    morphology = after("check_signatures", grid("acti decisi expressi positi adopti", "on.ve"), max_shift=1)
    assert set(morphology.signatures()) == {frozenset(["ion", "ive"])}


def test_known_stems_take_known_suffixes():
    cuts = grid("conserv", "e.ing") + grid("form", "ation.ative")
    assert after("known_stems_to_known_suffixes", cuts, "conservation conservative").suffixes_of["conserv"] == {
        "e",
        "ing",
        "ation",
        "ative",
    }


def test_known_signatures_find_short_stems():
    assert after("extend_known_signatures", grid("work sing", "NULL.ing"), "be being").stem_of["being"] == "be"


def test_known_stems_find_suffixes_seen_three_times():
    assert after("extend_known_stems", VERBS, "crawler jumper walker walkway").unanalysed() == ["walkway"]


def test_loose_fit_takes_only_what_shortens_the_description():
    morphology = after("loose_fit", VERBS, "experimented experimenting ring ringleaders")
    assert (morphology.suffixes_of["experiment"], "ringleaders" in morphology.stem_of) == ({"ed", "ing"}, False)


def test_a_singleton_is_cut_at_a_likely_length():
    assert (
        after("singleton_signatures", grid("pancake biscuit cracker", "NULL.s"), "pringles").stem_of["pringles"]
        == "pringle"
    )


def test_loving_is_love_and_cries_is_cry():
    cuts = (
        VERBS
        + grid("sing ring", "NULL.ing")
        + grid("lov", "e.ed.es.ing")
        + grid("hop", "e.ing")
        + grid("cr dr", "y.ies")
    )
    cuts += grid("box fox mass", "NULL.es") + grid("cat dog", "NULL.s")
    morphology = after("allomorphy", cuts, allomorphy_signatures=2, allomorphy_stems=2)
    assert [morphology.base_of[word] for word in ("loving", "loves", "cries")] == ["love", "love", "cry"]
    assert {(r.kind, r.underlying, r.surface) for r in morphology.rules} == {
        ("deletion", "e", ""),
        ("change", "y", "i"),
    }


@pytest.mark.parametrize(("seed", "off"), list(enumerate(itertools.chain(STEPS, STEPS))))
def test_any_step_can_be_switched_off(seed, off):
    words = random_words(seed, stems=200)
    switches = LinguisticaSettings(**{off: False}, allomorphy_signatures=1, allomorphy_stems=2)
    analysis = learn_linguistica(Lexicon(words, [1] * len(words)), Settings(linguistica=switches))
    assert all(stem and word.startswith(stem) for word, stem in zip(words, analysis.stems, strict=True))
    assert set(analysis.facts["description_length"]) == {"unanalysed", *STEPS} - {off}


@pytest.mark.parametrize("tokens", [200_000, 300_000])
def test_the_papers_accuracy_on_brown(data, tokens):
    lexicon, gold = brown(data, 0, tokens), read_gold(str(data / "relations/en.tsv"), "accuracy", str)
    analysis = learn_linguistica(lexicon, Settings())
    assert (
        base_accuracy(gold, {w: [base] for w, base in zip(lexicon.words, analysis.bases, strict=True)})["accuracy"]
        >= 72
    )
    assert {("", "s"), ("", "ed", "ing", "s")} <= {
        p.suffixes for p in find_paradigms(analysis.stems, analysis.suffixes)[:5]
    }

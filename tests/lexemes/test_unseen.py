import random
import re
import unicodedata

import pytest

import paramorph_spark
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.text.letters import JAMO
from tests.lexemes.invented import ROOTS, commonest, counted, learned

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
    monkeypatch.setattr("paramorph_spark.segmentation.unseen.UnseenWords", None)
    model = model_of([[root + ending for ending in ENDINGS] for root in KNOWN], lexemes=False)
    found = model.segment(NEW[0] + "ami")
    assert found.lexeme == found.stem


@pytest.fixture(scope="module")
def english():
    return paramorph_spark.learn(commonest("en", 6_000), language="en", method="hillclimb", engine="local")


def test_the_name_of_a_new_lexeme_is_in_that_lexeme(english):
    draw = random.Random(0)
    made_up = ["".join(draw.choices("aeinrst'-é", k=draw.randint(1, 12))) for _ in range(1000)]
    keys = [english.segment(word).lexeme for word in [*list(commonest("en", 9_000))[6_000:], *made_up]]
    assert [english.segment(key).lexeme for key in keys] == keys


@pytest.mark.parametrize("word", ["skyscraper", "barrel", "meadow", "lantern"])
def test_a_new_noun_and_its_plural_get_one_key(english, word):
    assert english.segment(word + "s").lexeme == english.segment(word).lexeme


def test_a_korean_key_is_whole_syllables():
    words = commonest("ko", 6_000)
    model = paramorph_spark.learn(dict(list(words.items())[:4_000]), language="ko", method="hillclimb", engine="local")
    new = [word for word in list(words)[4_000:] if not re.search(JAMO, word)]
    keys = [model.segment(word).lexeme for word in new]
    assert not [key for key in keys if re.search(JAMO, key) or key != unicodedata.normalize("NFC", key)]
    assert keys != new


def test_after_a_list_without_counts_the_shorter_part_is_the_clitic():
    words = ["elle", "qu", "homme", "l", *(root + ending for root in KNOWN for ending in ENDINGS)]
    model = paramorph_spark.Model({"language": "xx"}, build_tables("xx", learned(dict.fromkeys(words, 1))))
    assert model.segment_text("qu'elle l'homme", "lexeme") == "elle homme"

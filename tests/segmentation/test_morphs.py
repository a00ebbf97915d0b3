import pytest
from hypothesis import given
from hypothesis import strategies as st

import paramorph_spark
from tests.made import make_cut_dataset, make_dataset


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return paramorph_spark.load(make_cut_dataset(tmp_path_factory.mktemp("dataset")))


@pytest.mark.parametrize(
    ("word", "morphs", "kinds"),
    [
        ("Unlocked", "un lock ed", "prefix root suffix"),
        ("unpainted", "un paint ed", "prefix root suffix"),
        ("unzorbed", "un zorb ed", "prefix root suffix"),
        ("gardendoors", "garden door s", "root root suffix"),
        ("mirror's", "mirror 's", "root clitic"),
        ("undoors's", "un door s 's", "prefix root suffix clitic"),
        ("zyx", "zyx", "root"),
        ("3rds", "3rds", "root"),
    ],
)
def test_any_word_gets_morphs_and_kinds(model, word, morphs, kinds):
    assert (model.segment(word).morphs, model.morph_kinds(word)) == (tuple(morphs.split()), tuple(kinds.split()))


@given(st.text("unlocked'sd-", max_size=12))
def test_morphs_spell_their_word_and_one_is_a_root(model, word):
    found, kinds = model.segment(word), model.morph_kinds(word)
    assert "".join(found.morphs) == found.word and len(kinds) == len(found.morphs) and "root" in kinds


def test_text_gets_the_same_morphs_and_tsv_their_kinds(model):
    assert model.segment_text("UnPainted doors!", "morphs") == "Un+Paint+ed door+s!"
    assert model.segment_text("unpainted", "tsv").rstrip().split("\t")[8] == "prefix root suffix"


def test_without_learned_kinds_a_word_is_a_root_and_suffixes(tmp_path):
    model = paramorph_spark.load(make_dataset(tmp_path))
    assert model.morph_kinds("walked") == model.morph_kinds("mirrored") == ("root", "suffix")
    assert model.classes.empty and model.inflections.empty


@pytest.mark.parametrize(
    ("word", "terms"),
    [
        ("Painted", "paint pain4 painte6"),
        ("unlocked", "unlock lock4 locked6"),
        ("doorbells", "doorbell door4 bell4 doorbe6"),
        ("door's", "door door4 door6"),
        ("cafés", "café cafe4 cafes6"),
        ("walked", "walk"),
        ("1990", "1990"),
    ],
)
def test_index_terms(model, word, terms):
    assert model.segment_text(f"({word})\n", "terms") == f"({terms})\n"

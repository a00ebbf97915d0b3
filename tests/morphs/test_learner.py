import unicodedata

from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.model.analysis import MORPH_KINDS
from tests.morphs.languages import ADJECTIVE, NOUN, VERB, learn_from, made_up_analysis, made_up_forms


def rows_of(analysis, table):
    return build_tables("xx", analysis)[table].to_pylist()


def assert_consistent(analysis):
    """What the manual promises of every dataset."""
    words, lexemes, classes, cells = (
        rows_of(analysis, name) for name in ("words", "lexemes", "classes", "inflections")
    )
    for row in words:
        assert "".join(row["morphs"]) == row["word"] and all(row["morphs"])
        assert len(row["morph_kinds"]) == len(row["morphs"])
        assert "root" in row["morph_kinds"] and set(row["morph_kinds"]) <= set(MORPH_KINDS)
    assert all(row["root"] for row in lexemes)
    assert [row["inflection_class"] for row in classes] == list(range(len(classes)))
    sizes = [sum(row["inflection_class"] == number for row in lexemes) for number in range(len(classes))]
    assert [row["lexeme_count"] for row in classes] == sizes == sorted(sizes, reverse=True)

    by_name, by_word = {row["lexeme"]: row for row in lexemes}, {row["word"]: row for row in words}
    assert len({cell["form"] for cell in cells}) == len(cells)
    assert {cell["form"] for cell in cells if cell["count"]} == {
        row["word"] for row in words if "clitic" not in row["morph_kinds"]
    }
    for cell in cells:
        lexeme = by_name[cell["lexeme"]]
        assert cell["inflection_class"] == lexeme["inflection_class"]
        if cell["ending"] is not None:
            assert unicodedata.normalize("NFC", lexeme["root"] + cell["ending"]) == cell["form"]
        if word := by_word.get(cell["form"]):
            assert (cell["lexeme"], cell["count"], cell["probability"]) == (word["lexeme"], word["count"], 1)
        else:
            assert cell["count"] == 0 and 0 < cell["probability"] < 1
            assert cell["ending"] in classes[cell["inflection_class"]]["endings"]


def test_the_tables_agree_with_each_other():
    assert_consistent(made_up_analysis())


@given(
    st.lists(st.text("ab'\U000f0000", min_size=1, max_size=4), min_size=1, max_size=9),
    st.lists(st.text("abc'", max_size=3), min_size=1, max_size=5),
    st.integers(1, 5),
    st.randoms(use_true_random=False),
)
def test_so_they_do_for_any_lexicon(stems, endings, shared, chance):
    counts = {stem + ending: chance.randint(1, 9) for stem in stems for ending in endings if chance.random() < 0.8}
    assert_consistent(learn_from(counts, lambda word: word[:shared]))


def test_each_kind_of_word_gets_its_class_and_root():
    analysis, forms = made_up_analysis(), {form.word: form for form in made_up_forms()}
    classes = rows_of(analysis, "classes")
    assert sorted(sorted(row["endings"]) for row in classes) == sorted(map(sorted, (NOUN, ADJECTIVE, VERB)))
    for row in rows_of(analysis, "lexemes"):
        form = forms[row["lexeme"]]
        if len(row["forms"]) > 2:
            assert row["root"] == form.prefix + form.root
            assert form.ending in classes[row["inflection_class"]]["endings"]


def test_missed_forms_are_predicted_and_no_others():
    missed = {form.word for form in made_up_forms() if not form.count}
    predicted = {row["form"] for row in rows_of(made_up_analysis(), "inflections") if not row["count"]}
    assert predicted <= missed and len(predicted) > 0.95 * len(missed)

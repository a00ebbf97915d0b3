import unicodedata
from collections import Counter, defaultdict

from hypothesis import assume, given
from hypothesis import strategies as st

from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.evaluation.boundaries import boundaries_of
from paramorph_spark.model.analysis import MORPH_KINDS
from paramorph_spark.text.letters import to_jamo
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
            assert cell["cell"] is not None

    columns, placed = rows_of(analysis, "cells"), [cell for cell in cells if cell["cell"] is not None]
    assert [row["cell"] for row in columns] == list(range(len(columns)))
    assert len({(cell["lexeme"], cell["cell"]) for cell in placed}) == len(placed)
    assert all(columns[cell["cell"]]["word_class"] == by_name[cell["lexeme"]]["word_class"] for cell in placed)
    assert all(cell["pattern"] for cell in cells) and all(row["patterns"] and row["examples"] for row in columns)
    word_classes = Counter(row["word_class"] for row in lexemes if row["inflection_class"] is not None)
    assert [word_classes[number] for number in range(len(word_classes))] == sorted(word_classes.values(), reverse=True)
    for row in lexemes:
        number = row["inflection_class"]
        assert row["word_class"] == (None if number is None else classes[number]["word_class"])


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
    assume(counts)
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


def test_boundaries_are_found_and_roots_are_named():
    forms, words = {form.word: form for form in made_up_forms()}, rows_of(made_up_analysis(), "words")
    for row in words:
        prefix, root, _, _ = forms[row["word"]]
        cuts = boundaries_of(row["morphs"]) | {0}
        assert {len(prefix), len(prefix + root)} <= cuts
        kind_at = [kind for morph, kind in zip(row["morphs"], row["morph_kinds"], strict=True) for _ in morph]
        assert set(kind_at[: len(prefix)]) <= {"prefix"} and set(kind_at[len(prefix + root) :]) == {"suffix"}


def test_forms_of_a_lexeme_are_cut_alike_in_its_root():
    analysis, cuts_in = made_up_analysis(), defaultdict(set)
    roots = {row["lexeme"]: row["root"] for row in rows_of(analysis, "lexemes")}
    for lexeme, morphs in zip(analysis.lexemes, analysis.morphs, strict=True):
        cuts_in[lexeme].add(frozenset(cut for cut in boundaries_of(morphs) if cut < len(roots[lexeme])))
    assert {len(ways) for ways in cuts_in.values()} == {1}


def with_more(counts, lexeme_keys):
    """The made-up language with some more words."""
    forms = [form for form in made_up_forms() if form.count]
    keys = {form.word: form.prefix + form.root for form in forms} | lexeme_keys
    return learn_from({form.word: form.count for form in forms} | counts, keys.get)


def test_a_changed_stem_has_no_ending():
    """As `książce` and `książek` stand beside `książk+a`."""
    roots = [form.root + "k" for form in made_up_forms() if form.ending == "ami"][:40]
    keys = {root[:-1] + tail: root for root in roots for tail in ("ce", "ek", *(f"k{ending}" for ending in NOUN))}
    analysis = with_more(dict.fromkeys(keys, 50), keys)
    endings = {row["form"]: row["ending"] for row in rows_of(analysis, "inflections")}
    assert [endings[roots[0][:-1] + tail] for tail in ("kami", "ce", "ek")] == ["ami", None, None]
    assert_consistent(analysis)


def test_a_clitic_is_a_morph_and_its_word_is_in_no_table():
    nouns = [form for form in made_up_forms() if form.ending == "a"][:30]
    keys = {f"l'{form.word}": form.root for form in nouns}
    analysis = with_more(dict.fromkeys(keys, 9), keys)
    row = next(row for row in rows_of(analysis, "words") if row["word"] == f"l'{nouns[0].word}")
    assert (row["morphs"], row["morph_kinds"]) == (["l'", nouns[0].root, "a"], ["clitic", "root", "suffix"])
    assert_consistent(analysis)


def test_a_compound_has_two_roots_and_a_link():
    nouns = [form for form in made_up_forms() if form.ending == "a"]
    pairs = [(nouns[number % 40], nouns[40 + number * 7 % 53]) for number in range(120)]
    keys = {f"{one.root}o{other.root}{ending}": one.root + other.root for one, other in pairs for ending in NOUN[:3]}
    words = rows_of(with_more(dict.fromkeys(keys, 6), keys), "words")
    kinds = Counter(" ".join(row["morph_kinds"]) for row in words if row["word"] in keys)
    assert kinds.most_common(1)[0][0] == "root link root suffix"


def test_hangul_is_cut_between_syllables_though_an_ending_starts_inside_one():
    roots = [first + last for first in "만사배기도주" for last in "나가우리보"]
    endings = ("다", "고", "지만", "면", "\u11ab다", "\u11b8니다")
    keys = {unicodedata.normalize("NFC", root + ending): root for root in roots for ending in endings}
    analysis = learn_from(dict.fromkeys(keys, 3), keys.get)
    assert all("가" <= letter <= "힣" for morphs in analysis.morphs for letter in "".join(morphs))
    assert {to_jamo(ending) for ending in rows_of(analysis, "classes")[0]["endings"]} == set(map(to_jamo, endings))
    assert_consistent(analysis)


def test_no_cut_parts_a_letter_from_its_accent():
    keys = {
        form.root + "ẹ" + ending: form.root for form in made_up_forms()[:900] for ending in ("", "\u0301", "\u0300n")
    }
    analysis = learn_from(dict.fromkeys(keys, 3), keys.get)
    assert not any(unicodedata.combining(morph[0]) for morphs in analysis.morphs for morph in morphs)


def test_a_prefix_that_several_forms_have_is_no_root():
    keys = dict.fromkeys([prefix + "madrasa" for prefix in ("", "al", "w", "wal", "wb", "wl")], "madrasa")
    lexemes = rows_of(with_more(dict.fromkeys(keys, 50), keys), "lexemes")
    assert next(row["root"] for row in lexemes if "madrasa" in row["forms"]).startswith("madras")

from collections import defaultdict

import numpy as np

from paramorph_spark.model.scorer import SHIPPED
from paramorph_spark.tables.filled import NONE
from paramorph_spark.tables.learner import learn_cells
from tests.morphs.test_learner import assert_consistent, rows_of
from tests.tables.language import Form, all_forms, analysis, as_forms, seen_forms, verb


def test_the_tables_agree_with_each_other():
    assert_consistent(analysis())


def test_word_classes_are_the_parts_of_speech_and_cells_are_the_grammars():
    truth, cells = {form.word: form for form in seen_forms()}, defaultdict(set)
    classes = {(truth[row["lexeme"]].part, row["word_class"]) for row in rows_of(analysis(), "lexemes")}
    assert classes - {("noun", None)} == {("noun", 0), ("verb", 1)}
    for row in rows_of(analysis(), "inflections"):
        if row["count"] and row["inflection_class"] is not None:
            cells[row["cell"]].add(truth[row["form"]].cell)
    assert sorted(map(sorted, cells.values())) == sorted([cell] for cell in {form.cell for form in seen_forms()})


def test_a_cell_lists_its_patterns():
    listed = [set(row["patterns"]) for row in rows_of(analysis(), "cells")]
    for patterns in ({"-da", "-de", "-ta", "-te"}, {"ge…yt"}, {"-ezwo", "o>ö -ezwo"}, {"ny…ychy"}):
        assert patterns in listed


def test_each_missed_form_is_predicted_with_its_harmony_voicing_and_vowel():
    missed = {form.word for form in all_forms() if not form.count}
    predicted = {row["form"] for row in rows_of(analysis(), "inflections") if not row["count"]}
    assert predicted <= missed and len(predicted) > 0.95 * len(missed)


def test_a_root_gives_up_letters_that_its_few_forms_share_by_chance():
    short = [Form("zukopov", "verb", "infinitive", "zukopovyx", 3), Form("zukamd", "noun", "", "zukamda", 3)]
    filled = learn_cells(as_forms([*seen_forms(), *short, short[1]._replace(word="zukamdan")]), SHIPPED)
    assert filled.roots[-2:] == ["zukop", "zukam"] and filled.word_class[-2:].tolist() == [1, 0]


def test_a_doubled_letter_does_not_take_a_form_out_of_its_cell():
    doubled = [
        Form(root, "verb", cell, word if cell == "future" else root + root[-1] + word[len(root) :], 50)
        for root in ("zukag", "zumig", "zefeg")
        for cell, word in verb(root).items()
        if cell != "participle"
    ]
    forms = [*seen_forms(), *doubled]
    filled = learn_cells(as_forms(forms), SHIPPED)
    assert len({(form.cell, cell) for form, cell in zip(forms, filled.cell, strict=True) if form.part == "verb"}) == 5
    assert str(filled.patterns[filled.pattern[-2]]) == "-~ezwo"


def test_context_puts_a_suppletive_form_in_its_cell():
    odd = [Form("zukap", "verb", cell, word, 50) for cell, word in (verb("zukap") | {"past": "wint"}).items()]
    del odd[1]
    forms, names = [*seen_forms(), *odd], sorted({form.cell for form in seen_forms()})
    frames = np.identity(len(names), np.float32)[[names.index(form.cell) for form in forms]]
    row, past = [form.word for form in forms].index("wint"), [form.cell for form in forms].index("past")
    heard = learn_cells(as_forms(forms, frames), SHIPPED)
    assert heard.cell[row] == heard.cell[past] != NONE == learn_cells(as_forms(forms), SHIPPED).cell[row]


def test_stacked_affixes_are_bounded(monkeypatch):
    monkeypatch.setattr("paramorph_spark.tables.placing.MOST_CELLS", 4)
    filled = learn_cells(as_forms(seen_forms()), SHIPPED)
    assert filled.cell.max() + 1 == 8

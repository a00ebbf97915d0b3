import re
from dataclasses import replace
from pathlib import Path

import pytest

from tests.made import make_dataset, write_dataset
from tests.morphs.languages import NOUN, made_up_analysis, missed_form
from tests.tables import language


@pytest.fixture(scope="module")
def dataset(tmp_path_factory):
    analysis = made_up_analysis()
    return write_dataset(
        tmp_path_factory.mktemp("dataset"), "xx", replace(analysis, links=[None] * len(analysis.stems))
    )


def test_word_classes_lead_each_as_a_grid_of_cells_and_examples(paramorph, tmp_path):
    analysis = replace(language.analysis(), links=[None] * len(language.analysis().stems))
    lines = paramorph("show", write_dataset(tmp_path, "xx", analysis), "--top", 1)[1].splitlines()
    assert lines[1].startswith("Word classes, 1 of 2") and lines[2].startswith("  word class 0: ")
    assert [line.split()[0] for line in lines[4:10]] == list("012345")
    assert any("-lar" in line and "-ler" in line for line in lines[4:10])
    columns = [[line[found.start() :].split()[0] for line in lines[4:10]] for found in re.finditer("class", lines[3])]
    assert len(columns) > 1 and all(set(forms) == set(language.noun(forms[0]).values()) for forms in columns)
    assert lines[10] == "Paradigms, as in the papers:" and "fitted" in lines[-1]


def test_a_dataset_without_cells_has_a_grid_for_each_class(paramorph):
    text = paramorph("show", Path(__file__).parents[1] / "released/second/learned")[1]
    assert "Inflection classes, " in text and re.search(r"\n +-ing +\*?\w+ing\n", text)


def test_a_words_table_marks_what_was_not_seen(paramorph, dataset):
    missed = missed_form()
    text = paramorph("show", dataset, "--word", f"{missed.root}a".upper())[1]
    assert f"morphs   {missed.root}+a\n  kinds    root suffix" in text and "fitted" in text
    assert sorted(re.findall(r"^  \d+ +-(\w+) ", text, re.MULTILINE)) == sorted(NOUN)
    assert re.search(rf"-{missed.ending} +\*{missed.word} +predicted, 0\.\d\d\n", text)


def test_a_predicted_form_is_shown_as_one(paramorph, dataset):
    assert "not seen; predicted" in paramorph("show", dataset, "--word", missed_form().word)[1].splitlines()[0]
    assert paramorph("show", dataset, "--word", "123")[0] == 2


@pytest.mark.parametrize("flags", [(), ("--word", "walked")])
def test_the_papers_methods_alone_claim_no_scorer_and_no_class(paramorph, tmp_path, flags):
    text = paramorph("show", make_dataset(tmp_path), *flags)[1]
    assert "ε -ed -ing -s" in text and "fitted" not in text and "Inflection" not in text

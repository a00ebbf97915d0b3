import re
from dataclasses import replace

import pytest

from tests.made import make_dataset, write_dataset
from tests.morphs.languages import NOUN, made_up_analysis, missed_form


@pytest.fixture(scope="module")
def dataset(tmp_path_factory):
    analysis = made_up_analysis()
    return write_dataset(
        tmp_path_factory.mktemp("dataset"), "xx", replace(analysis, links=[None] * len(analysis.stems))
    )


def test_classes_lead_each_with_its_endings_above_an_examples_forms(paramorph, dataset):
    lines = paramorph("show", dataset, "--top", 2)[1].splitlines()
    assert lines[1].startswith("Inflection classes, 2 of 3") and lines[2].startswith("  class 0: ")
    endings, forms = ({found.start(): found[0] for found in re.finditer(r"\S+", line)} for line in lines[3:5])
    assert endings.keys() == forms.keys() and len(endings) > 5
    assert len({forms[column].lstrip("*").removesuffix(ending[1:]) for column, ending in endings.items()}) == 1
    assert lines[8] == "Paradigms, as in the papers:" and "fitted" in lines[-1]


def test_a_words_table_marks_what_was_not_seen(paramorph, dataset):
    missed = missed_form()
    text = paramorph("show", dataset, "--word", f"{missed.root}a".upper())[1]
    assert f"morphs   {missed.root}+a\n  kinds    root suffix" in text and "fitted" in text
    assert sorted(re.findall(r"^  -(\w+) ", text, re.MULTILINE)) == sorted(NOUN)
    assert re.search(rf"-{missed.ending} +\*{missed.word} +predicted, 0\.\d\d\n", text)


def test_a_predicted_form_is_shown_as_one(paramorph, dataset):
    assert "not seen; predicted" in paramorph("show", dataset, "--word", missed_form().word)[1].splitlines()[0]
    assert paramorph("show", dataset, "--word", "qqq")[0] == 2


@pytest.mark.parametrize("flags", [(), ("--word", "walked")])
def test_the_papers_methods_alone_claim_no_scorer_and_no_class(paramorph, tmp_path, flags):
    text = paramorph("show", make_dataset(tmp_path), *flags)[1]
    assert "ε -ed -ing -s" in text and "fitted" not in text and "Inflection" not in text

"""What later versions added also works on a dataset that has none of their tables and columns."""

import pytest

import paramorph_spark
from tests.dataset.test_format_1 import FIXTURE


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        (["show"], "Lexemes and morphs used scorers"),
        (["report", "--out", "-"], "Paradigms, as in the papers"),
        # The kinds of morphs and the confidence are empty: this dataset was written without them.
        (["export", "--to", "tsv"], "\twalk ing\t\t\n"),
        (["export", "--to", "unimorph"], "\twalking\ting\n"),
        (["export", "--to", "synonyms"], ", pain4, painti6\n"),
    ],
)
def test_commands(paramorph, command, printed):
    status, out, _ = paramorph(*command, FIXTURE)
    assert status == 0 and printed in out


def test_python():
    model = paramorph_spark.load(FIXTURE)
    assert model.morph_kinds("walking") == model.morph_kinds("mirroring") == ("root", "suffix")
    assert model.segment_text("painting", "terms").endswith(" pain4 painti6")
    assert model.classes.empty and list(model.inflections)[:2] == ["language", "lexeme"]

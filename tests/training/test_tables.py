import gzip

import pytest

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import SHIPPED, Scorers
from paramorph_spark.tables.learner import learn_tables
from tests.tables.language import all_forms, analysis
from training import table_scorers
from training.fitting import Layer
from training.spelling_checkers import accepted_words
from training.table_sets import FormSet, Tag, TaggedSet, read_tags


def test_scorers_fitted_on_a_language_predict_what_its_dictionary_accepts(monkeypatch):
    monkeypatch.setattr(table_scorers, "LAYERS", dict.fromkeys(table_scorers.LAYERS, Layer(8, 1e-5, 300)))
    lexicon, tags = analysis().lexicon, {form.word: Tag(form.part, form.cell) for form in all_forms()}
    words = {word for word, tag in tags.items() if tag.features != "comitative"}
    sets = [TaggedSet("made up", "xx", lexicon, tags)], [FormSet("made up", "xx", lexicon, words.intersection)]
    fitted = table_scorers.TableFitting(*sets, SHIPPED).without(())
    rows = learn_tables(Lexemes.of(lexicon, SHIPPED, 0.25), Scorers(fitted))[0].inflections.to_pylist()
    confident = {row["form"] for row in rows if not row["count"] and row["probability"] > 0.5}
    assert len(confident & words) > 0.95 * len(confident) > 100
    assert [network.fitted_on for network in fitted.values()] == [["made up"]] * 2


def test_a_gender_is_part_of_a_cell_only_where_it_varies(tmp_path):
    rows = [
        "casa casa NOUN Gender=Fem|Number=Sing 3",
        "casas casa NOUN Gender=Fem|Number=Plur 1",
        "casa casar AUX Person=3 2",
        "é ser AUX Person=3 2",
        "boa bom ADJ Gender=Fem 1",
        "bom bom ADJ Gender=Masc 1",
        "x x _ _ 1",
    ]
    (file := tmp_path / "cells.tsv.gz").write_bytes(gzip.compress("\n".join(rows).replace(" ", "\t").encode()))
    tags = read_tags(file, str)
    assert (tags["casa"], tags["é"], tags["boa"]) == (
        ("NOUN", "Number=Sing"),
        ("VERB", "Person=3"),
        ("ADJ", "Gender=Fem"),
    )
    assert "x" not in tags


def test_hunspell_accepts_a_word_in_lower_case_or_with_a_capital(tmp_path):
    (folder := tmp_path / "spelling").mkdir()
    (folder / "de.aff").write_text("SET ISO8859-1\nSFX S Y 1\nSFX S 0 n .\n")
    (folder / "de.dic").write_text("2\nHäuser/S\ngehe\n", encoding="latin-1")
    try:
        accepted = accepted_words(tmp_path, "de", ["häuser", "häusern", "häusers", "gehe", "geheж"])
    except FileNotFoundError:
        pytest.skip("needs Hunspell's library")
    assert accepted == {"häuser", "häusern", "gehe"}

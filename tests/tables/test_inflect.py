import io
import re
from pathlib import Path

import pytest

from paramorph_spark import DatasetError, InputError, learn, load
from tests.made import write_dataset
from tests.tables.language import all_forms, analysis, noun, roots, verb

NEW = roots()[400:]


@pytest.fixture(scope="module")
def dataset(tmp_path_factory):
    return write_dataset(tmp_path_factory.mktemp("dataset"), "xx", analysis(), morph_scorers=[])


@pytest.fixture(scope="module")
def model(dataset):
    return load(dataset)


def tables_of(frame):
    assert not frame.duplicated(["word", "cell"]).any()
    return {word: set(rows["form"]) for word, rows in frame.groupby("word")}


def test_an_unseen_word_gets_its_whole_table_from_any_cell(model):
    tables = {
        table[cell]: set(table.values())
        for root in NEW
        for table, cell in ((noun(root), "ablative"), (verb(root), "participle"))
    }
    assert tables_of(model.inflect(tables)) == tables


def test_a_seen_or_predicted_word_gets_the_stored_table(model):
    missed = next(form for form in all_forms() if not form.count)
    lexeme = model.inflections.set_index("form")["lexeme"][missed.word]
    stored = model.inflections.query("lexeme == @lexeme").sort_values("cell")[["form", "cell", "probability"]]
    for word in (missed.word, lexeme.upper()):
        assert model.inflect(word).values.tolist() == [[word, *row] for row in stored.values.tolist()]


def test_a_words_table_depends_on_no_other_word(model):
    words = [noun(root)["plural"] for root in NEW[:6]] + ["xqxqlar", "wywyler"]
    alone = [row for word in words for row in model.inflect(word).values.tolist()]
    assert model.inflect(words).values.tolist() == alone


def test_words_that_are_alike_settle_one_that_misleads(model):
    """Alone, `zukalar` is a plural. Among nominatives it is one too."""
    words = [*NEW, "zukamlar"]
    assert "zukam" in tables_of(model.inflect(words))["zukamlar"]
    assert tables_of(model.inflect(words, alike=True)) == {word: set(noun(word).values()) for word in words}


def test_the_command_prints_four_columns_and_says_what_it_left_out(paramorph, dataset, model, monkeypatch):
    word = verb(NEW[0])["infinitive"]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(f'\ufeff"{word}"\r\n\r\ntwo words\n1984'.encode())))
    status, printed, said = paramorph("inflect", dataset)
    rows = [line.split("\t") for line in printed.splitlines()]
    assert [[a, b, int(cell), float(chance)] for a, b, cell, chance in rows] == model.inflect(word).values.tolist()
    assert status == 0 and len(rows) == 5 and "2 of 3 lines got no table, such as 'two words'" in said


def test_a_file_in_another_encoding_needs_its_name(paramorph, dataset, tmp_path):
    (file := tmp_path / "words").write_text("zuköpezwo\n", encoding="latin-1")
    status, _, said = paramorph("inflect", dataset, file)
    assert status == 2 and "--encoding" in said
    assert "\tgezukopyt\t" in paramorph("inflect", dataset, file, "--encoding", "latin-1", "--alike")[1]


def test_show_guesses_an_unseen_words_table(paramorph, dataset):
    table = noun(NEW[0])
    status, text, _ = paramorph("show", dataset, "--word", table["plural"])
    assert status == 0 and "not seen" in text.splitlines()[0]
    assert set(re.findall(r"\*(\w+) +(?:predicted|as given)", text)) == set(table.values())


def test_a_dataset_without_cells_says_how_to_get_them(paramorph, tmp_path):
    (file := tmp_path / "words").write_text("walk\n")
    old = Path(__file__).parents[1] / "released/second/learned"
    status, _, said = paramorph("inflect", old, file)
    assert status == 2 and "learn it again" in said and load(old).cells.empty
    assert "lexeme" in paramorph("show", old, "--word", "zebras")[1]
    with pytest.raises(DatasetError, match="lexemes"):
        learn(["walk", "walks"], language="en", lexemes=False).inflect("walk")


def test_nothing_to_inflect_gives_an_empty_frame_and_a_wrong_type_an_error(model):
    for frame in (
        model.inflect([None, "", "1"]),
        model.inflect([], alike=True),
        learn(["a"], language="en").inflect("a"),
    ):
        assert frame.empty and list(frame) == ["word", "form", "cell", "probability"]
    with pytest.raises(InputError, match="words"):
        model.inflect(5)


def test_hangul_and_symbols_are_spelled_out(tmp_path):
    stems, endings = (
        [chr(0xAC00 + 308 * n) + chr(0xAC00 + 28 * (n * 47 % 399)) for n in range(30)],
        ("다", "고", "\u11ab다"),
    )
    korean = learn([stem + ending for stem in stems for ending in endings], language="ko")
    assert set(korean.inflect("소나고")["form"]) == {"소나다", "소나고", "소난다"}
    (symbols := tmp_path / "symbols").write_text("sh\nch\n")
    words = [word for root in roots()[:40] for word in verb(root).values()]
    assert "zukapysh" in set(learn(words, language="xx", symbols=str(symbols)).inflect("zukapovyx")["form"])


def test_of_an_entry_with_several_words_the_one_in_the_lists_cell_is_inflected(model):
    infinitives, forms = [verb(root)["infinitive"] for root in NEW], verb(NEW[0]).values()
    found = tables_of(model.inflect([*infinitives, f"Qux {infinitives[0]}", f"{infinitives[0]} qux"], alike=True))
    assert found[f"Qux {infinitives[0]}"] == {f"Qux {form}" for form in forms}
    assert found[f"{infinitives[0]} qux"] == {f"{form} qux" for form in forms}


def test_a_word_in_place_of_a_file_gets_a_hint(paramorph, dataset):
    status, _, said = paramorph("inflect", dataset, "zukam")
    assert status == 2 and "echo zukam | paramorph inflect" in said

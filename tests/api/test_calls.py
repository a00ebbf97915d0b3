"""Many words at once, places, confidences, streams, and messages in Python's terms."""

import csv
import io
import random
import re
import sqlite3
import weakref

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from paramorph_spark import InputError, learn, load
from paramorph_spark.api.wording import as_python
from paramorph_spark.segmentation.tokens import Rows
from tests.made import make_dataset
from tests.samples import ENGLISH

QUICK = {"method": "none", "lexemes": False}


@pytest.fixture(scope="module")
def model():
    return learn(ENGLISH, language="en", search="beam")


@pytest.mark.parametrize(
    "kind", [list, iter, pd.Series, pa.array, lambda items: pd.Series(items, dtype="string"), np.array]
)
def test_many_words_and_texts_keep_their_order_and_missing_values(model, kind):
    items = ["Walked", None, "", "doors"]
    assert model.segment_all(kind(items)) == [model.segment("Walked"), None, model.segment(""), model.segment("doors")]
    assert model.segment_texts(kind(items), "stem") == ["walk", None, "", "door"]
    assert model.segment_texts([float("nan")]) == [None]


def test_spaces_around_a_word_are_no_part_of_it(model):
    for typed in ("walked\n", " walked", "walked\r\n", "\u00a0walked\t"):
        assert model.segment(typed) == model.segment("walked")
        assert (model.morph_kinds(typed), model.confidence(typed)) == (("root", "suffix"), model.confidence("walked"))
    assert model.segment("she walked\n").morphs == ("she walked",)


def random_text(seed):
    pieces = [
        "Walked",
        "doors",
        "𝒳",
        "é",
        "e\u0301",
        "图书馆",
        "12",
        "'",
        ",",
        " ",
        " ",
        "\t",
        "\n",
        "\r\n",
        "\r",
        "a@b.cd",
    ]
    return "".join(random.Random(seed).choices(pieces, k=60))


@pytest.mark.parametrize("seed", range(5))
def test_tokens_are_those_that_counting_finds_at_their_places(model, seed):
    text, lookup = random_text(seed), model._segmenter.lookup
    tokens = model.tokens(text)
    assert [text[token.start : token.end] for token in tokens] == list(filter(lookup.normalize, lookup.tokens(text)))
    assert [token.segmentation for token in tokens] == model.segment_all(text[start:end] for start, end, _ in tokens)


@pytest.mark.parametrize("seed", range(5))
def test_rows_give_the_line_and_the_place_however_the_text_arrives(model, paramorph, tmp_path, seed):
    text = random_text(seed)
    model.save(tmp_path / "out")
    (tmp_path / "text").write_bytes(text.encode())
    printed = paramorph("segment", tmp_path / "out", tmp_path / "text", "--output", "tsv")[1]
    rows = list(csv.DictReader(io.StringIO(printed), delimiter="\t"))
    assert list(rows[0])[-4:] == ["confidence", "line", "start", "end"]
    lines = enumerate(text.splitlines(), start=1)
    expected = [
        (n, start, end, model.confidence(line[start:end])) for n, line in lines for start, end, _ in model.tokens(line)
    ]
    assert [(int(r["line"]), int(r["start"]), int(r["end"]), float(r["confidence"])) for r in rows] == expected
    in_parts = Rows(model._row_finder)
    assert "".join(map(in_parts.rewrite, re.split(r"(?<=\s)", text))) == printed.partition("\n")[2]


def test_confidence_is_the_column_and_serves_new_words(model, tmp_path):
    assert list(map(model.confidence, model.words["word"])) == list(model.words["confidence"])
    assert model.segment("doored").lexeme == "door" and 0 < model.confidence("doored") < 1
    assert model.confidence("qqq") == model.confidence("12") == 1
    without = load(make_dataset(tmp_path))
    assert list(map(without.confidence, ["walk", "walked", "doored"])) == [1, None, None]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda model: model.segment(None), "word must be a string, not None"),
        (lambda model: model.segment(["walked"]), "call segment_all"),
        (lambda model: model.morph_kinds(3), "not int"),
        (lambda model: model.confidence(b"walked"), "not bytes"),
        (lambda model: model.tokens(None), "text must be a string"),
        (lambda model: model.segment_text(pd.Series(["a"])), "call segment_texts"),
        (lambda model: model.segment_text("a", ["stem"]), "no output"),
        (lambda model: model.segment_texts([], "stems"), "no output stems"),
        (lambda model: model.segment_all("walked"), "not one string"),
        (lambda model: model.segment_all(None), "words must be a list"),
        (lambda model: model.segment_all(["walked", 3]), r"words\[1\] must be a string"),
        (lambda model: model.segment_texts(pd.DataFrame({"text": ["a"]})), "not DataFrame"),
        (lambda model: model.table([]), "name must be a string"),
        (lambda model: model.save(None), "path must be a path"),
        (lambda _: load(3), "path must be a path"),
        (lambda _: load("out", 3), "language must be a string"),
        (lambda _: learn(["a"], spark="local"), "spark must be a SparkSession"),
        (lambda _: learn(["a"], config=3), "config must be a path"),
        (lambda _: learn(["a"], max_words="many"), "max_words must be a whole number"),
        (lambda _: learn(["a"], min_count=9), "lower skip_top or min_count"),
        (lambda _: learn(["a"], letters="\0"), "^letters holds"),
        (lambda _: load("nowhere"), "Model.save"),
    ],
)
def test_a_wrong_call_is_an_input_error_that_names_no_flag(model, call, cause):
    with pytest.raises(InputError, match=cause) as raised:
        call(model)
    assert "--" not in str(raised.value)


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("mend it, or pass --on-error skip.", 'mend it, or pass on_error="skip".'),
        ("fewer than --min-words 5", "fewer than min_words=5"),
        ("set --max-words to 9", "set max_words to 9"),
        ("--encoding windows-1250 gives a", 'encoding="windows-1250" gives a'),
        ("pass --overwrite to replace", "pass overwrite=True to replace"),
        (
            "a/--format.txt and --format.txt; run xmllint --noent",
            "a/--format.txt and --format.txt; run xmllint --noent",
        ),
    ],
)
def test_flags_become_keywords(flags, keywords):
    assert as_python(flags) == keywords


def test_warnings_name_keywords_in_python_and_flags_in_commands(paramorph, tmp_path, caplog):
    (tmp_path / "list.tsv").write_text("walk\t3\nwalks\t2\n")
    learn(tmp_path / "list.tsv", context=True, **QUICK)
    assert "context=True does not apply" in caplog.text and "--" not in caplog.text
    said = paramorph("learn", tmp_path / "list.tsv", "--out", tmp_path / "out", "--context", "--method", "none")[2]
    assert "--context does not apply" in said


@pytest.mark.parametrize(("items", "warns"), [(["a.txt", "b/c.jsonl.gz"], True), (["notes"], True), (["docs"], False)])
def test_a_list_of_file_names_gets_a_warning(tmp_path, monkeypatch, caplog, items, warns):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "notes").touch(), (tmp_path / "docs").mkdir()
    learn(items, **QUICK)
    assert ("pathlib.Path" in caplog.text) == warns


@pytest.mark.parametrize("engine", ["local", "spark"])
def test_an_iterator_is_never_held_whole(request, monkeypatch, engine):
    class Text(str):
        __hash__, __eq__ = object.__hash__, object.__eq__

    monkeypatch.setattr("paramorph_spark.inputs.records.BATCH_ROWS", 50)
    alive, held = weakref.WeakSet(), []

    def texts():
        for _ in range(1_000):
            alive.add(text := Text("she walks"))
            held.append(len(alive))
            yield text

    spark = request.getfixturevalue("spark") if engine == "spark" else None
    model = learn(texts(), engine=engine, spark=spark, **QUICK)
    assert list(model.words["count"]) == [1_000, 1_000] and max(held) < 300
    assert len(model.manifest["input"]["readings"]) == 1


def test_a_cursor_gives_what_its_frame_gives_with_context(monkeypatch):
    monkeypatch.setattr("paramorph_spark.inputs.records.BATCH_ROWS", 70)
    choose = random.Random(0).choices
    texts = [" ".join(choose(ENGLISH, k=20)) for _ in range(300)] + [None]
    database = sqlite3.connect(":memory:")
    database.execute("create table texts (text)").executemany("insert into texts values (?)", zip(texts))
    streamed = learn((text for (text,) in database.execute("select * from texts")), context=True, **QUICK)
    database.close()
    whole = learn(pd.DataFrame({"text": texts}), context=True, **QUICK)
    assert len(whole.vectors) and streamed._tables == whole._tables

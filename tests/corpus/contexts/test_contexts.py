import io
import json
import random
import re
import shutil
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from paramorph_spark import learn, load
from paramorph_spark.corpus import inheritance
from paramorph_spark.corpus.contexts import neighbours, sample, vectors
from paramorph_spark.corpus.contexts.pairs import PLACES
from paramorph_spark.inputs import pieces
from paramorph_spark.inputs.formats.text import _inside_words
from paramorph_spark.model.vectors import TOPIC_DIMENSIONS
from paramorph_spark.pipeline import spark_engine
from paramorph_spark.text.repairs import LINE_HYPHEN_BYTES
from tests.counted import write
from tests.samples import NOUNS, VERBS, tables

TOPICS = [VERBS.split()[:10] + NOUNS.split()[:7], VERBS.split()[10:] + NOUNS.split()[7:]]
QUICK = ("--method", "hillclimb")


def sentences(number=1500):
    """Each keeps to one of two topics."""
    chance = random.Random(0)
    return [
        " ".join(
            word + chance.choice(["", "s"]) for word in chance.choices(chance.choice(TOPICS), k=chance.randint(1, 9))
        )
        for _ in range(number)
    ]


@pytest.fixture
def text(tmp_path):
    return write(tmp_path, {"a.txt": "\n".join(sentences())}) / "a.txt"


def pairs_in(folder):
    rows = tables(folder)["und/contexts"]
    words = {row["rank"]: row["word"] for row in rows}
    return {
        (row["word"], place, words[rank]): count
        for row in rows
        for place in PLACES
        for rank, count in zip(row[place], row[f"{place}_counts"], strict=True)
    }


def test_the_pairs_equal_a_plain_count(paramorph, tmp_path):
    lines = [line.split() for line in sentences(300)]
    counts = Counter(word for line in lines for word in line)
    common = sorted(counts, key=lambda word: (-counts[word], word))[: neighbours.TOO_COMMON_TO_BE_NEAR]
    expected = Counter()
    for line in lines:
        for place, word in enumerate(line):
            for other, neighbour in enumerate(line):
                expected[word, "before", neighbour] += other == place - 1
                expected[word, "after", neighbour] += other == place + 1
                expected[word, "near", neighbour] += 0 < abs(other - place) <= 5 and neighbour not in common
    write(tmp_path, {"a.txt": "\n".join(" ".join(line).title().replace(" ", "-", 1) + ", 12." for line in lines)})
    paramorph("count", tmp_path / "a.txt", "--out", tmp_path / "out", "--context")
    assert pairs_in(tmp_path / "out") == +expected and any(place == "near" for _, place, _ in +expected)


def test_the_sample_is_bounded_and_does_not_depend_on_the_tasks(paramorph, text, tmp_path, monkeypatch):
    monkeypatch.setattr(sample, "MOST_OCCURRENCES", 2000)
    paramorph("count", text, "--out", tmp_path / "whole", "--context")
    monkeypatch.setattr(pieces, "LARGEST_PIECE", 9000)
    monkeypatch.setattr(neighbours, "HELD_BYTES", 0)
    paramorph("count", text, "--out", tmp_path / "parts", "--context")
    assert pairs_in(tmp_path / "whole") == pairs_in(tmp_path / "parts")
    # Four words in five have one before them.
    assert (
        1400 < sum(count for (_, place, _), count in pairs_in(tmp_path / "whole").items() if place == "before") < 1800
    )


def test_of_a_large_corpus_only_some_records_are_read_again_whatever_the_tasks(paramorph, text, tmp_path, monkeypatch):
    def words_with_one_before(out):
        paramorph("count", text, "--out", tmp_path / out, "--context")
        return sum(count for (_, place, _), count in pairs_in(tmp_path / out).items() if place == "before")

    of_all = words_with_one_before("all")
    monkeypatch.setattr(sample, "MOST_WORDS_READ", len(" ".join(sentences()).split()) // 4)
    assert 0.2 * of_all < words_with_one_before("some") < 0.3 * of_all
    monkeypatch.setattr(pieces, "LARGEST_PIECE", 9000)
    words_with_one_before("parts")
    assert pairs_in(tmp_path / "some") == pairs_in(tmp_path / "parts")


@pytest.fixture
def enough(monkeypatch):
    """The text is then just long enough for context."""
    monkeypatch.setattr(inheritance, "ENOUGH_FOR_CONTEXT", len(" ".join(sentences()).split()))


def test_learn_uses_context_where_there_is_enough_running_text_and_warns_of_nothing(paramorph, tmp_path, enough):
    files = {"aa.txt": "\n".join(sentences()), "bb.txt": "\n".join(sentences()[1:]), "cc.tsv": "walk\t9999999\nx\t1"}
    inputs = [f"{name[:2]}={write(tmp_path, files) / name}" for name in files]

    def with_context(command, *flags):
        status, _, said = paramorph(command, *inputs, "--out", tmp_path / "out", "--overwrite", *flags)
        assert status == 0 and "--context" not in said
        return [table.parent.name for table in tmp_path.glob("out/*/*") if table.name in ("vectors", "contexts")]

    assert with_context("learn") == ["aa"]
    assert paramorph("learn", *inputs, "--out", tmp_path / "out")[1].count("kept") == 3
    assert with_context("learn", "--no-context") == with_context("learn", "--no-lexemes") == with_context("count") == []


def test_what_can_be_read_only_once_gives_the_tables_of_a_file(paramorph, tmp_path, monkeypatch, enough):
    content = "\n".join(sentences())
    paramorph("learn", write(tmp_path, {"a.txt": content}) / "a.txt", "--context", "--out", tmp_path / "file")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content.encode())))
    paramorph("learn", "-", "--out", tmp_path / "pipe")
    for model in (load(tmp_path / "pipe"), learn(iter(sentences()))):
        for name in ("words", "vectors"):
            pd.testing.assert_frame_equal(model.table(name), load(tmp_path / "file").table(name))


def test_a_folder_that_the_last_release_began_is_finished_without_context(paramorph, text, tmp_path, enough):
    inputs, out = (f"aa={text}", f"bb={text}"), tmp_path / "out"
    paramorph("learn", *inputs, "--no-context", "--out", out)
    shutil.rmtree(out / "bb")
    manifest = json.loads((out / "aa/manifest.json").read_text())
    (out / "aa/manifest.json").write_text(
        json.dumps(manifest | {"package_version": "0.1.0", "asked": {"context": None}})
    )
    assert paramorph("learn", *inputs, "--out", out)[0] == 0
    assert (out / "bb/words").exists() and not (out / "bb/vectors").exists()


def test_any_corpus_is_sampled_within_the_limit():
    counts = (1e12 / np.arange(1, sample.LEAST_WORDS + 1)).astype(np.int64)
    taken = sample.sampled_shares(counts) * counts
    assert 0.99 * sample.MOST_OCCURRENCES < taken.sum() <= sample.MOST_OCCURRENCES + 1 and taken.min() >= 20


def test_counts_keep_enough_to_learn_from_and_add_up(paramorph, text, tmp_path):
    paramorph("learn", text, "--out", tmp_path / "direct", "--context", *QUICK)
    paramorph("count", text, "--out", tmp_path / "a", "--context")
    paramorph("count", tmp_path / "a", text, "--out", tmp_path / "twice")
    assert pairs_in(tmp_path / "twice") == {pair: 2 * count for pair, count in pairs_in(tmp_path / "a").items()}
    text.unlink()
    paramorph("learn", tmp_path / "a", "--out", tmp_path / "later", *QUICK)
    assert tables(tmp_path / "later") == tables(tmp_path / "direct") and "und/vectors" in tables(tmp_path / "later")
    paramorph("learn", tmp_path / "a", "--out", tmp_path / "without", "--no-context", *QUICK)
    assert "und/vectors" not in tables(tmp_path / "without")


def test_words_of_one_topic_have_like_vectors_and_the_papers_cut_stays():
    model, plain = (learn(sentences(), context=context, method="hillclimb") for context in (True, False))
    vectors = {row.word: row.vector[:TOPIC_DIMENSIONS] for row in model.table("vectors").itertuples()}
    assert vectors["walk"] @ vectors["doors"] > vectors["walk"] @ vectors["melts"] + 0.2
    columns = ["word", "stem", "suffix", "paradigm"]
    pd.testing.assert_frame_equal(model.words[columns], plain.words[columns])


def test_a_word_list_gets_a_warning_and_the_usual_result(paramorph, text, tmp_path):
    write(tmp_path, {"list": "\n".join(f"{word} 3" for word in TOPICS[0])})
    command = ("learn", f"en={tmp_path}/list", f"fr={text}", *QUICK)
    assert "--context does not apply to en:" in paramorph(*command, "--out", tmp_path / "with", "--context")[2]
    paramorph(*command, "--out", tmp_path / "without", "--no-context")
    with_context, without = tables(tmp_path / "with"), tables(tmp_path / "without")
    assert all(rows == without[name] for name, rows in with_context.items() if name.startswith("en"))
    assert [load(tmp_path / "with", name).manifest["settings"]["context"] for name in ("en", "fr")] == [False, True]
    assert paramorph(*command, "--out", tmp_path / "with", "--context")[1].count("kept") == 2


def test_executors_give_the_same_contexts_and_vectors(spark, paramorph, tmp_path, monkeypatch):
    records = [json.dumps({"text": line, "lang": ["en", "fr"][n % 2]}) for n, line in enumerate(sentences())]
    corpus = write(tmp_path / "in", {"a": "\n".join(records[:700]), "b": "\n".join(records[700:])})
    monkeypatch.setattr(spark_engine, "LARGEST_DRIVER_INPUT", 0)
    for engine in ("local", "spark"):
        flags = ("--context", "--engine", engine)
        assert paramorph("count", corpus, "--out", tmp_path / f"counts-{engine}", *flags)[0] == 0
        assert paramorph("learn", tmp_path / "counts-local", corpus, "--out", tmp_path / engine, *flags, *QUICK)[0] == 0
    assert tables(tmp_path / "counts-spark")["fr/contexts"] == tables(tmp_path / "counts-local")["fr/contexts"]
    assert tables(tmp_path / "spark") == tables(tmp_path / "local") and "en/vectors" in tables(tmp_path / "spark")


@pytest.mark.parametrize(("rank", "found"), [(3, 3), (40, 5)])
def test_the_strongest_axes_are_those_of_a_whole_svd(rank, found):
    draw = np.random.default_rng(0)
    matrix = (draw.normal(size=(300, rank)) * 0.7 ** np.arange(rank) @ draw.normal(size=(rank, 200))).astype(np.float32)
    strengths, axes = vectors._strongest_axes(sparse.csr_array(matrix), 5)
    _, true_strengths, true_axes = np.linalg.svd(matrix)
    assert strengths == pytest.approx(true_strengths[:found], rel=1e-3)
    assert np.abs(true_axes[:found] @ axes) == pytest.approx(np.identity(found), abs=1e-2)


def test_a_text_that_is_one_endless_line_gets_context_too(paramorph, tmp_path, monkeypatch, enough):
    for module in ("text.decoding", "inputs.formats.text"):
        monkeypatch.setattr(f"paramorph_spark.{module}.MAX_LINE", 3_000_000)
    write(tmp_path, {"a.txt": " ".join(sentences() * 120)})
    assert paramorph("learn", tmp_path / "a.txt", "--method", "none", "--out", tmp_path / "out")[0] == 0
    assert len(load(tmp_path / "out").vectors) and (tmp_path / "a.txt").stat().st_size > 4_000_000


def test_the_lines_that_go_on_with_a_word_are_those_that_a_plain_search_finds():
    draw = random.Random(0)
    for _ in range(300):
        block = "".join(draw.choices(["a", "ѐ", "-", "\u00ad", "\u2010", " ", "\n", "\n"], k=12)).encode() + b"z"
        starts = np.array([found.end() for found in re.finditer(b"\n", block)], np.int64)
        assert _inside_words(block, starts) == [found.end() for found in LINE_HYPHEN_BYTES.finditer(block)]

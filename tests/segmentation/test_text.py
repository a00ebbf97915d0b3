import csv
import gzip
import io
import subprocess
import sys
import unicodedata
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import paramorph_spark
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.segmentation import streams
from tests.made import SPLIT_ENGLISH, make_dataset


@pytest.fixture(scope="module")
def dataset(tmp_path_factory):
    return make_dataset(tmp_path_factory.mktemp("dataset"))


@pytest.fixture(scope="module")
def model(dataset):
    return paramorph_spark.load(dataset)


@pytest.mark.parametrize(
    ("word", "morphs", "lexeme", "evidence"),
    [
        ("Walked", ("walk", "ed"), "walk", "lexicon"),
        ("mirrored", ("mirror", "ed"), "mirror", "stem"),
        ("loving", ("lov", "ing"), "love", "rule"),
        ("blorfing", ("blorf", "ing"), "blorf", "ending"),
        ("king", ("king",), "king", "none"),
        ("zebra", ("zebra",), "zebra", "none"),
        ("3rds", ("3rds",), "3rds", "none"),
        ("", ("",), "", "none"),
    ],
)
def test_each_kind_of_evidence(model, word, morphs, lexeme, evidence):
    found = model.segment(word)
    assert (found.morphs, found.lexeme, found.evidence) == (morphs, lexeme, evidence)
    assert found.stem + found.suffix == found.word


def test_an_ending_that_is_seldom_a_suffix_splits_nothing(tmp_path):
    split = [*SPLIT_ENGLISH, *(f"{letter}lass|{suffix}" for letter in "bcdfghjklmnp" for suffix in ("", "y"))]
    model = paramorph_spark.load(make_dataset(tmp_path, split=split))
    assert model.segment_text("compass zebras") == "compass zebra+s"


def test_forms_of_a_new_lexeme_meet_though_the_method_cut_their_kind_unevenly():
    roots = ["dobr", "now", "star", "młod", "mał", "biał"]
    words = [root + tail for root in roots for tail in ("y", "ych", "ego")]
    lexemes = [root + "y" for root in roots for _ in range(3)]
    analysis = Analysis.from_stems(Lexicon(words, [1] * len(words)), [word.removesuffix("ch") for word in words])
    model = paramorph_spark.Model({"language": "pl"}, build_tables("pl", replace(analysis, lexemes=lexemes)))
    assert model.segment_text("tępy tępych tępego kot dobr", "lexeme") == "tęp tęp tęp kot dobry"


PIECES = ["walked", "TALKING", "Loving", "cafe\u0301s", "door\u00ads", "s", "x@y.org", *" \n\r\t\u00a0,-'’3İß"]


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_text_is_rewritten_as_one_token_at_a_time_would_be(model, text):
    expected = Manifest.from_json(model.manifest).lookup().pattern.sub(lambda token: model.segment(token[0]).stem, text)
    assert model.segment_text(text, "stem") == expected
    assert model.segment_text(text).replace("+", "") == text


def test_an_unseen_form_takes_the_morphs_of_its_stem_and_suffix():
    morphs = [["re", "open"], ["play", "er", "s"]]
    lexicon = Lexicon(["reopen", "players"], [2, 1])
    analysis = replace(Analysis.from_stems(lexicon, ["reopen", "play"]), morphs=morphs)
    model = paramorph_spark.Model({"language": "en"}, build_tables("en", analysis))
    assert model.segment_text("Reopeners reopen", "morphs") == "Re+open+er+s re+open"
    assert model.segment_text("Reopeners reopen") == "Reopen+ers reopen"


def test_cuts_follow_the_written_letters(model, tmp_path):
    decomposed = unicodedata.normalize("NFD", "CAFÉ")
    assert model.segment_text(f"TALKING {decomposed}S") == f"TALK+ING {decomposed}+S"
    make_dataset(tmp_path, "de", ["strasse|", "strasse|n"], input={"case_folded": True})
    make_dataset(tmp_path, "tr", ["ılık|", "ılık|lar"])
    assert paramorph_spark.load(tmp_path, "de").segment_text("Straßen") == "Straße+n"
    assert paramorph_spark.load(tmp_path, "tr").segment_text("ILIKLAR") == "ILIK+LAR"


TEXT, SPLIT = "Walked,  cafés!\r\n\r\n\t3rd doors", "Walk+ed,  café+s!\r\n\r\n\t3rd door+s"


@pytest.mark.parametrize("block", [5, 1 << 18])
@pytest.mark.parametrize(
    "content", [TEXT.encode(), TEXT.encode("utf-8-sig"), TEXT.encode("utf-16"), gzip.compress(TEXT.encode(), mtime=0)]
)
def test_a_file_however_saved(paramorph, dataset, tmp_path, monkeypatch, content, block):
    monkeypatch.setattr(streams, "_BLOCK_BYTES", block)
    (tmp_path / "text").write_bytes(content)
    assert paramorph("segment", dataset, tmp_path / "text") == (0, SPLIT, "")


def test_a_code_page_must_be_named_and_a_stray_byte_is_kept(paramorph, dataset, tmp_path):
    file, out = tmp_path / "text", tmp_path / "out"
    file.write_bytes(TEXT.encode("latin-1"))
    status, _, error = paramorph("segment", dataset, file)
    assert status == 2 and "--encoding" in error
    assert paramorph("segment", dataset, file, "--encoding", "latin-1") == (0, SPLIT, "")
    file.write_bytes("cafés cafés ".encode() + b"walk\xffed")
    assert "invalid bytes" in paramorph("segment", dataset, file, "--out", out)[2]
    assert out.read_bytes() == "café+s café+s ".encode() + b"walk\xffed"


def test_tsv_marks_unseen_words(paramorph, dataset, tmp_path):
    (tmp_path / "text").write_text("Walked, 12 mirrored\n")
    rows = csv.DictReader(
        io.StringIO(paramorph("segment", dataset, tmp_path / "text", "--output", "tsv")[1]), delimiter="\t"
    )
    assert [(row["token"], row["morphs"], row["evidence"]) for row in rows] == [
        ("Walked", "walk ed", "lexicon"),
        ("mirrored", "mirror ed", "stem"),
    ]


def test_a_pipe_is_answered_line_by_line_without_spark(dataset):
    code = "import sys; sys.modules['pyspark'] = None; from paramorph_spark.cli import main; main()"
    command = [sys.executable, "-c", code, "segment", dataset]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        for line, answer in ((b"walked\n", b"walk+ed\n"), (b"\n", b"\n")):
            process.stdin.write(line)
            assert process.stdout.readline() == answer
    assert process.returncode == 0

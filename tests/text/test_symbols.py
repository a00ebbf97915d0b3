"""Every method cuts only between symbols, in the lexicon's words and in new ones."""

import re
from itertools import accumulate

import pytest

from paramorph_spark import InputError, learn, load
from paramorph_spark.settings.method import METHODS
from tests.counted import write
from tests.samples import NOUNS, VERBS, tables

STEMS = [*VERBS.split(), *NOUNS.split()]
# By letters, the best cut in `walkcha` falls between the c and the h.
WORDS = [stem + ending for stem in ["walkc", "lookc", *STEMS[2:]] for ending in ("", "ha", "hom", "y")]
NEW = ["zebracha", "zebrachom", "walkchu", "chchom", "cha"]


def cuts_inside_ch(parts):
    word = "".join(parts)
    return [cut for cut in accumulate(map(len, parts)) if word[cut - 1 : cut + 1] == "ch"]


@pytest.mark.parametrize("method", METHODS)
def test_a_listed_symbol_is_never_cut(tmp_path, method):
    write(tmp_path, {"symbols": "# Our digraphs\r\nCH\r\nsz\r\n".encode("utf-8-sig")})
    learn(WORDS, method=method, symbols=tmp_path / "symbols").save(tmp_path / "out")
    (tmp_path / "symbols").unlink()
    model = load(tmp_path / "out")
    assert sorted(model.words["word"]) == sorted(WORDS)
    assert model.segment("jumpha").suffix == ("" if method == "none" else "ha")
    for word, stem, suffix, _, _, morphs, _ in map(model.segment, WORDS + NEW):
        assert stem + suffix == "".join(morphs) == word and len(model.morph_kinds(word)) == len(morphs)
        assert not cuts_inside_ch([stem, suffix]) and not cuts_inside_ch(morphs)
    assert not re.search("[\U000f0000-\U000ffffd]|\\\\U000f", str(tables(tmp_path / "out")) + str(model.manifest))


def test_by_letters_it_is_cut():
    assert cuts_inside_ch(learn(WORDS).segment("walkcha")[1:3])


def test_phones_on_both_engines(spark, paramorph, tmp_path):
    phones = {stem: " ".join(f"{letter.upper()}1" for letter in stem) for stem in STEMS}
    rows = [f"{stem}\t{phones[stem]} {ending}" for stem in STEMS for ending in ("", "IH0 Z", "IH0 NG")]
    write(tmp_path, {"a.tsv": "\n".join(rows), "new": "Z1 E1 B1 R1 IH0 NG\nW1 A1 L1 K1 IH0 Z\n"})
    for engine in ("local", "spark"):
        paramorph("learn", tmp_path / "a.tsv", "--symbols", "phones", "--engine", engine, "--out", tmp_path / engine)
    assert tables(tmp_path / "local") == tables(tmp_path / "spark")
    assert {row["suffix"] for row in tables(tmp_path / "local")["und/suffixes"]} == {"", "IH0 Z ", "IH0 NG "}
    assert (
        paramorph("segment", tmp_path / "local", tmp_path / "new")[1] == "Z1 E1 B1 R1 + IH0 NG\nW1 A1 L1 K1 + IH0 Z\n"
    )


def test_the_plural_and_the_past_have_several_pronunciations(data):
    model = learn(data / "formats/english-cmudict.dx1", symbols="phones")
    assert {"Z ", "S ", "IH0 Z ", "D ", "T ", "IH0 D "} <= set(model.suffixes["suffix"][:12])


@pytest.mark.parametrize(("content", "said"), [(None, "takes letters, phones or a file"), ("# none\n", "must list")])
def test_an_unusable_file_of_symbols(tmp_path, content, said):
    write(tmp_path, {"symbols": content} if content else {})
    with pytest.raises(InputError, match=said):
        learn(WORDS, symbols=tmp_path / "symbols")

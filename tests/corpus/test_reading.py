import bz2
import gzip
import json
import lzma
import unicodedata
from collections import Counter, defaultdict

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.corpus.pieces import count_pieces, cut_into_pieces
from paramorph_spark.corpus.tally import Tally
from paramorph_spark.errors import InputError
from paramorph_spark.inputs import readers
from paramorph_spark.inputs.sources import find_sources
from paramorph_spark.settings import CountSettings
from paramorph_spark.text import decoding
from paramorph_spark.text.words import Tokenizer


def count(path, piece_bytes=1 << 26, **flags):
    """Words by language, with all figures under "figures"."""
    settings, found = CountSettings(**flags), defaultdict(Counter)
    pieces = cut_into_pieces(find_sources([str(path)], settings).sources, piece_bytes)
    for row in pa.concat_tables(count_pieces(pieces, settings)).to_pylist():
        found["figures" if row["is_figure"] else row["language"]][row["word"]] += row["count"]
    return found


@pytest.fixture
def read(tmp_path):
    def run(content, name="input.txt", **flags):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return count(tmp_path / name, **flags)

    return run


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("und", "किताबों தமிழ் کتاب\u200cها", "किताबों தமிழ் کتاب\u200cها"),
        *((language, "İSTANBUL AYNI", "istanbul aynı") for language in ("tr", "tur", "tur_Latn", "az")),
        ("de", "İstanbul Maße ΟΔΟΣ", "istanbul maße οδος"),
        ("no", "don't don’t café cafe\u0301", "don't don't café café"),
        ("nan", "null nan none na true", "null nan none na true"),
        ("en", "well-known\u00a0hy\u00adphen\u3000'x' b2b http://a.org/b me@a.org " + "a" * 65, "well known hyphen x"),
    ],
)
def test_what_a_word_is(read, language, text, words):
    assert read(text, language=language)[language] == Counter(words.split())


def test_drops_are_counted_by_reason(read, tmp_path):
    found = read(b"a b2 www.a.org Big wor\xffld " + b"x" * 300, drop_capitalized=True)
    reasons = ("digits", "addresses", "capitalized", "damaged", "too_long")
    assert +found["figures"] == {
        "tokens": 1,
        f"file:{tmp_path}/input.txt": 1,
        **{f"dropped.{reason}": 1 for reason in reasons},
    }


@given(
    st.text(
        st.sampled_from("aIİıΣßŉǅж'’.,-(1@w \n\x1c\x85\u00a0\u00ad\u200c\u0301\ufeff") | st.characters(codec="utf-8")
    ),
    st.sampled_from(["tr", "en"]),
    st.sampled_from(["words", "whitespace"]),
    st.booleans(),
    st.booleans(),
)
def test_arrow_counting_equals_the_plain_tokenizer(text, language, kind, keep_case, drop_capitalized):
    tokenizer = Tokenizer(language, tokenizer=kind, keep_case=keep_case, drop_capitalized=drop_capitalized)
    tally = Tally(tokenizer)
    tally.add(text)
    tokens = (token for chunk in text.split() for token in tokenizer.pattern.findall(chunk))
    assert dict(zip(*tally.take_words().to_pydict().values(), strict=True)) == Counter(
        filter(None, map(tokenizer.normalize, tokens))
    )


def test_arrow_counting_equals_the_plain_tokenizer_on_every_letter_and_mark():
    signs = [sign for sign in map(chr, range(0x20000)) if unicodedata.category(sign)[0] in "LM"]
    chunks, tokenizer = [f"{start}{sign}" for sign in signs for start in ("", "α", "ে")], Tokenizer("und")
    chunks += ["α" * 64, "α" * 65, "কে\u09be"]
    tally = Tally(tokenizer)
    tally.add(" ".join(chunks))
    words = (tokenizer.normalize(token) for chunk in chunks for token in tokenizer.pattern.findall(chunk))
    assert dict(zip(*tally.take_words().to_pydict().values(), strict=True)) == Counter(filter(None, words))


@pytest.mark.parametrize(
    "text",
    [
        "Walk 5\nwalk 3\ncat 1234\n",
        "8 walk\n1234 cat\n",
        "WALK 8 W AO1 K\nCAT 1234 K AE1 T\n",
        "1\twalk\t8\n2\tcat\t1,234\n",
        '# a note\nMy list\nword;count\n\n"walk";8.0\n"cat";"1234"\n',
        'word,count\r\nwalk,8\r\ncat,"1,234"\r\n',
        "rank,word,pos,freq\n1,walk,V,8\n2,cat,N,1234\n",
        "walk\n" * 8 + "cat\n" * 1234,
    ],
)
def test_word_lists(read, text):
    assert read(text)["und"] == {"walk": 8, "cat": 1234}


def test_prose_with_numbers_is_not_a_word_list(read):
    assert read("Born in 1950\nHe died in 2001 at home\nChapter 1\nChapter 2\n")["und"]["in"] == 2


def test_quoted_tab_separated_records(read):
    assert read('"text"\t"lang"\n"a\nb"\t"en"\n', "a.tsv")["en"] == {"a": 1, "b": 1}
    assert read('text\tlang\n"a\ten\nb\t"en"\n', "a.tsv")["en"] == {"a": 1, "b": 1}


def test_counts_pass_32_bits(read):
    assert read("walk\t3000000000\nwalk\t3000000000")["und"] == {"walk": 6_000_000_000}


TEXT = "Zażółć gęślą jaźń\nzażółć żółć\n"


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        *((TEXT.replace("\n", end).encode(code), {}) for end in ("\r\n", "\r") for code in ("utf-8-sig", "utf-16")),
        (TEXT.encode("cp1250"), {"encoding": "windows-1250"}),
        *((pack(TEXT.encode()), {}) for pack in (gzip.compress, bz2.compress, lzma.compress)),
        (pa.compress(TEXT.encode(), "zstd", asbytes=True), {}),
        (json.dumps({"id": "other words", "a": {"b": TEXT}}), {"text_column": "a.b"}),
        (f'id,text\n1,"{TEXT}"\n', {}),
        *((TEXT, {"piece_bytes": size}) for size in (1, 5, 27)),
    ],
)
def test_however_it_was_saved(read, content, flags):
    assert read(content, "_a [b] {c}:d", **flags)["und"] == {"zażółć": 2, "gęślą": 1, "jaźń": 1, "żółć": 1}


def test_twenty_megabytes_with_no_line_end(read):
    assert read("walk " * 4_000_000)["und"] == {"walk": 4_000_000}


def test_a_line_past_the_limit_is_refused(read, monkeypatch):
    for module in (decoding, readers):
        monkeypatch.setattr(module, "MAX_LINE", 100)
    with pytest.raises(InputError, match="without a space"):
        read("x" * 500)


CUT_OFF = gzip.compress(TEXT.encode() * 99)[:-9]


@pytest.mark.parametrize(
    ("content", "flags", "said"),
    [
        (TEXT.encode("cp1250"), {}, "--encoding"),
        ("walk 5\ncat -3\ndog 1", {}, "line 2"),
        ("walk\t5\ncat\tmany\ndog\t1", {}, "line 2"),
        ("word,count\ncat,many\ndog,1\nowl,2", {}, "line 2"),
        ("cat\tNaN\ndog\t1\nowl\t2", {}, "line 1"),
        (CUT_OFF, {}, "cut off"),
        ('{"text": "a"}\n{"text": ', {}, "line 2"),
        ('{"text": "a"}\n' * 100 + '{"text": "a", "lang": "pl"}', {}, "late first language tag"),
        ("<mediawiki><page>", {}, "extracted"),
        ("<!DOCTYPE html>", {}, "extracted"),
        (
            "WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: x\r\nContent-Length: 1\r\n\r\na\r\n\r\n",
            {},
            "extracted",
        ),
        (bytes(range(256)), {}, "binary"),
        ('{"a": "x", "b": "y"}', {"text_column": "c"}, "one of a, b"),
    ],
)
def test_unusable_input_names_the_file_and_the_cause(read, content, flags, said):
    with pytest.raises(InputError, match=f"input.txt.*{said}"):
        read(content, **flags)


def test_a_folder_with_damage_skipped(tmp_path):
    files = {"a.gz": CUT_OFF, "b.jsonl": b'{"text": "a"}\n{"te', "empty": b"", "_SUCCESS": b"no", ".hidden": b"no"}
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    for path in (tmp_path, tmp_path / "*", f"file://{tmp_path}"):
        found = count(path, on_error="skip")
        assert (found["und"], found["figures"]["damaged_files"], found["figures"]["broken_records"]) == ({"a": 1}, 1, 1)


def test_a_glob_works_from_a_folder_with_brackets_in_its_name(tmp_path, monkeypatch):
    (tmp_path / "texts [1]").mkdir()
    monkeypatch.chdir(tmp_path / "texts [1]")
    (tmp_path / "texts [1]/a.txt").write_text("some words")
    assert count("*.txt")["und"] == {"some": 1, "words": 1}


def test_language_tags(tmp_path):
    tags = ["spa,eng", "ｅｓ", "tur_Latn", "srp_Latn", "srp_Cyrl", "nan", "no", "../x", "a/b", None]
    pq.write_table(
        pa.table({"text": ["a a"] * 10 + [None], "meta": [{"l": tag} for tag in [*tags, "es"]]}), tmp_path / "a"
    )
    found = count(tmp_path / "a", language_column="meta.l", count_by="documents")
    figures = found.pop("figures")
    assert found == {"es": {"a": 2}, **{tag: {"a": 1} for tag in ("tr", "sr-Latn", "sr-Cyrl", "nan", "no")}}
    assert (figures["records_without_language"], figures["records_without_text"]) == (3, 1)
    assert set(count(tmp_path / "a", language_column="meta.l", languages="spa")) == {"es", "figures"}


@pytest.mark.parametrize(
    ("name", "language", "word", "expected"),
    [
        ("morfessor-counts.en.txt", "und", "the", 4507),
        ("pl_50k.txt", "und", "się", 5144785 + 250),
        ("english-cmudict.dx1", "und", "k", 0),
        ("english-cmudict.dx1", "und", "unquote", 1),
        ("nld_news_2023_10K-sentences.txt", "und", "kabelbaan", 1),
        ("nld_news_2023_10K-words.txt", "und", "kabelbaan", 1),
        ("sample.conllu", "und", "punct", 0),
        ("whirlwind.warc.wet.gz", "es", "portalada", 1),
        ("oscar.jsonl.gz", "en", "warc", 0),
    ],
)
def test_real_files(data, name, language, word, expected):
    words = count(data / "formats" / name)[language]
    assert len(words) > 100
    assert words[word] == expected

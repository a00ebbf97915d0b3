import bz2
import gzip
import io
import json
import lzma
import zlib

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from paramorph_spark.errors import InputError
from paramorph_spark.text import compression, decoding
from paramorph_spark.text.compression import zstd
from tests.counted import count, words, write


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
        'walk\n"\n' * 7 + '"walk"\n' + "cat\n" * 1234,
        '1\t!\t!\t9\n2\t"\t"\t950\n3\twalk\twalk\t8\n4\tcat\tcat\t1234\n',
        "#Word Types: 2\n1\t1234\tcat\t\n2\t8\twalk\t\n",
        "Type\tRank\tFreq\tRange\ncat\t1\t1234\t3\nwalk\t2\t8\t1\n",
        "1 1234 cat\n2 8 walk\n",
        "cat\tN\t1234\nwalk\tV\t8\n",
        "cat\t0.99\t1234\nwalk\t0.01\t8\n",
        "walk\t1990\t5\t2\nwalk\t1991\t3\t1\nwalk_VERB\t1991\t3\t1\ncat\t1990\t1234\t9\n",
        "walk\t1990,5,2\t1991,3,1\ncat\t1990,1234,9\n",
        "cat\t1234\nwalk\t8\nTotal\t1242\n",
        "cat\t1234\nwalk\t5\nwalk\t3\nRazem\t1242\n",
        "walk,8\ncat,1,234\n",
        "By year\nwalk;1990;5;2\nwalk;1991;3;1\ncat;1990;1,234;9\n",
    ],
)
def test_word_lists(read, text):
    assert read(text)["und"] == {"walk": 8, "cat": 1234}


def test_prose_with_numbers_is_not_a_word_list(read):
    assert read("Born in 1950\nHe died in 2001 at home\nChapter 1\nChapter 2\n")["und"]["in"] == 2


def test_counts_that_only_look_like_something_else(read):
    assert read("walk\t1990\t7\ncat\t1850\t3\n")["und"] == {"walk": 1990, "cat": 1850}
    assert read("a 1\nb 2\nc 3\n")["und"] == {"a": 1, "b": 2, "c": 3}


@pytest.mark.parametrize(
    ("content", "name", "first", "flags", "second"),
    [
        ("walk\t9\t2\ncat\t3\t1\n", "a", {"walk": 9, "cat": 3}, {"count_column": "3"}, {"walk": 2, "cat": 1}),
        ("went\tgo\t9\nis\tbe\t3\n", "a", {"went": 9, "is": 3}, {"text_column": "2"}, {"go": 9, "be": 3}),
        ("1 a\n2 b\n3 a\n4 b\n5 a\n", "a", words("a b a b a"), {"count_column": "1"}, {"a": 9, "b": 6}),
        ("a b\t3\nb c\t2\n", "a.tsv", {"a": 3, "b": 5, "c": 2}, {"count_column": "none"}, words("a b b c")),
        ("text,count\na b,3\n", "a.csv", words("a b"), {"count_column": "count"}, {"a": 3, "b": 3}),
        ('{"text": "a", "body": "b"}', "a", words("a"), {"text_column": "body"}, words("b")),
        ("Body, Mind\nWe, you\n", "a.txt", words("body mind we you"), {"format": "csv"}, words("we")),
    ],
)
def test_a_second_plausible_reading_is_named_with_its_flag(read, content, name, first, flags, second):
    found, ((flag, value),) = read(content, name), flags.items()
    assert found["und"] == first
    assert f"--{flag.replace('_', '-')} {value}" in found.warnings
    assert read(content, name, **flags)["und"] == second


def test_quoted_tab_separated_records(read):
    assert read('"text"\t"lang"\n"a\nb"\t"en"\n', "a.tsv")["en"] == {"a": 1, "b": 1}
    assert read('text\tlang\n"a\ten\nb\t"en"\n', "a.tsv")["en"] == {"a": 1, "b": 1}


def test_counts_pass_32_bits(read):
    assert read("walk\t3000000000\nwalk\t3000000000")["und"] == {"walk": 6_000_000_000}


TEXT = "Zażółć gęślą jaźń\nzażółć żółć\n"


def long_window(content):
    packer = zstd.ZstdCompressor(options={zstd.CompressionParameter.window_log: 28})
    return packer.compress(content) + packer.flush()


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        *((TEXT.replace("\n", end).encode(code), {}) for end in ("\r\n", "\r") for code in ("utf-8-sig", "utf-16")),
        (TEXT.encode("cp1250"), {"encoding": "windows-1250"}),
        *((pack(TEXT.encode()), {}) for pack in (gzip.compress, bz2.compress, lzma.compress)),
        (pa.compress(TEXT.encode(), "zstd", asbytes=True), {}),
        (json.dumps({"id": "other words", "a": {"b": TEXT}}), {"text_column": "a.b"}),
        (f'id,text\n1,"{TEXT}"\n', {}),
        # pzstd starts with a frame to skip, and `zstd --long=31` asks for a window of 2 GB.
        (b"\x50\x2a\x4d\x18\x04\0\0\0abcd" + zstd.compress(TEXT.encode()), {}),
        (long_window(TEXT.encode()), {}),
        (gzip.compress(TEXT.encode()[:3]) + gzip.compress(TEXT.encode()[3:]) + bytes(9), {}),
    ],
)
def test_however_it_was_saved(read, content, flags):
    assert read(content, "_a [b] {c}:d", **flags)["und"] == {"zażółć": 2, "gęślą": 1, "jaźń": 1, "żółć": 1}


def test_twenty_megabytes_with_no_line_end(read):
    assert read("walk " * 4_000_000)["und"] == {"walk": 4_000_000}


def test_a_line_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(decoding, "MAX_LINE", 100)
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
        ("crawl/1/a-00.warc.wet.gz\ncrawl/2/a-01.warc.wet.gz\n", {}, "lists files"),
        ('{"a": "x", "b": "y"}', {"text_column": "c"}, "one of a, b"),
    ],
)
def test_unusable_input_names_the_file_and_the_cause(read, content, flags, said):
    with pytest.raises(InputError, match=f"input.txt.*{said}"):
        read(content, **flags)


def test_a_folder_with_damage_skipped(tmp_path):
    records = gzip.compress(b'{"text": "b"}\n' * 3 + b'{"text": "' + bytes(range(97, 123)) + b'"}')
    files = {"a.gz": records[:-15], "b.jsonl": '{"text": "a"}\n{"te', "empty": "", "_SUCCESS": "no", ".hidden": "no"}
    write(tmp_path, files | {"c.txt": TEXT.encode("cp1250"), "d.bin": bytes(range(256)), "e.html": "<html>no"})
    for path in (tmp_path, tmp_path / "*", f"file://{tmp_path}"):
        found = count(path, on_error="skip")
        assert found == {"und": {"a": 1, "b": 3}}
        assert found.input.skipped == {"broken_records": 1, "damaged_files": 1, "unreadable_files": 3}
        assert len(found.input.damaged_files) == 5 and "c.txt is not in UTF-8" in found.warnings


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "Le cœur a ses raisons que la raison ne connaît point. Où est passé l'été dernier, déjà ?"),
        ("cp1251", "Все счастливые семьи похожи друг на друга, каждая несчастливая семья несчастлива по-своему."),
        ("cp1250", "Wczoraj późnym wieczorem żółty księżyc świecił nad łąką, a koń szedł przez gęsty las."),
        ("gb18030", "我们 今天 下午 在 学校 的 图书馆 里 看 了 很多 关于 中国 历史 和 文化 的 书"),
    ],
)
def test_the_encoding_that_a_refusal_names_reads_the_file(read, encoding, text):
    with pytest.raises(InputError, match="not in UTF-8") as refusal:
        read(text.encode(encoding))
    advised = str(refusal.value).split()[-1].rstrip(".")
    assert read(text.encode(encoding), encoding=advised) == read(text)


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
    assert found == {"es": {"a": 2}, **{tag: {"a": 1} for tag in ("tr", "sr-Latn", "sr-Cyrl", "nan", "no")}}
    assert found.input.skipped == {"records_without_language": 3, "records_without_text": 1}
    assert set(count(tmp_path / "a", language_column="meta.l", languages="spa")) == {"es"}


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
    found = count(data / "formats" / name)[language]
    assert len(found) > 100
    assert found[word] == expected


@pytest.mark.parametrize("fields", [2, 4 | 8, 8 | 16, 2 | 4 | 8 | 16])
def test_a_gzip_header_with_optional_fields_may_cross_a_block(fields):
    header = b"\x1f\x8b\x08" + bytes([fields]) + bytes(6)
    header += b"\3\0abc" * bool(fields & 4) + b"name\0" * bool(fields & 8) + b"note\0" * bool(fields & 16)
    header += zlib.crc32(header).to_bytes(4, "little")[: fields & 2]
    member = header + gzip.compress(b"fly")[10:]
    first = gzip.compress(b"owls ")
    for inside in range(1, len(header) + 1):
        content = first.ljust(compression._FEED_BYTES - inside, b"\0") + member
        assert b"".join(compression.read_content(io.BytesIO(content), "a").blocks) == gzip.decompress(content)


def test_a_list_with_parts_of_speech_between_spaces(read):
    rows = [
        f"{900 - n} {word} {'noun' if n % 2 else 'verb'} 7" for n, word in enumerate(["ab", "cd", "ef", "gh", "ij"])
    ]
    assert read("\n".join(rows))["und"] == {"ab": 900, "cd": 899, "ef": 898, "gh": 897, "ij": 896}
    assert read("\n".join(f"Line {n} of text" for n in range(9)))["und"] == {"line": 9, "of": 9, "text": 9}

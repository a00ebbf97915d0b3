"""Each format gives its words, and none of its markup."""

import gzip
import io
import json

import openpyxl
import pyarrow as pa
import pyarrow.feather
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.formats import jsonl
from tests.counted import count, words, write

CONLLU = """# text = Vamos al mar
1\tVamos\tir\tVERB\t_\t_\t0\troot\t_\t_
2-3\tal\t_\t_\t_\t_\t_\t_\t_\t_
2\ta\ta\tADP\t_\t_\t4\tcase\t_\t_
3\tel\tel\tDET\t_\t_\t4\tdet\t_\t_
3.1\tvacío\t_\t_\t_\t_\t_\t_\t_\t_
4\tmar\tmar\tNOUN\t_\t_\t1\tobl\t_\t_

1\tMar\tmar\tNOUN\t_\t_\t0\troot\t_\t_
"""
SUBSTATION = "[Script Info]\nTitle: no\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Main,,0,0,0,,{\\i1}Owls,\\Nfly\n"


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a", CONLLU, "vamos al mar mar"),
        ("a.txt", "Text, Time, Tide\nOwls fly.\nSo, it seems, do we.\n", "text time tide owls fly so it seems do we"),
        ("a", '1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<font color="red">Owls</font>\n<i>fly</i>\n', "owls fly"),
        ("a", "WEBVTT\n\nNOTE no\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann>Owls&nbsp;fly\n", "owls fly"),
        ("a", SUBSTATION, "owls fly"),
        ("a", "{10}{50}{y:i}Owls|fly\n", "owls fly"),
        (
            "a",
            '<doc id="7" url="u" title="No">\nOwl\n\n&lt;a href="No"&gt;Owl&lt;/a&gt;s<br>fly\n</doc>',
            "owl owls fly",
        ),
        ("a.dic", "3\nowl/SM\nfly/DG po:verb\n\ta comment\nfar\n", "owl fly far"),
        ("pol", "sowa\tsowy\tN;GEN;SG\n\nsowa\tsowami\tN;INS;PL\n", "sowy sowami"),
        ("a", "\\_sh v3.0 400 Text\n\n\\ref a.1\n\\tx sowy\nlecą\n\\mb sow -y\n\\ge owl\n-PL\n\\ft No.\n", "sowy lecą"),
        ("a", ";;; no\nOWL  AW1 L\nOWL(2)  AA1 L\nFLY  F L AY1\n", "owl owl fly"),
        ("a.tsv", "sowa\ts ɔ v a\nleci\tl ɛ t͡ɕ i\n", "sowa leci"),
        ("a.tsv", "7\tOwls fly.\n9\tOwls sleep.\n", "owls fly owls sleep"),
        ("a.tsv", "owls fly\t2\nwe sleep\t1\n", "owls fly owls fly we sleep"),
        ("a", json.dumps({"text": "Owls\\nnever\\tfly"}), "owls never fly"),
        ("a", json.dumps({"text": "Owls\nin C:\\new"}), "owls in c new"),
        ("a", json.dumps({"text": ["Owls", "fly"]}), "owls fly"),
    ],
)
def test_only_the_words_are_read(read, name, content, expected):
    for saved in (content, "\ufeff" + content.replace("\n", "\r\n")):
        assert read(saved, name) == {"und": words(expected)}


@pytest.mark.parametrize(
    "content",
    [
        '1\teng\tOwls fly.\n2\tpol\tSowy lecą.\n5\teng\t"Stop, owls.”\n',
        '1,eng,Owls fly.,\n2,POL,Sowy lecą.,\n5,eng,"Stop, owls.",\n',
    ],
)
def test_sentences_with_a_language_and_no_header(read, content):
    found = read(content, "sentences.csv")
    assert found == {"en": words("owls fly stop owls"), "pl": words("sowy lecą")}
    assert found.input.readings[0].endswith("table with text in column 3, language in column 2, utf-8")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("OWL 3 AW1 L\nAWL 2 AW1 L\nOWLS 1 AW1 L Z\n", {"AW1 L ": 5, "AW1 L Z ": 1}),
        (";;; no\nOWL  AW1 L\nowls(2) AW1 L Z # no\n", {"AW1 L ": 1, "AW1 L Z ": 1}),
        ("word\tphones\nleci\tl ɛ t͡ɕ i\t4\n", {"l ɛ t͡ɕ i ": 4}),
    ],
)
def test_phones(read, content, expected):
    assert read(content, symbols="phones")["und"] == expected


def test_phones_need_transcriptions(read):
    with pytest.raises(InputError, match="no transcriptions"):
        read("owl 3\nfly 2\n", symbols="phones")


def warc_record(kind, body, *fields):
    lines = ["WARC/1.0", f"WARC-Type: {kind}", *fields, f"Content-Length: {len(body)}", "", ""]
    return "\r\n".join(lines).encode() + body + b"\r\n\r\n"


WET = [
    warc_record("warcinfo", b"software: no"),
    warc_record("conversion", "Sowy lecą\r\n\r\nWARC/".encode(), "WARC-Identified-Content-Language: pol,eng"),
    warc_record("conversion", b"Owls fl\xffy", "warc-identified-content-language: eng"),
    warc_record("conversion", b"untagged"),
]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_wet(read, pack):
    found = read(b"".join(map(pack, WET * 3000)))
    assert found == {"pl": {"sowy": 3000, "lecą": 3000, "warc": 3000}, "en": {"owls": 3000}}
    assert (found.input.skipped, found.input.dropped) == ({"records_without_language": 3000}, {"damaged": 3000})


@pytest.mark.parametrize("rest", [WET[2][:-9], b"junk\r\n"])
def test_a_broken_wet_file(read, rest):
    with pytest.raises(InputError, match="on-error skip"):
        read(WET[1] + rest)
    assert list(read(WET[1] + rest, on_error="skip")) == ["pl"]


def test_a_saved_hugging_face_dataset_and_a_feather_file(tmp_path):
    table = pa.table({"id": [1], "text": ["Owls fly"]})
    write(tmp_path, {"dataset_info.json": '{\n "citation": ""}', "state.json": '{\n "no": 1}', "README.md": "no"})
    with pa.ipc.new_stream(tmp_path / "data-00000-of-00001.arrow", table.schema) as stream:
        stream.write(table)
    pa.feather.write_feather(table, tmp_path / "more")
    assert count(tmp_path) == {"und": {"owls": 2, "fly": 2}}


def test_a_workbook(read):
    book = openpyxl.Workbook()
    for row in (["My list"], [], ["Word", "Freq"], ["owl", 1200.0], [True, 3], ['"fly"', 2], ["Total", 1205]):
        book.active.append(row)
    book.create_sheet("Notes").append(["no"])
    book.save(saved := io.BytesIO())
    found = read(saved.getvalue(), "list.xlsx")
    assert found == {"und": {"owl": 1200, "true": 3, "fly": 2}}
    assert "to read Notes too" in found.warnings


VALUES = st.sampled_from(["a", "b c", "", "é\ud800", "\udc00x", None, 3, 2.0, 2.5, True, ["a", "d"], [], {"x": 1}])
RECORDS = st.dictionaries(st.sampled_from(["word", "count", "lang", "other"]), VALUES, min_size=1).map(json.dumps)
GOOD = st.just('{"word": "z", "count": 1, "lang": "en"}')
LINES = GOOD | RECORDS | st.sampled_from(["", " ", "null", "[]", '{"word": "a"} {"word": "b"}', '{"word":', '"a"}'])


@given(st.lists(LINES, max_size=3))
def test_arrow_parses_json_as_python_does(tmp_path_factory, lines):
    lines = ['{"word": "z", "count": 1, "lang": "en"}', *lines]
    file = write(tmp_path_factory.mktemp("json"), {"a": "\n".join(lines)}) / "a"
    quick = count(file, on_error="skip")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jsonl._Parser, "in_bulk", lambda *_: None)
        slow = count(file, on_error="skip")
    assert (quick, quick.input) == (slow, slow.input)

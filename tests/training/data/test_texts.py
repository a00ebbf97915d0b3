import pytest

from training.data import novels, texts

TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>Edited by us.</p></teiHeader><text>
<front><p>A novel</p></front>
<body><div><head>I</head><p>It was
   <hi>very</hi> da<pb/>rk.</p><p/><quote><l>Hush!</l></quote><p>She sang: <l>la la</l></p></div></body>
<back><note><p>A note.</p></note></back></text></TEI>"""


def test_a_novel_is_the_paragraphs_of_its_body(files):
    assert novels.from_tei(files(TEI)) == b"I\nIt was very dark.\nHush!\nShe sang: la la\n"


def test_novels_end_before_the_paragraph_that_passes_the_limit(files, monkeypatch):
    monkeypatch.setattr(novels, "_MOST_BYTES", 25)
    assert novels.from_tei(files(TEI, TEI)) == b"I\nIt was very dark.\n"


def test_russian_prose_in_either_encoding_loses_its_repeated_lines(files):
    paths = files("\ufeffГлава\r\n\r\n  Шёл  снег.\r\n", "Глава\nКонец".encode("windows-1251"))
    assert novels.from_plain_text(paths).decode() == "Глава\nШёл снег.\nКонец\n"


@pytest.mark.parametrize(
    ("convert", "contents", "expected"),
    [
        (texts.copy, [b"\xef\xbb\xbfa\r\nb"], b"\xef\xbb\xbfa\r\nb"),
        (texts.concatenate, [b"a \n\n", b"", b"b", b"c\n"], b"a \n\nb\nc\n"),
        (texts.from_latin_1, [b"\xe9t\xe9\r\n"], "été\r\n".encode()),
        (texts.first_lines, [b"a\r\n" * 5001], b"a\r\n" * 5000),
        (texts.vocabulary, [b"walks\nwalk\n\n!\nwalk\n"], b"!\nwalk\nwalks\n"),
        (texts.morfessor_counts, [b"The cat's 2 _the_ Ant"], b"2 the\n1 ant\n1 cat\n1 s\n"),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_plain_converters(files, convert, contents, expected):
    assert convert(files(*contents)) == expected

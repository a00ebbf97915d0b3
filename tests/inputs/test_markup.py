"""Markup that we do not read is never counted in silence."""

import json
import random

import pytest

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.markup import structural_words
from paramorph_spark.text.decoding import read_lines

TEXT = "sowy łowią myszy nocą a żuraw śpi nad rzeką gdy lis idzie przez pole do lasu"
WORDS = TEXT.split()
SENTENCES = [" ".join(random.Random(seed).sample(WORDS, 6)) for seed in range(12)]


def by_sentence(line):
    return "".join(line.replace("…", sentence) + "\n" for sentence in SENTENCES)


def by_word(token):
    return "".join(" ".join(map(token.format, sentence.split())) + "\n" for sentence in SENTENCES)


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        *(
            ("a", by_word(token), "tags or keys")
            for token in ("{}/nn", "{}_NN", "{}|no|N", "{}<n>", "(NN {})", "{} NN")
        ),
        ("a", by_sentence('msgid "…"\nmsgstr "…"\n'), "gettext"),
        ("a", by_sentence("__label__good …"), "fastText"),
        ("a", "dictionary=main\n" + "".join(f" word={word},f=9\n" for word in WORDS), "Android"),
        ("a", by_sentence('<string name="x">…</string>'), "HTML or XML"),
        ("a", by_sentence("- id: 1\n  line: …"), "such as id, line"),
        ("a", by_sentence("\\item \\emph{…}"), "such as emph, item"),
        ("a", by_sentence("…\tgood"), "such as good"),
        ("a", by_sentence("title = …"), "such as title"),
        ("a.md", by_sentence("…") + "![](img/a.png)\n", "Markdown"),
    ],
    ids=lambda value: value[:14],
)
def test_markup_is_warned_of(read, name, content, said):
    for saved in (content, content.replace("\n", "\r\n").encode("utf-16")):
        assert said in read(saved, name).warnings


@pytest.mark.parametrize("line", ["…", "A … i/lub …", "Rzekł: „…” (…)", "… https://a.org/b?c=d"])
def test_prose_is_not(read, line):
    assert "markup" not in read(by_sentence("…\n…\n…\n…\n…") + by_sentence(line)[:200], "a.md").warnings


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("a.txt", "{\\rtf1\\ansi \\'9cpi\\par}", "is RTF"),
        ("a.parquet", "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 9\n", "git lfs pull"),
        ("a.wav", b"RIFF" + bytes(range(256)), "a recording or a picture"),
        ("a.xml", '<?xml version="1.0"?><osis/>', "none of ELAN, FLEx, LIFT, TEI, TMX"),
        ("a.bin", bytes(range(256)), "binary file; extract its text first"),
    ],
)
def test_what_holds_no_text_is_refused_by_name(read, name, content, said):
    with pytest.raises(InputError, match=said):
        read(content, name)


def test_the_check_is_quiet_on_real_text(data):
    files = [file for pattern in ("*/*.txt.gz", "web/*.jsonl.gz") for file in data.glob(pattern)]
    assert len(files) > 20
    found = {}
    for file in files:
        text = ""
        for line in read_lines(file):
            text += (json.loads(line)["text"] if "jsonl" in file.name else line) + "\n"
            if len(text) > 1 << 14:
                break
        found[file.name] = structural_words(text)
    assert {name: markers for name, markers in found.items() if markers} == {}

"""A user who does what a message says gets the right words."""

import ast
import bz2
import io
import json
import os
import re
import shlex
import threading
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest

import paramorph_spark
from paramorph_spark import load
from paramorph_spark.errors import InputError
from paramorph_spark.inputs import archives
from tests.counted import count, words, write
from tests.inputs.annotated import ENGLISH, FILES, SENTENCES, TMX, TRANSLATION, WORDS, elan
from tests.made import make_dataset

POLISH = "Wczoraj późnym wieczorem żółty księżyc świecił nad łąką, a koń szedł przez gęsty las."
SLOVENE = "Včeraj zvečer je žolna šla čez široko reko in še vedno išče svoje mlajše brate ob železnici."
RANKED = "1 a\n2 b\n3 a\n4 b\n5 a\n"
PHONES = "OWL  AW1 L\nFLY  F L AY1\n"
THAI = "ผมชอบกินข้าว"
TAGGED = '{"text": "a", "lang": "en"}\n'


def plain(text):
    return " ".join(re.findall(r"\w+", text.lower()))


ADVICE = [
    # The files, the arguments, what the run says, the arguments that follow its advice, and the words that those give.
    ({"a": "owl 3\nfly x\nfar 1\n"}, "a", "mend it, or pass --on-error skip", "a {}", "owl owl owl far"),
    ({"a": "2 3\nowl -0.1 0.2\nfly 0.3 0.1\nfar 0.5 -1\n"}, "a", "pass --count-column none", "a {}", "owl fly far"),
    ({"a": '{"word": "a", "n": 0.5}\n' * 3}, "a", "row once, pass --count-column none", "a {}", "a a a"),
    ({"a": "owl\t2\t1\nfly\t1\t3\n"}, "a", "column 3, pass --count-column 3", "a {}", "owl fly fly fly"),
    ({"a": "went\tgo\t2\nis\tbe\t1\n"}, "a", "column 2, pass --text-column 2", "a {}", "go go be"),
    ({"a": RANKED}, "a", "if it holds counts, pass --count-column 1", "a {}", {"a": 9, "b": 6}),
    ({"a": "a 1\nb 2\nc 3\nd 4\ne 5\n"}, "a", "numbers the rows, pass --count-column none", "a {}", "a b c d e"),
    ({"a": "name\tage\nann\t3\nbo\t9\n"}, "a", "something else, pass --count-column none", "a {}", "ann bo"),
    ({"a.tsv": "a b\t3\nb c\t2\n"}, "a.tsv", "a label, pass --count-column none", "a.tsv {}", "a b b c"),
    ({"a.tsv": "a b\t0\nb c\t2\n"}, "a.tsv", "is its count, pass --count-column 2", "a.tsv {}", "b c b c"),
    ({"a.csv": "text,count\na,2\n"}, "a.csv", "times, pass --count-column count", "a.csv {}", "a a"),
    ({"a": '{"text": "a", "body": "b"}'}, "a", "instead, pass --text-column body", "a {}", "b"),
    ({"a": '{"x": "a", "y": "b"}'}, "a", "one of x, y with --text-column", "a {} y", "b"),
    ({"a.csv": "we,you\nthey,it\n"}, "a.csv", "or pass --format text", "a.csv {}", "we you they it"),
    ({"a.csv": "we,you\nthey,it\n"}, "a.csv", "give a column's number", "a.csv --text-column 2", "you it"),
    ({"a": "Body, Mind\nWe, you\n"}, "a", "a header, pass --format csv", "a {}", "we"),
    (
        {"a.tsv": "we\nyou\tit\nthey\tit\n"},
        "a.tsv",
        "for another, pass --text-column",
        "a.tsv {} 2 --on-error skip",
        "it it",
    ),
    ({"a": "a/X b/X c/X d\n"}, "a", "or pass --format text", "a {}", "a b c d x x x"),
    ({"a": "a=b\na=c\na=d\n"}, "a", "or pass --format wordlist", "a {}", "a a a b c d"),
    ({"a": "owls fly"}, "a --format counts", "`paramorph count`; leave out --format", "a", "owls fly"),
    ({"a": "we do\nowls fly far\n"}, "a --format vertical", "each line; leave out --format", "a", "we do owls fly far"),
    ({"a": FILES["ner.txt"]}, "a --text-column 9", "one of 1, 2, 3, 4 with --text-column", "a {} 1", WORDS),
    ({"a": FILES["ner.txt"]}, "a", "(--text-column also takes 2, 3, 4)", "a --text-column 4", "o o o o o"),
    ({"a": "\\_sh v3\n\\v sowy\n"}, "a", "give one of v with --text-column", "a {} v", "sowy"),
    (
        {"a": elan(('TIER_ID="x"', ENGLISH), ('TIER_ID="y"', SENTENCES[:1]), ('TIER_ID="z"', SENTENCES[1:]))},
        "a",
        "for others, pass --text-column",
        "a {} y,z",
        WORDS,
    ),
    ({"a": TMX}, "xx=a", "leave out xx=", "a --languages en", TRANSLATION),
    ({"a": "owl 2\nfly 1\n"}, "a --symbols phones", "no transcriptions for --symbols phones", "a", "owl owl fly"),
    ({"a": "owls fly far\n"}, "a --symbols phones", "leave out --symbols phones", "a", "owls fly far"),
    (
        {"a": "owls"},
        "a --symbols phone",
        "--symbols takes letters, phones or a file of symbols in UTF-8",
        "a --symbols letters",
        "owls",
    ),
    ({"a": TAGGED}, "a --languages pl", "it has en. Check --languages", "a {} en", "a"),
    ({"a": '{"text": "a", "lang": ""}'}, "a", "name a language with --language", "a {} en", "a"),
    (
        {"d/pl.txt": "sowy", "d/en.txt": "owls"},
        "d",
        "to keep them apart, pass --language-from-path",
        r"d {} '(..)\.txt' --languages pl",
        "sowy",
    ),
    *(
        (
            {"c4-pl.a": "sowy"},
            f"c4-pl.a --language-from-path '{pattern}'",
            said,
            r"c4-pl.a --language-from-path 'c4-([a-z]+)\.' --languages pl",
            "sowy",
        )
        for pattern, said in [
            ("(", "--language-from-path takes a regular expression"),
            ("x", "--language-from-path needs a group in brackets around the language"),
            ("(xyz)", "--language-from-path finds no language in this path"),
        ]
    ),
    ({"a": "ka³ti¹² na² ko³ 7"}, "a", "such as tone, pass --letters '¹²³'", "a {}", "ka³ti¹² na² ko³"),
    ({"a": "ka3ti12 na2"}, "a", "such as tone, pass --letters 123", "a {}", "ka3ti12 na2"),
    ({"a": "ka:"}, "a --letters \x01", "--letters holds '\\x01'", "a --letters :", "ka:"),
    (
        {"a": "we saw 12"},
        "a",
        "numbers; to keep them as words, tokenize the text yourself and pass --tokenizer whitespace",
        "a {}",
        "we saw 12",
    ),
    ({"a": "ask @ann"}, "a", "1 of those are addresses or mentions", "a --tokenizer whitespace", "ask @ann"),
    ({"a": THAI}, "a --tokenizer whitespace", "leave out --tokenizer whitespace", "a", "ผม ชอบ กิน ข้าว"),
    ({"d/a": "сова лети", "d/b": "sova leti"}, "d", "as LANG=PATH", "x=d/a y=d/b --languages y", "sova leti"),
    ({"a": b"caf\xe9" + b" a" * 90}, "a", "or needs --encoding", "a {} latin-1", "café" + " a" * 90),
    (
        {"a": "café".encode("utf-16-le")},
        "a --encoding utf-16",
        "check the file and --encoding",
        "a {} utf-16-le",
        "café",
    ),
    *(
        ({"a": POLISH.encode(code)}, "a", f"no byte-order mark; pass --encoding {code}", "a {}", plain(POLISH))
        for code in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
    ),
    *(
        (
            {"d/a": text.encode(code), "d/b": text},
            "d",
            f"likeliest to be --encoding {code}",
            "d {}",
            plain(f"{text} {text}"),
        )
        for text, code in [
            *((text, code) for text in (POLISH, SLOVENE) for code in ("iso-8859-2", "windows-1250")),
            ("Все счастливые семьи похожи друг на друга, каждая несчастливая семья несчастлива.", "koi8-r"),
        ]
    ),
]
AFTER_COUNTING = [
    # How `a` is counted into `c`, and then as above.
    ("", "c --keep-case", "count again with --keep-case", "a {}", "Ёж ёж"),
    ("", "c --drop-capitalized", "count again with --drop-capitalized", "a {} --language ru", "еж"),
    ("--language ru", "c --spelling exact", "count again with --spelling exact", "a {} --language ru", "ёж ёж"),
    ("", "c --letters :", "--letters ':'; count again, or leave it out", "c", "ёж ёж"),
    ("", "c --symbols phones", "and no phones; check --symbols", "c", "ёж ёж"),
    ("", "c --count-by documents", "--count-by documents does not apply", "a --count-by documents", "ёж"),
    (
        "",
        "c --context",
        "--context does not apply to und: it needs running text, or `count --context`",
        "a --context",
        "ёж ёж",
    ),
    ("--language ru --spelling exact", "c folded", "pass --spelling fold", "c folded {}", {"еж": 4}),
    ("", "c --out c", "by the output; give --out another folder", "c --out out", "ёж ёж"),
]
TESTED_ELSEWHERE = [
    "--identify-language needs the extra langid",  # The tests have the package, and test_languages.py uses it.
    "with `xmllint --noent --dropdtd`",  # Another program's flags.
    "or learn with --dominant-script-only",  # These three have tests of their own below.
    "--encoding x gives",
    "name its encoding with --encoding",
]


def follow(paramorph, arguments, said, advised):
    """The words of a run that follows the advice. In `advised`, {} is the flag that ends the message."""
    message = paramorph("count", "--out", "first", *shlex.split(arguments))[2]
    assert said in message
    flag = said[said.rfind("--") :]
    status, _, error = paramorph("count", "--out", "out", *shlex.split(advised.format(flag)))
    assert status == 0, error
    (table,) = Path("out").glob("*/counts")
    return message, Counter(dict(pd.read_parquet(table)[["word", "count"]].itertuples(index=False)))


@pytest.mark.parametrize(("files", "arguments", "said", "advised", "expected"), ADVICE, ids=[row[2] for row in ADVICE])
def test_advice_on_reading(paramorph, tmp_path, monkeypatch, files, arguments, said, advised, expected):
    monkeypatch.chdir(write(tmp_path, files))
    assert follow(paramorph, arguments, said, advised)[1] == (
        words(expected) if isinstance(expected, str) else expected
    )


@pytest.mark.parametrize(("counted", "arguments", "said", "advised", "expected"), AFTER_COUNTING)
def test_advice_on_counts(paramorph, tmp_path, monkeypatch, counted, arguments, said, advised, expected):
    monkeypatch.chdir(write(tmp_path, {"a": "Ёж ёж"}))
    paramorph("count", "a", "--out", "c", *counted.split())
    paramorph("count", "a", "--out", "folded", "--language", "ru")
    assert follow(paramorph, arguments, said, advised)[1] == (
        words(expected) if isinstance(expected, str) else expected
    )


def test_each_plausible_encoding_is_shown_with_the_words_that_it_gives(read):
    content = SLOVENE.encode("iso-8859-2")
    with pytest.raises(InputError) as refusal:
        read(content)
    shown = dict(re.findall(r"--encoding (\S+) gives “(.*?)”", str(refusal.value)))
    assert {"iso-8859-2", "windows-1250"} <= shown.keys() and len(set(shown.values())) == len(shown)
    for encoding, examples in shown.items():
        assert examples and all(word in content.decode(encoding) for word in examples.split())


def test_two_scripts_are_a_caution_until_one_is_chosen(paramorph, tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {"a": "сова лети ноћу sova leti"}))
    learn = "learn", "a", "--method", "hillclimb", "--no-lexemes", "--overwrite", "--out", "out"
    assert "60% Cyrillic and 40% Latin" in (said := paramorph(*learn)[2])
    assert load("out").manifest["cautions"] == ["little-text", "mixed-scripts"]
    assert "warning" not in paramorph(*learn, re.search(r"learn with (--[\w-]+)", said)[1])[2]
    assert (set(load("out").words.word), load("out").manifest["cautions"]) == (
        {"сова", "лети", "ноћу"},
        ["little-text"],
    )


@pytest.mark.parametrize(("kept", "cautions"), [(9, []), (8, ["dropped-tokens"])])
def test_over_a_tenth_dropped_is_a_caution_that_counts_pass_on(paramorph, tmp_path, monkeypatch, kept, cautions):
    monkeypatch.chdir(write(tmp_path, {"a": "owl " * kept + "x" * 65}))
    said = paramorph("count", "a", "--count-by", "documents", "--out", "counts")[2]
    assert ("11% of the tokens are dropped, and 1 of those have over 64 letters" in said) == bool(cautions)
    paramorph("count", "counts", "--out", "again")
    assert json.loads((tmp_path / "again/und/manifest.json").read_text())["cautions"] == cautions


def test_an_input_with_no_words_says_why(read):
    with pytest.raises(InputError, match=r"no words.*over 64 letters; put spaces"):
        read("x" * 65)


def test_a_compressed_file_may_not_expand_without_end(read, paramorph, tmp_path, monkeypatch):
    monkeypatch.setattr(archives, "ALWAYS_ALLOWED", 1 << 20)
    with pytest.raises(InputError, match=r"expands to over 1 MB.*unpack it first"):
        read(bz2.compress(b"owl " * 100_000) * 5)
    assert "unpack it first" in paramorph("segment", make_dataset(tmp_path / "out"), tmp_path / "input.txt")[2]
    assert read(b"owl " * 500_000) == {"und": {"owl": 500_000}}


def test_a_preset_wins_over_a_folder_of_its_name(paramorph, tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {"web/a": "owl owl\n"}))
    assert paramorph("count", "web", "--config", "web", "--out", "out")[0] == 0
    assert count("out") == {"und": {"owl": 1}}


def test_standard_input_is_read_and_a_run_on_it_resumes(paramorph, tmp_path, monkeypatch):
    def run(content):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(bz2.compress(content.encode()))))
        return paramorph("count", "pl=-", "--context", "--out", tmp_path / "out")

    monkeypatch.setattr("paramorph_spark.inputs.sources.HASHED_BYTES", 0)
    monkeypatch.setattr("tempfile.tempdir", str(write(tmp_path, {"scratch/other": ""}) / "scratch"))
    assert "read standard input: ELAN" in run(FILES["elan.eaf"])[2]
    assert count(tmp_path / "out") == {"pl": words(WORDS)}
    assert ("kept" in run(FILES["elan.eaf"])[1], "--overwrite" in run("other text")[2]) == (True, True)
    assert os.listdir(tmp_path / "scratch") == ["other"]


def test_a_pipe_is_read_and_a_device_is_not(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=["owls fly"], daemon=True).start()
    assert count(pipe) == {"und": words("owls fly")}
    with pytest.raises(InputError, match="is a device"):
        count("/dev/null")


def advice_in_the_source():
    """Each text of the reading and counting code that names a flag. `…` stands for what is filled in."""
    package = Path(paramorph_spark.__file__).parent
    for file in (file for part in ("inputs", "text", "corpus") for file in (package / part).rglob("*.py")):
        nodes = list(ast.walk(ast.parse(file.read_text())))
        inner = {
            id(part)
            for node in nodes
            if isinstance(node, ast.Expr | ast.JoinedStr)
            for part in ast.iter_child_nodes(node)
        }
        for node in (node for node in nodes if id(node) not in inner):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node] * isinstance(node, ast.Constant)
            text = "".join(str(getattr(part, "value", "")) if isinstance(part, ast.Constant) else "…" for part in parts)
            if re.search(r"(^|[ (`])--[a-z]", text) and " " in text:
                yield text


def test_all_advice_on_reading_and_counting_is_followed_here():
    """A new message needs a row that quotes its flag, with a word beside it."""
    quoted = [*(row[2] for row in [*ADVICE, *AFTER_COUNTING]), *TESTED_ELSEWHERE]

    def is_quoted(text):
        places = re.finditer(r"([\w`]+[.;,]? )?([\w`]+[.;,]? )?\(?`?--[a-z-]+(?(2)| \S+ ?\w*)", text)
        patterns = (re.escape(place[0].strip()).replace("…", ".*") for place in places)
        return any(re.search(pattern, quote) for pattern in patterns for quote in quoted)

    texts = list(advice_in_the_source())
    assert len(texts) > 25
    assert [text for text in texts if not is_quoted(text)] == []

"""The kernels against the plain tokenizer."""

import random
import re
import tracemalloc
import unicodedata
from collections import Counter

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paramorph_spark.corpus import counter
from paramorph_spark.corpus.tally import Tally
from paramorph_spark.corpus.vocabulary import Vocabulary
from paramorph_spark.inputs.records import TEXT, bytes_and_offsets
from paramorph_spark.text.words import Tokenizer
from tests.counted import count, write

LANGUAGES = [
    "und",
    "en",
    "tr",
    "az",
    "ru",
    "uk",
    "he",
    "yi",
    "ar",
    "fa",
    "ro",
    "uz",
    "ga",
    "id",
    "fi",
    "ca",
    "el",
    "ml",
    "mr",
    "haw",
    "ce",
    "cv",
    "yo",
]
CHUNK = re.compile(r"(?:[-\u00ad\u2010] ?\r?\n[ \t]*+(?![\n\v\f\r])|[^ \t\n\v\f\r])+")


def plainly(tokenizer, texts, by_documents=False):
    """The words and the drops."""
    kept, dropped = Counter(), Counter()
    for text in texts:
        tokens = [token for chunk in CHUNK.findall(text) for token in tokenizer.tokens(tokenizer.mend(chunk))]
        read = list(map(tokenizer.read, tokens))
        found = [word for word, reason in read if not reason]
        kept.update(set(found) if by_documents else found)
        dropped.update(reason for _, reason in read if reason)
    return kept, dropped


def quickly(tokenizer, texts, by_documents=False):
    tally = Tally(tokenizer, by_documents=by_documents)
    for part in (texts[:1], texts[1:]):
        tally.add(pa.array(part, TEXT))
    table, figures = tally.result()
    assert figures.tokens == sum(table["count"].to_pylist())
    return dict(zip(*table.to_pydict().values(), strict=True)), +figures.dropped


SIGNS = [
    *"aaalgnoAIİıΣßŉǅжеёşيאב'’‘\".,:-·(1@&w \n\r\x1c\x85\u00a0\u00ad\u200c\u200d\u0301\u0308\ufeff\ufffd\u2060",
    *"\u0640\u064e\u0654\u05b8\ufe0fന\u0d4d\u09c7\u09be\u1100\u1161ÃÂ¼ﬁ",
    *("www.", "http://", "&amp;", "-\n", "-\r\n", "- \n", "\t", "ab-ab"),
    *"cіІӀăάὰῦʼ᾽¹˥꞊*/\u0329",
    *(".com", "ไทย", "ภาษา", "图书馆", "ー", "&#3652;", "à¹„"),
]


@settings(max_examples=25)
@given(st.lists(st.text(st.characters(codec="utf-8")), max_size=3), st.randoms(use_true_random=False))
@pytest.mark.parametrize("language", LANGUAGES)
def test_the_kernels_equal_the_plain_tokenizer(language, texts, chance):
    tokenizer = Tokenizer(
        language,
        tokenizer=chance.choice(["words", "words", "whitespace"]),
        spelling=chance.choice(["fold", "fold", "exact"]),
        keep_case=chance.random() < 0.3,
        drop_capitalized=chance.random() < 0.3,
        letters="".join(chance.sample(":-'1¹@&.*\"/·`", chance.choice([0, 0, 1, 3]))),
        definition=chance.choice([1, 2, 2]),
    )
    many = random.Random(chance.random())
    texts += [" ".join("".join(many.choices(SIGNS, k=many.randint(1, 6))) for _ in range(30)) for _ in range(5)]
    by_documents = chance.random() < 0.3
    assert quickly(tokenizer, texts, by_documents) == plainly(tokenizer, texts, by_documents)


def test_the_kernels_equal_the_plain_tokenizer_on_every_character():
    # The ideographs and syllables between these are all alike.
    signs = map(chr, [*range(0x3500), *range(0xA000, 0xAD00), *range(0xF900, 0x1F000)])
    signs = [sign for sign in signs if unicodedata.category(sign) != "Cn"]
    chunks = [form.format(sign) for sign in signs for form in ("{}", "α{}ে", "ে{}")]
    texts, tokenizer = [" ".join([*chunks, "α" * 64, "α" * 65])], Tokenizer("und")
    assert quickly(tokenizer, texts) == plainly(tokenizer, texts)


def test_a_vocabulary_numbers_strings_as_a_dictionary_does():
    chance, vocabulary, expected = random.Random(0), Vocabulary(), {}
    for _ in range(3):
        strings = ["".join(chance.choices("a\0é", k=chance.choice([0, 3, 6, 7, 8, 9, 40]))) for _ in range(5000)]
        content, offsets = bytes_and_offsets(pa.array(strings, TEXT))
        numbers = vocabulary.number(content, offsets[:-1], offsets[1:])
        assert np.array_equal(numbers, [expected.setdefault(string, len(expected)) for string in strings])
    assert vocabulary.strings().to_pylist() == list(expected)


def test_drops_are_counted_by_reason(read, tmp_path):
    found = read(b"a b2 www.a.org Big wor\xffld " + b"x" * 300, drop_capitalized=True)
    assert found.input.dropped == dict.fromkeys(("digits", "addresses", "capitalized", "damaged", "too_long"), 1)
    assert (found.input.tokens, found.input.damaged_files) == (1, [f"{tmp_path}/input.txt"])


@pytest.mark.parametrize("count_by", ["tokens", "documents"])
def test_the_memory_bound_sees_all_that_a_tally_holds(tmp_path, monkeypatch, count_by):
    texts = pa.array([" ".join(f"x{number}y-{'ab'[number % 2]}" for number in range(100_000))], TEXT)
    quickly(tokenizer := Tokenizer("und"), ["a"], by_documents=True)
    tally = Tally(tokenizer, by_documents=count_by == "documents")
    tracemalloc.start()
    tally.add(texts)
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert 0.9 * held < tally.nbytes

    write(tmp_path, dict.fromkeys("abc", "owls fly\nowls owls\n"))
    whole = count(tmp_path, count_by=count_by)
    monkeypatch.setattr(counter, "HELD_BYTES", 0)
    assert count(tmp_path, count_by=count_by) == whole

"""Invented languages, and a crawl in which some have passages of another."""

import json
import random
from collections import Counter

import pyarrow as pa

THAI = "ฉันชอบกินข้าวผัดกับไข่ดาวทุกวัน เขาไปโรงเรียนตอนเช้า"


def vocabulary(seed, onsets, vowels, codas, size=1500):
    """Commonest first, and the commonest are short."""
    chance, words = random.Random(seed), {}
    while len(words) < size:
        syllables = range(chance.choice((1, 2) if len(words) < 40 else (2, 3, 3, 4)))
        words["".join(chance.choice(onsets) + chance.choice(vowels) + chance.choice(codas) for _ in syllables)] = None
    return list(words)


def tokens(seed, words, number):
    return random.Random(seed).choices(words, [1 / rank for rank in range(2, len(words) + 2)], k=number)


def relative_of(words, seed, shared):
    """It has this share of the source's words, and others that are spelled much like them."""
    chance, others = random.Random(seed), vocabulary(seed, ONSETS, "eoiu", CODAS)
    return [word if chance.random() < shared else other for word, other in zip(words, others, strict=True)]


ONSETS, CODAS = ["st", "th", "r", "w", "c", "b"], ["", "nd", "ck", "s"]
SOURCE = vocabulary(1, ONSETS, "eoi", CODAS)
HOST = vocabulary(2, ["k", "m", "nz", "l", "b", "w"], "aui", [""])
LOAN = min(SOURCE[1:10], key=len)
"""The host has this word of the source too, and uses it often."""
HOST.insert(1, LOAN)
TEXTS = {
    "en": tokens(3, SOURCE, 20_000),
    "sw": tokens(4, HOST, 20_000) + tokens(5, SOURCE, 2_000),
    "sco": tokens(6, relative_of(SOURCE, 7, 0.6), 20_000),
}


def counts(text):
    words, numbers = zip(*sorted(Counter(text).items(), key=lambda item: (-item[1], item[0])), strict=True)
    return pa.table({"word": words, "count": numbers})


def write_crawl(file):
    """With a language that has to be split into words, and has passages of the source too."""
    texts = TEXTS | {"th": [THAI] * 500 + tokens(8, SOURCE, 1_000)}
    pages = ((name, text[start : start + 50]) for name, text in texts.items() for start in range(0, len(text), 50))
    file.write_text("".join(json.dumps({"text": " ".join(page), "lang": name}) + "\n" for name, page in pages))
    return file

"""The terms under which a search engine should index a word."""

import unicodedata

import pyarrow as pa

from paramorph_spark.model.analysis import CLITIC, ROOT, Cut
from paramorph_spark.text.letters import skeleton
from paramorph_spark.text.plain_letters import plain_letters

_ROOT_LETTERS = 4
"""So few that most changes at the end of a root are passed over."""
_START_LETTERS = 6
_MOST_COMMON_WORDS = 50
_MOST_COMMON_SHARE = 0.02
"""Of a small lexicon."""


def index_terms(lexeme: str, cut: Cut) -> list[str]:
    """The lexeme, the first letters of each root, and the first letters of the word without its prefixes.

    A form of the same lexeme matches all three, and a derivation or compound some. The last two end in their number of
    letters, which keeps the kinds apart and which no tokenizer splits off: `walkers` has `walker walk4 walker6`.
    """
    named = list(zip(cut.morphs, cut.kinds, strict=True))
    roots = [_start(morph, _ROOT_LETTERS) for morph, kind in named if kind == ROOT]
    body = "".join(morph for morph, kind in named[cut.kinds.index(ROOT) :] if kind != CLITIC)
    return list(dict.fromkeys([lexeme_term(lexeme), *roots, _start(body, _START_LETTERS)]))


def lexeme_term(lexeme: str) -> str:
    """Spaces part the terms, so those between phones become underscores."""
    return "_".join(lexeme.split())


def common_lexemes(words: pa.Table) -> frozenset[str]:
    """The lexemes of the commonest words. They say little of a text's subject, so their lexeme is their only term."""
    most = min(_MOST_COMMON_WORDS, int(_MOST_COMMON_SHARE * len(words)))
    commonest = words.select(["lexeme", "count"]).slice(0, most + 1).to_pylist()
    # Without counts, the first words are only the first of the alphabet.
    return frozenset(row["lexeme"] for row in commonest if row["count"] > commonest[-1]["count"])


def _start(text: str, letters: int) -> str:
    """Accents are left out, since they often come and go within a family of words."""
    if " " in text:
        return "_".join([*text.split()[:letters], str(letters)])
    return unicodedata.normalize("NFC", plain_letters(skeleton(text))[:letters]) + str(letters)

"""Counting one language's words. Arrow splits and counts, and only distinct tokens are normalized."""

import functools
import unicodedata
from collections import Counter

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.text.words import MAX_LETTERS, Tokenizer

_UNSPACED = r"^[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Khmer}\p{Lao}\p{Myanmar}]"
# Latin and Cyrillic letters, less İ: NFC leaves them alone, and Arrow lowers them as Python does.
_SIMPLE = rf"^[A-Za-zÀ-ÖØ-öø-įı-žЀ-ҁҊ-ӿ]{{1,{MAX_LETTERS}}}$"
_NO_CAPITALS = r"^[\p{Ll}\p{Lo}\p{Lm}][\p{Ll}\p{Lo}\p{Lm}\p{M}]*$"
_PUNCTUATION = "!\"'(),.:;?[]«»“”„‘’"
_SCHEMA = pa.schema({"word": pa.string(), "count": pa.int64()})


class Tally:
    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer
        self._texts: list[str] = []
        self._weights: list[int] = []
        self._tokens: list[pa.Table] = []
        self._documents: Counter[str] = Counter()
        self._read = functools.lru_cache(maxsize=1 << 18)(self._read_chunk)
        self.figures: Counter[str] = Counter()

    def add(self, text: str, weight: int = 1) -> None:
        self._texts.append(text)
        self._weights.append(weight)

    def add_document(self, text: str) -> None:
        """Count each distinct word once."""
        tokens = {token for chunk in set(text.split()) for token in self._read(chunk)}
        self._documents.update(word for word, reason in tokens if not reason)
        self.figures.update(f"dropped.{reason}" for _, reason in tokens if reason)

    def digest(self) -> int:
        """Turn waiting text into counts of tokens. Returns the number of rows now held."""
        if self._texts:
            # ASCII spaces are the quickest to find. A chunk with other spaces in it is split when it is normalized.
            chunks = pc.ascii_split_whitespace(pa.array(self._texts, pa.string()))
            if set(self._weights) == {1}:
                self._tokens.append(pa.table(pc.value_counts(chunks.flatten()).flatten(), schema=_SCHEMA))
            else:
                weights = np.repeat(self._weights, pc.list_value_length(chunks).to_numpy())
                self._tokens.append(pa.table([chunks.flatten(), weights], schema=_SCHEMA))
            self._texts, self._weights = [], []
        if sum(map(len, self._tokens[1:])) > max(6_000_000, sum(map(len, self._tokens[:1]))):
            self._tokens = [_added_up(self._tokens)]
        return sum(map(len, self._tokens)) + len(self._documents)

    def take_words(self) -> pa.Table:
        """(word, count) for all that was added since the last call."""
        self.digest()
        tokens, tokenizer = _added_up(self._tokens), self._tokenizer
        bare = pc.utf8_trim(tokens["word"], _PUNCTUATION) if tokenizer.splits_words else tokens["word"]
        lower = pc.utf8_lower(pc.replace_substring(bare, "I", "ı") if tokenizer.dotless_i else bare)
        # `www.` is a word or an address by what follows it, so it takes the long way.
        simple = pc.and_(_are_simple(bare), pc.not_equal(lower, "www"))
        if tokenizer.drop_capitalized:
            simple = pc.and_(simple, pc.equal(bare, lower))
        quick = pa.table([bare if tokenizer.keep_case else lower, tokens["count"]], schema=_SCHEMA).filter(simple)
        others, words = tokens.filter(pc.invert(simple)), self._documents
        for chunk, count in zip(others["word"].to_pylist(), others["count"].to_pylist(), strict=True):
            for word, reason in self._read_chunk(chunk):
                if reason:
                    self.figures[f"dropped.{reason}"] += count
                else:
                    words[word] += count
        counts = _added_up([quick, pa.table([list(words), list(words.values())], schema=_SCHEMA)])
        self.figures["tokens"] += pc.sum(counts["count"]).as_py() or 0
        unspaced = counts["count"].filter(pc.match_substring_regex(counts["word"], _UNSPACED))
        self.figures["unspaced_tokens"] += pc.sum(unspaced).as_py() or 0
        self._tokens, self._documents = [], Counter()
        return counts.filter(pc.greater(counts["count"], 0))

    def _read_chunk(self, chunk: str) -> list[tuple[str, str | None]]:
        tokenizer = self._tokenizer
        return [tokenizer.read(token) for part in chunk.split() for token in tokenizer.pattern.findall(part)]


def _are_simple(tokens: pa.ChunkedArray) -> np.ndarray:
    """Which tokens are one word, that lower-casing in Arrow is enough to normalize."""
    simple = pc.match_substring_regex(tokens, _SIMPLE).to_numpy()
    places = np.flatnonzero(~simple)
    others = tokens.take(places)
    lower = pc.and_(pc.match_substring_regex(others, _NO_CAPITALS), pc.less_equal(pc.utf8_length(others), MAX_LETTERS))
    simple[places[lower.to_numpy()]] = [unicodedata.is_normalized("NFC", t) for t in others.filter(lower).to_pylist()]
    return simple


def _added_up(tables: list[pa.Table]) -> pa.Table:
    table = pa.concat_tables(tables) if tables else _SCHEMA.empty_table()
    totals = table.group_by("word", use_threads=False).aggregate([("count", "sum")])
    return pa.table([totals["word"], totals["count_sum"]], schema=_SCHEMA)

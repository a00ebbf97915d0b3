"""The lexicons and gold files on which lexemes are fitted and judged."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

import wordfreq

from paramorph_spark.dataset.manifest import InputReport, Manifest
from paramorph_spark.evaluation.metrics import Labels, best_match_scores, by_word_scores, pair_scores
from paramorph_spark.evaluation.scoring import read_gold
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.text.decoding import read_lines
from training.data.world import MORPH_SETS, SETS

BIBLES = {"Maltese": "mt", "Persian": "fa", "Portuguese": "pt", "Russian": "ru", "Swedish": "sv"}
MOST_WORDS = 100_000
"""The default of `--max-words`."""
_IN_WORDFREQ = {"hr": "sh", "tl": "fil"}


@dataclass(frozen=True)
class GoldSet:
    """A lexicon to learn from, and the gold labels of some words, which it need not have."""

    kind: str
    """`world`, `lemmas` and `more-lemmas` are the folders of the gold. `wordfreq` and `novels` are large lexicons with
    such gold. `clustering` is a Bible's tokens, and `relations` the papers' measure."""
    tag: str
    lexicon: Lexicon
    gold: Labels
    gold_name: str
    """Sets that are judged by the same file have the same name here."""

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.tag}"

    @property
    def language(self) -> str:
        return language_of(self.tag)

    @property
    def is_invented(self) -> bool:
        return self.kind in ("regular", "isolating")

    @property
    def manifest(self) -> Manifest:
        """As much of a dataset's manifest as a segmenter needs."""
        return _manifest(self.tag, self.kind)

    def commonest(self, size: int) -> GoldSet:
        whole = self.lexicon
        vectors = None if whole.vectors is None else whole.vectors[:size]
        return replace(self, lexicon=Lexicon(whole.words[:size], whole.counts[:size], vectors))

    def uncounted(self) -> GoldSet:
        return replace(self, lexicon=Lexicon.from_counts(dict.fromkeys(self.lexicon.words, 1)))

    def scores(self, labels: Sequence[Any]) -> dict[str, float]:
        """Precision, recall and F of a label for each word of the lexicon, by the measure of the set's kind."""
        metric = {"clustering": best_match_scores, "world": by_word_scores}.get(self.kind, pair_scores)
        labelled = zip(self.lexicon.words, labels, strict=True)
        return metric(self.gold, {word: (label,) for word, label in labelled if word in self.gold})


def language_of(tag: str) -> str:
    """Sets of one language, or with the same texts, are left out of the fitting together."""
    described = SETS.get(tag) or MORPH_SETS.get(tag)
    return described.language if described else tag


def gold_names(data: Path, folder: str) -> list[str]:
    """Such as `lemmas/en`."""
    return [f"{folder}/{path.stem}" for path in sorted((data / folder).glob("*.tsv")) if path.stem != "INDEX"]


def own_words(data: Path, gold_name: str) -> GoldSet:
    """The words of a gold file with their counts, or those of the list that comes with it."""
    kind, listed = gold_name.split("/")[0], data / f"{gold_name}.words.tsv.gz"
    return _with_gold(data, gold_name, kind, listed_counts(listed if listed.exists() else data / f"{gold_name}.tsv"))


def from_wordfreq(data: Path, gold_name: str) -> GoldSet:
    tag = gold_name.split("/")[1]
    shares = islice(wordfreq.get_frequency_dict(_IN_WORDFREQ.get(tag, tag)).items(), 2 * MOST_WORDS)
    return _with_gold(data, gold_name, "wordfreq", {word: round(1e9 * share) for word, share in shares})


def bibles(data: Path) -> Iterator[GoldSet]:
    for name, language in BIBLES.items():
        spell = _manifest(language, "clustering").lookup().spell
        text = next((data / "clustering").glob(f"{name}.*txt.gz"), data / f"clustering/{name}.words.txt")
        tokens = Counter(token for line in read_lines(str(text)) for token in line.split())
        gold = read_gold(str(data / f"clustering/{name}.gold"), "clusters", spell)
        yield GoldSet("clustering", language, spelled_lexicon(tokens, spell), gold, f"clustering/{name}")


def relations(data: Path) -> Iterator[GoldSet]:
    """As in the papers: 8,000 words, after the commonest 100."""
    for path in sorted((data / "wordlists").glob("*.tsv")):
        spell = _manifest(path.stem, "relations").lookup().spell
        whole, gold_name = spelled_lexicon(listed_counts(path), spell), f"relations/{path.stem}"
        common = Lexicon(whole.words[100:8100], whole.counts[100:8100])
        yield GoldSet(
            "relations", path.stem, common, read_gold(f"{data}/{gold_name}.tsv", "relations", spell), gold_name
        )


def lemmas_of(data: Path, gold_name: str, spell: Callable[[str], str]) -> Labels:
    return read_gold(f"{data}/{gold_name}.tsv", "lemmas", spell)


def _with_gold(data: Path, gold_name: str, kind: str, tokens: Mapping[str, int]) -> GoldSet:
    tag = gold_name.split("/")[1]
    lookup = _manifest(tag, kind).lookup()
    lexicon, gold = spelled_lexicon(tokens, lookup.normalize), lemmas_of(data, gold_name, lookup.spell)
    return GoldSet(kind, tag, lexicon, gold, gold_name).commonest(MOST_WORDS)


def _manifest(language: str, kind: str) -> Manifest:
    settings = {
        "spelling": "fold",
        "tokenizer": "whitespace" if kind in ("clustering", "world") else "words",
        "min_stem_length": 3,
    }
    return Manifest(language, settings, input=InputReport(case_folded=kind == "wordfreq"))


def listed_counts(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, *_, count in (line.rstrip("\n").split("\t") for line in read_lines(str(path))):
        counts[word] += int(count)
    return counts


def spelled_lexicon(tokens: Mapping[str, int], spell: Callable[[str], str | None]) -> Lexicon:
    counts: Counter[str] = Counter()
    for token, count in tokens.items():
        if word := spell(token):
            counts[word] += count
    return Lexicon.from_counts(counts)

"""The lexicons and gold files on which lexemes are fitted and judged."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any

from paramorph_spark.dataset.manifest import InputReport, Manifest
from paramorph_spark.evaluation.metrics import Labels, best_match_scores, pair_scores
from paramorph_spark.evaluation.scoring import read_gold
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.text.decoding import read_lines

BIBLES = {"Maltese": "mt", "Persian": "fa", "Portuguese": "pt", "Russian": "ru", "Swedish": "sv"}
NOVELS = ("hu", "pl")
"""The novels in the other languages add time and nothing that `wordfreq` lacks."""
MOST_WORDS = 100_000
"""The default of `--max-words`."""
FEW_WORDS = 2_000


@dataclass(frozen=True)
class GoldSet:
    """A lexicon to learn from, and the gold labels of some words, which it need not have."""

    kind: str
    """`lemmas` and `more-lemmas` are a treebank's own words; `uncounted` and `small` are those without counts, and
    the commonest few. `wordfreq` and `novels` are large lexicons with a treebank's gold. `clustering` is a Bible's
    tokens, and `relations` the papers' measure."""
    language: str
    lexicon: Lexicon
    gold: Labels

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.language}"

    @property
    def manifest(self) -> Manifest:
        """As much of a dataset's manifest as a segmenter needs."""
        return _manifest(self.language, self.kind)

    def commonest(self, size: int) -> GoldSet:
        whole = self.lexicon
        vectors = None if whole.vectors is None else whole.vectors[:size]
        return replace(self, lexicon=Lexicon(whole.words[:size], whole.counts[:size], vectors))

    def uncounted(self) -> GoldSet:
        return replace(self, lexicon=Lexicon.from_counts(dict.fromkeys(self.lexicon.words, 1)))

    def scores(self, labels: Sequence[Any]) -> dict[str, float]:
        """Precision, recall and F of a label for each word of the lexicon."""
        metric = best_match_scores if self.kind == "clustering" else pair_scores
        labelled = zip(self.lexicon.words, labels, strict=True)
        return metric(self.gold, {word: (label,) for word, label in labelled if word in self.gold})


def gold_sets(data: Path) -> Iterator[GoldSet]:
    """Every set, from the folder of outside data and the `wordfreq` package."""
    for folder in ("lemmas", "more-lemmas"):
        for path in sorted((data / folder).glob("*.tsv")):
            yield from _treebank_sets(data, path)
    for name, language in BIBLES.items():
        spell = _manifest(language, "clustering").lookup().spell
        text = next((data / "clustering").glob(f"{name}.*txt.gz"), data / f"clustering/{name}.words.txt")
        tokens = Counter(token for line in read_lines(str(text)) for token in line.split())
        gold = read_gold(str(data / f"clustering/{name}.gold"), "clusters", spell)
        yield GoldSet("clustering", language, _lexicon(tokens, spell), gold)
    for path in sorted((data / "wordlists").glob("*.tsv")):
        spell = _manifest(path.stem, "relations").lookup().spell
        whole = _lexicon(_listed_counts(path), spell)
        common = Lexicon(whole.words[100:8100], whole.counts[100:8100])
        yield GoldSet("relations", path.stem, common, read_gold(f"{data}/relations/{path.name}", "relations", spell))


def _treebank_sets(data: Path, path: Path) -> Iterator[GoldSet]:
    import wordfreq

    language, counts = path.stem, _listed_counts(path)

    def gold_set(kind: str, tokens: Mapping[str, int]) -> GoldSet:
        lookup = _manifest(language, kind).lookup()
        lexicon = _lexicon(tokens, lookup.normalize)
        return GoldSet(kind, language, lexicon, read_gold(str(path), "lemmas", lookup.spell)).commonest(MOST_WORDS)

    own = gold_set(path.parent.name, counts)
    yield own
    yield replace(own.uncounted(), kind="uncounted")
    yield replace(own.commonest(FEW_WORDS), kind="small")
    if language in wordfreq.available_languages():
        shares = islice(wordfreq.get_frequency_dict(language).items(), 2 * MOST_WORDS)
        yield gold_set("wordfreq", {word: round(1e9 * share) for word, share in shares})
    if language in NOVELS:
        tokens = _manifest(language, "novels").lookup().pattern.findall
        chunks = Counter(chunk for line in read_lines(f"{data}/novels/{language}.txt.gz") for chunk in line.split())
        counts = Counter()
        for chunk, count in chunks.items():
            for token in tokens(chunk):
                counts[token] += count
        yield gold_set("novels", counts)


def _manifest(language: str, kind: str) -> Manifest:
    settings = {
        "spelling": "fold",
        "tokenizer": "whitespace" if kind == "clustering" else "words",
        "min_stem_length": 3,
    }
    return Manifest(language, settings, input=InputReport(case_folded=kind == "wordfreq"))


def _listed_counts(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, *_, count in (line.rstrip("\n").split("\t") for line in read_lines(str(path))):
        counts[word] += int(count)
    return counts


def _lexicon(tokens: Mapping[str, int], spell: Callable[[str], str | None]) -> Lexicon:
    counts: Counter[str] = Counter()
    for token, count in tokens.items():
        if word := spell(token):
            counts[word] += count
    return Lexicon.from_counts(counts)

"""The lexicons and gold files on which lexemes are judged."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from paramorph_spark.evaluation.metrics import Labels
from paramorph_spark.evaluation.scoring import METRICS, read_gold
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.text.decoding import read_lines
from paramorph_spark.text.lookup import Lookup

BIBLES = {"Maltese": "mt", "Persian": "fa", "Portuguese": "pt", "Russian": "ru", "Swedish": "sv"}
_spell = Lookup("und", tokenizer="whitespace").spell


@dataclass(frozen=True)
class GoldSet:
    task: str
    """A metric, or `large` for lemma pairs after learning from 100,000 words."""
    language: str
    lexicon: Lexicon
    gold: Labels

    def scores(self, labels: list) -> dict[str, float]:
        metric = METRICS["lemmas" if self.task == "large" else self.task][0]
        return metric(self.gold, {word: (label,) for word, label in zip(self.lexicon.words, labels, strict=True)})


def gold_sets(data: Path) -> Iterator[GoldSet]:
    for name, language in BIBLES.items():
        text = next((data / "clustering").glob(f"{name}.*txt.gz"), data / f"clustering/{name}.words.txt")
        tokens = Counter(token for line in read_lines(str(text)) for token in line.split())
        counts: Counter[str] = Counter()
        for token, count in tokens.items():
            counts[_spell(token)] += count
        gold = read_gold(str(data / f"clustering/{name}.gold"), "clusters", _spell)
        yield GoldSet("clusters", language, _lexicon(counts), gold)
    for path in sorted((data / "lemmas").glob("*.tsv")):
        yield GoldSet("lemmas", path.stem, _lexicon(_counts(path)), read_gold(str(path), "lemmas", _spell))
    for path in sorted((data / "wordlists").glob("*.tsv")):
        whole = _lexicon(_counts(path))
        common = Lexicon(whole.words[100:8100], whole.counts[100:8100])
        yield GoldSet("relations", path.stem, common, read_gold(f"{data}/relations/{path.name}", "relations", _spell))
        yield GoldSet("large", path.stem, whole, read_gold(f"{data}/lemmas/{path.name}", "lemmas", _spell))


def _counts(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for word, *_, count in (line.rstrip("\n").split("\t") for line in read_lines(str(path))):
        counts[_spell(word)] += int(count)
    return counts


def _lexicon(counts: Counter[str]) -> Lexicon:
    return Lexicon.from_counts({word: count for word, count in counts.items() if word})

"""The figures of docs/accuracy.md: what `--drop-foreign scan` and the preset `scan` do to the languages of `web/`.

    python -m benchmarks.scan [FOLDER] [--presets]

FOLDER keeps the datasets, so that a second run only scores them. `--presets` adds the variants of the preset. The
shipped scorers are used, and some of these languages are among those that they were fitted on.
"""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import wordfreq

from benchmarks.measuring import PARAMORPH, data_folder, measure, report
from paramorph_spark.dataset.reading import LanguageDataset, open_dataset, open_language
from paramorph_spark.evaluation.metrics import Labels, by_word_scores, pair_scores
from paramorph_spark.evaluation.scoring import read_gold

GOLD = {
    **{code: f"lemmas/{code}" for code in ("en", "fr", "hu", "id", "pl", "ru", "sv")},
    **{code: f"more-lemmas/{code}" for code in ("ar", "sl")},
    **{code: f"world/{code}" for code in ("am", "gl", "hr", "ja", "mt", "pt", "xh", "zu")},
    **{f"{code}-Latn": f"world/{code}" for code in ("ha", "jv")},
    **{"fil-Latn": "world/tl", "ko-Hang": "world/ko", "quy-Latn": "world/quz"},
    **{"swh-Latn": "world/sw", "zsm-Latn": "world/ms"},
}
"""Serbian is left out, since its gold is in Latin letters and its pages in Cyrillic."""
LISTS = "wordfreq:bg,ca,cs,da,de,en,es,fa,fr,hi,it,mk,nb,nl,pt,ro,ru,sh,sk,sl,sv,ta,uk,ur"
"""A scan of other text, which has many close relatives."""
GOLD_OF_LISTS = {
    **{code: f"lemmas/{code}" for code in ("hi", "it", "ta")},
    **{code: f"more-lemmas/{code}" for code in ("fa", "ro")},
    **{code: f"world/{code}" for code in ("ca", "nb", "sk")},
    "sh": "world/hr",
}
PRESET = ("--config", "scan")
VARIANTS = {
    "min-count-1": (*PRESET, "--min-count", "1"),
    "min-count-3": (*PRESET, "--min-count", "3"),
    "tokens": (*PRESET, "--count-by", "tokens"),
    "all-scripts": (*PRESET, "--no-dominant-script-only"),
    "web": ("--config", "web"),
}
COMMON_ENGLISH = set(wordfreq.top_n_list("en", 20_000))
ENGLISH = {word for word in COMMON_ENGLISH if len(word) >= 5}
LARGEST_CLASSES = 5
Datasets = dict[str, LanguageDataset]


def learned(out: Path, *arguments: object) -> Datasets:
    measure(*PARAMORPH, "learn", *arguments, "--method", "none", "--engine", "local", "--out", out)
    return {dataset.language: dataset for dataset in open_dataset(out)}


def lexemes_of(dataset: LanguageDataset) -> dict[str, str]:
    return dict(zip(*dataset.table("words", ["word", "lexeme"]).to_pydict().values(), strict=True))


def gold_of(dataset: LanguageDataset) -> Labels:
    file = data_folder() / f"{(GOLD | GOLD_OF_LISTS)[dataset.language]}.tsv"
    return read_gold(str(file), "lemmas", dataset.manifest.lookup().spell)


def with_an_english_class(datasets: Datasets) -> Iterator[str]:
    """Over half of an English class's lexemes are common English words of five letters or more."""
    for language, dataset in datasets.items():
        lexemes = dataset.table("lexemes", ["lexeme", "inflection_class"]).to_pandas()
        largest = lexemes[lexemes.inflection_class < LARGEST_CLASSES]
        if language != "en" and (largest.lexeme.isin(ENGLISH).groupby(largest.inflection_class).mean() > 0.5).any():
            yield language


def report_classes(name: str, datasets: Datasets, at_most: int | None = None) -> None:
    found = list(with_an_english_class(datasets))
    report(f"{name}: languages with a large English class", len(found), at_most=at_most)
    print("   ", *found)


def scores(gold: Labels, lexemes: dict[str, str]) -> list[float]:
    """Lemma F by word and by pairs, over the gold's words that the lexicon has."""
    predicted = {word: (lexeme,) for word, lexeme in lexemes.items()}
    return [metric(gold, predicted)["f1"] for metric in (by_word_scores, pair_scores)]


def report_flag(folder: Path) -> None:
    web = data_folder() / "web"
    plain, flagged = learned(folder / "plain", web), learned(folder / "flagged", web, "--drop-foreign", "scan")
    report_classes("without the flag", plain)
    report_classes("with the flag", flagged, at_most=1)
    headings = ("lost, %", "of all gold", "F by word", "with flag", "clean text", "pairs F", "with flag", "clean text")
    print(f"{'':10}", *(f"{heading:>11}" for heading in headings))
    rows = {}
    for language in sorted(GOLD):
        gold, before, after = gold_of(plain[language]), lexemes_of(plain[language]), lexemes_of(flagged[language])
        lost = len(gold.keys() & set(flagged[language].table("foreign")["word"].to_pylist()))
        losses = [100 * lost / len(gold.keys() & before.keys()), 100 * lost / len(gold)]
        by_word, pairs = zip(*(scores(gold, each) for each in (before, after, clean(folder, language))), strict=True)
        rows[language] = [*losses, *by_word, *pairs]
        print(f"{language:10}", *(f"{figure:11.1f}" for figure in rows[language]))
    means = list(map(mean, zip(*rows.values(), strict=True)))
    print(f"{'mean':10}", *(f"{figure:11.1f}" for figure in means))
    report("gold words of the lexicon that are lost: mean, %", means[0], at_most=3)
    worst, second = sorted(rows, key=lambda language: -rows[language][0])[:2]
    report(f"the most, in {worst}, %", rows[worst][0], at_most=22, goal=6)
    lost_there = gold_of(plain[worst]).keys() & set(flagged[worst].table("foreign")["word"].to_pylist())
    report("of those, common English words, %", 100 * len(lost_there & COMMON_ENGLISH) / max(len(lost_there), 1))
    report(f"the next most, in {second}, %", rows[second][0], at_most=6)
    report("what the flag adds to mean F by word", means[3] - means[2], at_least=-0.3, goal=0)
    report("what the flag adds to mean pairs F", means[6] - means[5], at_least=-0.3, goal=0)


def clean(folder: Path, language: str) -> dict[str, str]:
    """Learned from the gold's own forms and counts."""
    gold, words = data_folder() / f"{GOLD[language]}.tsv", folder / f"{language}.tsv"
    rows = (line.split("\t") for line in gold.read_text(encoding="utf-8").splitlines())
    words.write_text("".join(f"{form}\t{count}\n" for form, _, count in rows), encoding="utf-8")
    learned(folder / "clean" / language, f"{language}={words}", "--format", "wordlist")
    return lexemes_of(open_language(folder / "clean" / language))


def report_lists(folder: Path) -> None:
    datasets, losses = learned(folder / "lists", LISTS, "--drop-foreign", "scan", "--no-lexemes"), []
    for dataset in map(datasets.__getitem__, GOLD_OF_LISTS):
        gold = gold_of(dataset).keys()
        kept, lost = (len(gold & set(dataset.table(name)["word"].to_pylist())) for name in ("words", "foreign"))
        losses.append(100 * lost / (kept + lost))
    report("wordfreq's lists: gold words of the lexicon that are lost: mean, %", mean(losses), at_most=3)
    report("the most, %", max(losses), at_most=6)


def report_presets(folder: Path, variants: dict[str, tuple[str, ...]]) -> None:
    """F is over the gold's words that every variant has, so that a smaller lexicon is no easier."""
    runs = {name: learned(folder / name, data_folder() / "web", *flags) for name, flags in variants.items()}
    lexemes = {name: {language: lexemes_of(run[language]) for language in GOLD} for name, run in runs.items()}
    golds = {language: gold_of(runs["scan"][language]) for language in GOLD}
    shared = {
        language: set(golds[language]).intersection(*(own[language] for own in lexemes.values())) for language in GOLD
    }
    for name, own in lexemes.items():
        report_classes(name, runs[name])
        report(f"{name}: words, mean", mean(dataset.row_count("words") for dataset in runs[name].values()))
        coverage = (len(golds[language].keys() & own[language].keys()) / len(golds[language]) for language in GOLD)
        report(f"{name}: gold words in the lexicon, mean %", 100 * mean(coverage))
        judged = (scores(golds[each], {word: own[each][word] for word in shared[each]})[0] for each in GOLD)
        report(f"{name}: F by word, mean", mean(judged))


if __name__ == "__main__":
    kept = [argument for argument in sys.argv[1:] if argument != "--presets"]
    with tempfile.TemporaryDirectory() as scratch:
        place = Path(kept[0] if kept else scratch).resolve()
        report_flag(place)
        report_lists(place)
        report_presets(place, {"scan": PRESET} | (VARIANTS if "--presets" in sys.argv else {}))

"""The tables' figures in docs/accuracy.md. Name parts to run only those: completion, spelling, grammar."""

import sys
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace
from statistics import mean

import pyarrow as pa
import pyarrow.compute as pc

from benchmarks.left_out import scorers_without, shipped_without
from benchmarks.measuring import data_folder, report
from paramorph_spark import learn
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.evaluation.completion import CompletionEvaluation, TableEntry, read_entries
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.tables.learner import learn_tables
from training.gold_sets import BIBLES, MOST_WORDS
from training.lexeme_scorers import THRESHOLD
from training.morph_sets import wordfreq_lexicon
from training.spelling_checkers import accepted_words
from training.table_sets import tagged_sets

COMPLETION_FLOOR, COMPLETION_GOAL = 32, 40
ACCEPTED_IN_RELEASE = {"en": 82, "fr": 2645, "hu": 7278, "pl": 3116, "ru": 2711, "sv": 815}
"""The accepted forms of version 0.1, by the same measure."""
ALSO_CHECKED = ("de", "nl")
SPELLING_FLOOR, SPELLING_GOAL = 79, 85
CONFIDENT = 0.8
COMMON_WORDS = slice(100, 5000)


def tables_of(language: str, lexicon: Lexicon) -> dict[str, pa.Table]:
    """Without the method's stems and the morphs, which change no table."""
    lexemes = Lexemes.of(lexicon, scorers := scorers_without(language), THRESHOLD)
    inflection, _ = learn_tables(lexemes, scorers)
    analysis = replace(Analysis.from_stems(lexicon, lexicon.words), lexemes=lexemes.names, inflection=inflection)
    return build_tables(language, analysis)


def completion() -> None:
    accuracies = []
    for name, language in BIBLES.items():
        (text,) = (
            file
            for file in (data_folder() / "clustering").glob(f"{name}.*")
            if file.name.endswith((".txt.gz", ".words.txt"))
        )
        with shipped_without(language):
            model = learn(text, language=language, method="none")
            spell = Manifest.from_json(model.manifest).lookup().spell
            gold = read_entries(str(data_folder() / f"completion/{name}.gold.tsv"), spell, None)
            rows = model.inflect(list(dict.fromkeys(entry.lemma for entry in gold)), alike=True).itertuples()
        scores = CompletionEvaluation(gold, [TableEntry(row.word, row.form, str(row.cell)) for row in rows]).scores()
        accuracies.append(scores["accuracy"])
        report(f"completion: {name}, with {scores['predicted_cells']} cells for {scores['gold_cells']}", accuracies[-1])
    report("completion: mean", mean(accuracies), at_least=COMPLETION_FLOOR, goal=COMPLETION_GOAL)


def spelling() -> None:
    shares, counts = {}, {}
    for language in (*ACCEPTED_IN_RELEASE, *ALSO_CHECKED):
        tables = tables_of(language, wordfreq_lexicon(language, MOST_WORDS))
        common = accepted_words(data_folder(), language, tables["words"]["lexeme"].to_pylist()[COMMON_WORDS])
        is_judged = (pc.field("count") == 0) & (pc.field("probability") >= CONFIDENT) & pc.field("lexeme").isin(common)
        forms = tables["inflections"].filter(is_judged)["form"].to_pylist()
        counts[language] = len(accepted_words(data_folder(), language, forms))
        shares[language] = 100 * counts[language] / max(len(forms), 1)
        report(
            f"spelling: {language}, {counts[language]:,} of {len(forms):,} confident forms accepted: %",
            shares[language],
        )
    six = mean(shares[language] for language in ACCEPTED_IN_RELEASE)
    report("spelling: mean % of the first six", six, at_least=SPELLING_FLOOR, goal=SPELLING_GOAL)
    kept = sum(counts[language] for language in ACCEPTED_IN_RELEASE) / sum(ACCEPTED_IN_RELEASE.values())
    report("spelling: their accepted forms, as % of version 0.1's", 100 * kept, at_least=80)


def b_cubed(gold: Sequence[Hashable], found: Sequence[Hashable]) -> float:
    """F of the shares of a word's group that have its gold label, and of those with its label that are in its group."""
    both, of_gold, of_found = Counter(zip(gold, found, strict=True)), Counter(gold), Counter(found)
    precision = sum(count**2 / of_found[group] for (_, group), count in both.items()) / len(gold)
    recall = sum(count**2 / of_gold[label] for (label, _), count in both.items()) / len(gold)
    return 200 * precision * recall / (precision + recall)


def grammar() -> None:
    """On all tagged words. One without a word class is in the group of those; one without a cell, with its pattern."""
    print("| Set | Word classes | Last two letters | One group | Cells | Last two letters | % in a cell |")
    found = []
    for one in (one for one in tagged_sets(data_folder()) if one.name.startswith("world/")):
        tables = tables_of(one.language, one.lexicon)
        word_class = dict(zip(*tables["lexemes"].select(["lexeme", "word_class"]).to_pydict().values(), strict=True))
        rows = [
            row for row in tables["inflections"].filter(pc.field("count") > 0).to_pylist() if row["form"] in one.tags
        ]
        tags, letters = [one.tags[row["form"]] for row in rows], [row["form"][-2:] for row in rows]
        parts, classes = [tag.part_of_speech for tag in tags], [word_class[row["lexeme"]] for row in rows]
        cells = [row["pattern"] if row["cell"] is None else row["cell"] for row in rows]
        found.append(
            [
                *(b_cubed(parts, groups) for groups in (classes, letters, [0] * len(rows))),
                *(b_cubed(tags, groups) for groups in (cells, letters)),
                100 * mean(row["cell"] is not None for row in rows),
            ]
        )
        print("|", " | ".join([one.name, *(f"{figure:.1f}" for figure in found[-1])]), "|", flush=True)
    means = [mean(column) for column in zip(*found, strict=True)]
    print("|", " | ".join([f"Mean of {len(found)}", *(f"{figure:.1f}" for figure in means)]), "|")
    for what, ours, letters in (("word classes", 0, 1), ("cells", 3, 4)):
        better = sum(row[ours] > row[letters] for row in found)
        report(
            f"grammar: {what} over the last two letters, better in {better} sets",
            means[ours] - means[letters],
            at_least=0,
        )


PARTS = {"completion": completion, "spelling": spelling, "grammar": grammar}

if __name__ == "__main__":
    data_folder()
    for part in [name for name in sys.argv[1:] if name != "--shipped"] or PARTS:
        PARTS[part]()

"""The morphs' figures in docs/accuracy.md. With `morfessor`, those of that peer, which takes long to train."""

import random
import sys
from collections.abc import Mapping, Sequence
from statistics import mean

import morfessor

from benchmarks.analysing import analysed
from benchmarks.left_out import scorers_without, shipped_without
from benchmarks.measuring import data_folder, gold_files, report
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.evaluation.boundaries import BoundaryEvaluation, boundaries_of
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.segmentation.words import Segmenter
from training.morph_sets import BoundarySet

FLOORS = {"morphs": 75.9, "world-morphs": 73.6}
SETS_IN_FOLDER = {"morphs": 5, "world-morphs": 6}
UNSEEN_WORDS = 500


def boundary_sets(folder: str) -> list[BoundarySet]:
    tags = [path.name.split(".")[0] for path in gold_files(folder, "*.gold.tsv", SETS_IN_FOLDER[folder])]
    return [BoundarySet.read(data_folder(), f"{folder}/{tag}") for tag in tags]


def scores_of(one: BoundarySet, morphs: Mapping[str, Sequence[str]]) -> dict[str, float]:
    return BoundaryEvaluation(one.gold, {word: boundaries_of(own) for word, own in morphs.items()}).scores()


def left_out_scores(one: BoundarySet) -> dict[str, float]:
    morphs = analysed(one.lexicon, scorers_without(one.language)).morphs
    return scores_of(one, dict(zip(one.lexicon.words, morphs, strict=True)))


def unseen_f(one: BoundarySet) -> float:
    """Some of the gold's words are taken out of the lexicon, and cut as `segment` cuts new words."""
    unseen, lexicon = set(random.Random(0).sample(sorted(one.gold), min(UNSEEN_WORDS, len(one.gold) // 4))), one.lexicon
    rest = {word: count for word, count in zip(lexicon.words, lexicon.counts, strict=True) if word not in unseen}
    analysis = analysed(Lexicon.from_counts(rest), scorers_without(one.language))
    segmenter = Segmenter(Manifest(one.language, facts=analysis.facts), build_tables(one.language, analysis))
    with shipped_without(one.language):
        return scores_of(one, {word: segmenter.analyse(word).morphs for word in unseen})["f1"]


def boundaries() -> None:
    print("| Set | Precision | Recall | F | F, small lexicon | F, unseen words |")
    for folder, floor in FLOORS.items():
        found = []
        for one in boundary_sets(folder):
            found.append(scores := left_out_scores(one))
            cells = [
                scores["precision"],
                scores["recall"],
                scores["f1"],
                left_out_scores(one.small())["f1"],
                unseen_f(one),
            ]
            print("|", " | ".join([one.name, *(f"{cell:.1f}" for cell in cells)]), "|", flush=True)
        report(f"{folder}: mean F of boundaries", mean(scores["f1"] for scores in found), at_least=floor)


def morfessor_f(one: BoundarySet) -> float:
    """Its default training, on types."""
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in one.lexicon.words])
    model.train_batch()
    return scores_of(one, {word: model.segment(word) for word in one.lexicon.words})["f1"]


def beside_morfessor() -> None:
    for one in boundary_sets("morphs"):
        report(f"boundaries: Morfessor's F, {one.language}", peer := morfessor_f(one))
        report(f"boundaries: our F above it, {one.language}", left_out_scores(one)["f1"] - peer, at_least=0)


PARTS = {"boundaries": boundaries, "morfessor": beside_morfessor}

if __name__ == "__main__":
    data_folder()
    for part in [name for name in sys.argv[1:] if name != "--shipped"] or ["boundaries"]:
        PARTS[part]()

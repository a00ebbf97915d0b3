"""`learn` from command to dataset, beside its peers. Name parts to run only those, or `long` for the rest."""

import json
import os
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import (
    LAST_RELEASE,
    PARAMORPH,
    ROOT,
    Run,
    data_folder,
    measure,
    median_of,
    released,
    report,
)

MORFESSOR = """
import sys, random, morfessor
random.seed(0)
model = morfessor.BaselineModel()
model.load_data([(1, line.split()[0]) for line in open(sys.argv[1], encoding="utf-8")])
model.train_batch()
"""
BARE_SPARK = """
from pyspark.sql import SparkSession
SparkSession.builder.getOrCreate().range(1000).selectExpr("id % 7 AS k").groupBy("k").count().collect()
"""
LINGUISTICA = """
import sys, linguistica
linguistica.from_wordlist([line.split()[0] for line in open(sys.argv[1], encoding="utf-8")]).signatures()
"""
SHARED_STAGES = ("counting", "lexicon", "ranking", "contexts")
"""These serve all languages at once. The others are each language's own, and are added up."""


def learn(name: str, *arguments: object, runs: int = 1) -> Run:
    with tempfile.TemporaryDirectory() as out:
        run = median_of(runs, *PARAMORPH, "learn", *arguments, "--out", out, "--overwrite")
        manifests = [json.loads(file.read_text()) for file in sorted(Path(out).glob("*/manifest.json"))]
    report(f"learn, {name}: seconds", run.seconds)
    proven = sum(manifest["top_n_proven"] for manifest in manifests)
    stages = {}
    for stage, seconds in manifests[0]["seconds"].items():
        stages[stage] = seconds if stage in SHARED_STAGES else sum(each["seconds"][stage] for each in manifests)
    words = sum(rows for manifest in manifests for rows in manifest["tables"]["words"].values())
    print(f"    {words:,} words, {run.peak_gb:.1f} GB at the peak, {proven} of {len(manifests)} languages proven")
    print("   ", ", ".join(f"{stage} {seconds:.1f} s" for stage, seconds in stages.items()), flush=True)
    return run


def small() -> None:
    ours = learn("8,000 Polish words", data_folder() / "wordlists/pl.tsv", "--max-words", 8000, runs=3)
    bare = median_of(3, sys.executable, "-c", BARE_SPARK)
    report("default PySpark session and one groupBy: seconds", bare.seconds)
    report("8,000 words against the bare session", ours.seconds / bare.seconds, at_most=0.5, goal=0.3)


def morfessor() -> None:
    words = data_folder() / "wordlists/pl.tsv"
    ours, peer = learn("100,000 Polish words", words, runs=3), measure(sys.executable, "-c", MORFESSOR, words)
    report("Morfessor's training: seconds", peer.seconds)
    report("times as fast as Morfessor", peer.seconds / ours.seconds, at_least=15, goal=40)
    report("peak GB", ours.peak_gb, at_most=1.5)


def linguistica() -> None:
    words = data_folder() / "wordlists/pl.tsv"
    ours = learn("100,000 Polish words, --no-lexemes", words, "--no-lexemes", runs=3)
    peer = median_of(3, sys.executable, "-c", LINGUISTICA, words)
    report("Linguistica 5.2.1's whole process: seconds", peer.seconds)
    report("against Linguistica", ours.seconds / peer.seconds, at_most=1.2, goal=1)


def growth() -> None:
    few = learn("70,000 Finnish words", "wordfreq:fi", "--max-words", 70_000, runs=3)
    many = learn("700,000 Finnish words", "wordfreq:fi", "--max-words", 700_000)
    report("700,000 words against 70,000", many.seconds / few.seconds, at_most=14, goal=10)
    report("peak GB", many.peak_gb, at_most=8)


def spark() -> None:
    arguments = ("wordfreq:de,en,es,fr,pl,ru", "--max-words", 50_000, "--no-lexemes")
    ours = learn("six languages of 50,000 words on Spark", *arguments, "--engine", "spark")
    with released(LAST_RELEASE) as folder:
        on_spark = *PARAMORPH, "learn", "--engine", "spark", "--no-lexemes"
        measure(*on_spark, "wordfreq:en", "--max-words", 500, "--out", "warming", folder=folder)
        before = measure(*on_spark, *arguments, "--out", "out", folder=folder)
    report(f"the same with commit {LAST_RELEASE}: seconds", before.seconds)
    report("against that commit", ours.seconds / before.seconds, at_most=1.2, goal=0.3)


def submitted() -> None:
    arguments = ("wordfreq:en,pl", "--max-words", 5000)
    own = learn("two languages of 5,000 words in our own session", *arguments, "--engine", "spark")
    os.environ["PYSPARK_PYTHON"] = sys.executable
    submit = Path(sys.executable).parent / "spark-submit"
    with tempfile.TemporaryDirectory() as out:
        run = measure(submit, ROOT / "jobs/learn.py", *arguments, "--out", out)
    report("the same under spark-submit, with Spark's default settings: seconds", run.seconds)
    report("against our own session", run.seconds / own.seconds, at_most=3)


def everything() -> None:
    learn("wordfreq:all", "wordfreq:all")


if __name__ == "__main__":
    usual, long = (morfessor, growth, spark), (small, linguistica, submitted, everything)
    groups = {"usual": usual, "long": long} | {part.__name__: (part,) for part in (*usual, *long)}
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for engine in ("local", "spark"):
        learn("warming the caches", "wordfreq:en", "--max-words", 3000, "--engine", engine)
    for group in sys.argv[1:] or ["usual"]:
        for part in groups[group]:
            part()

"""`learn` from command to dataset, beside Morfessor and a bare Spark session. Name parts to run only those."""

import json
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import PARAMORPH, Run, data_folder, measure, report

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
TWENTY = "ar,bn,ca,cs,de,el,en,es,fi,fr,he,hu,it,nl,pl,pt,ru,sv,tr,uk"


def learn(name: str, *arguments: object) -> Run:
    with tempfile.TemporaryDirectory() as out:
        run = measure(*PARAMORPH, "learn", *arguments, "--out", out)
        manifests = [json.loads(file.read_text()) for file in sorted(Path(out).glob("*/manifest.json"))]
    report(f"learn, {name}: seconds", run.seconds)
    proven = sum(manifest["top_n_proven"] for manifest in manifests)
    # The first three stages are shared by all languages, and the others are each language's own.
    stages = manifests[0]["seconds"] | {
        stage: sum(manifest["seconds"][stage] for manifest in manifests) for stage in ("method", "lexemes")
    }
    words = sum(rows for manifest in manifests for rows in manifest["tables"]["words"].values())
    print(f"    {words:,} words, {run.peak_gb:.1f} GB at the peak, {proven} of {len(manifests)} languages proven")
    print("   ", ", ".join(f"{stage} {seconds:.1f} s" for stage, seconds in stages.items()), flush=True)
    return run


def small() -> None:
    ours = learn("8,000 Polish words", data_folder() / "wordlists/pl.tsv", "--max-words", 8000)
    bare = measure(sys.executable, "-c", BARE_SPARK)
    report("default PySpark session and one groupBy: seconds", bare.seconds)
    report("8,000 words against the bare session", ours.seconds / bare.seconds, at_most=2)


def polish() -> None:
    words = data_folder() / "wordlists/pl.tsv"
    ours, peer = learn("100,000 Polish words", words), measure(sys.executable, "-c", MORFESSOR, words)
    report("Morfessor's training: seconds", peer.seconds)
    report("times as fast as Morfessor", peer.seconds / ours.seconds, at_least=5)
    report("peak GB", ours.peak_gb, at_most=4)


def growth() -> None:
    few, many = (learn(f"{size:,} Finnish words", "wordfreq:fi", "--max-words", size) for size in (70_000, 700_000))
    report("700,000 words against 70,000", many.seconds / few.seconds, at_most=12)
    report("peak GB", many.peak_gb, at_most=8)


def languages() -> None:
    twenty = learn("20 languages of 20,000 words", f"wordfreq:{TWENTY}", "--max-words", 20_000)
    one = learn("400,000 Polish words", "wordfreq:pl", "--max-words", 400_000)
    report("20 languages against one", twenty.seconds / one.seconds, at_most=1.25)


def everything() -> None:
    learn("wordfreq:all", "wordfreq:all")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (small, polish, growth, languages, everything)}
    learn("warming the caches", "wordfreq:en", "--max-words", 500)
    for name in sys.argv[1:] or parts:
        parts[name]()

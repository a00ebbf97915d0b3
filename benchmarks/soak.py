"""Many languages of very unequal size on a standalone cluster that loses a worker, beside a tenth as many.

`python -m benchmarks.soak 20 5000` is a short trial: 20 languages, the largest with 5,000 words.
"""

import gzip
import itertools
import json
import os
import string
import sys
import tempfile
import threading
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import wordfreq

from benchmarks.measuring import Run, measure, report
from tests.clusters import environment_for, standalone_cluster, submit
from tests.processes import ROOT, kill

LANGUAGES = 200
LARGEST_VOCABULARY = 100_000
LARGEST_TOKENS = 8_000_000
"""Enough that even a trial's corpus is counted on the executors."""
SHARDS = 16
TOKENS_A_RECORD = 200
JOBS_BEFORE_THE_KILL = 20
"""By then the counts, the lexicons and the table of stems are in the executors' memory, and must be made again."""

MODELS = ["pl", "en", "fi", "ru", "fr", "tr", "de", "hu", "es", "sv"]
PRIVATE_TAGS = ["q" + "".join(pair) for pair in itertools.product(string.ascii_lowercase[:20], string.ascii_lowercase)]
SETTINGS = {
    "driver.memory": "2g",
    "executor.memory": "2g",
    "sql.shuffle.partitions": 4,
    "eventLog.enabled": "true",
    "eventLog.compress": "false",
    "eventLog.rolling.enabled": "false",
}


def write_corpus(folder: Path, languages: int, largest_vocabulary: int) -> None:
    """The r-th language has 1/r of the first one's words and tokens. Its words are a real language's, drawn by Zipf."""
    draw, lists = np.random.default_rng(0), {name: wordfreq.top_n_list(name, largest_vocabulary) for name in MODELS}
    folder.mkdir()
    with ExitStack() as stack:
        files = [gzip.open(folder / f"{n}.jsonl.gz", "wt", 1, "utf-8") for n in range(SHARDS)]  # noqa: SIM115
        shards = itertools.cycle(map(stack.enter_context, files))
        for rank, tag, model in zip(range(1, languages + 1), PRIVATE_TAGS, itertools.cycle(MODELS), strict=False):
            words = np.array(lists[model][: largest_vocabulary // rank], object)
            shares = 1 / np.arange(1, len(words) + 1)
            shape = LARGEST_TOKENS // rank // TOKENS_A_RECORD, TOKENS_A_RECORD
            for tokens in draw.choice(words, shape, p=shares / shares.sum()):
                print(json.dumps({"language": tag, "text": " ".join(tokens)}, ensure_ascii=False), file=next(shards))


def count_events(folder: Path, kind: str) -> int:
    return sum(log.read_bytes().count(f'"Event":"SparkListener{kind}"'.encode()) for log in folder.glob("app-*"))


def soak(languages: int, largest_vocabulary: int) -> tuple[Run, int]:
    """The run, and its number of Spark jobs."""
    with tempfile.TemporaryDirectory() as name:
        folder, ended = Path(name), threading.Event()
        write_corpus(folder / "corpus", languages, largest_vocabulary)
        with standalone_cluster(folder, os.environ, SETTINGS["executor.memory"]) as (master, workers):

            def kill_a_worker() -> None:
                while not ended.wait(0.5):
                    if count_events(folder, "JobEnd") >= JOBS_BEFORE_THE_KILL:
                        kill(workers[0])
                        return

            threading.Thread(target=kill_a_worker, daemon=True).start()
            job = ROOT / "jobs/learn.py", folder / "corpus", "--refine-on", "executors", "--out", folder / "out"
            run = measure(*submit(master, SETTINGS | {"eventLog.dir": folder}), *job)
            ended.set()
        manifests = [json.loads(file.read_text()) for file in folder.glob("out/*/manifest.json")]
        sizes = [sum(manifest["tables"]["words"].values()) for manifest in manifests]
        jobs = count_events(folder, "JobStart")
        print(f"{languages} languages of {min(sizes):,} to {max(sizes):,} words, {sum(sizes):,} in all")
        report("languages learned", len(manifests), at_least=languages)
        report("executors lost", count_events(folder, "ExecutorRemoved"), at_least=1)
    report("seconds", run.seconds)
    report("the driver's peak GB, Java and Python together", run.peak_gb)
    report("Spark jobs", jobs)
    return run, jobs


def main(languages: int = LANGUAGES, largest_vocabulary: int = LARGEST_VOCABULARY) -> None:
    os.environ.update(environment_for())
    few, few_jobs = soak(languages // 10, largest_vocabulary)
    many, many_jobs = soak(languages, largest_vocabulary)
    report("ten times the languages: times the jobs", many_jobs / few_jobs, at_most=1.5)
    report("times the driver's memory", many.peak_gb / few.peak_gb, at_most=2)
    report("times the seconds", many.seconds / few.seconds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

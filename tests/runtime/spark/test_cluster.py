"""The jobs under spark-submit, on two executor processes, on each version of Spark. The local engine is the oracle."""

import re
import subprocess
import sys

import pandas as pd
import pyspark
import pytest

from paramorph_spark.pipeline.spark_engine import LARGEST_DRIVER_INPUT
from tests.clusters import LOCKED_SPARK, QUICK_JAVA, environment_for, standalone_cluster, submit
from tests.processes import ROOT, TOOLS, kill, running, wait_for
from tests.samples import ENGLISH, POLISH, tables

pytestmark = pytest.mark.slow

TWO_EXECUTORS = "local-cluster[2,1,1024]"
FLAGS = "--top-n", "3", "--context"
EAGER_SPECULATION = {
    "speculation": "true",
    "speculation.interval": "20ms",
    "speculation.quantile": 0,
    "speculation.multiplier": 0,
    "speculation.minTaskRuntime": "1ms",
    "speculation.efficiency.enabled": "false",
}


@pytest.fixture(scope="module")
def given(tmp_path_factory):
    """A folder with the package's zip, a corpus too large for the driver to count, and the local engine's results."""
    folder = tmp_path_factory.mktemp("given")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    next(folder.glob("*.whl")).rename(folder / "paramorph_spark.zip")
    for language, words in (("en", ENGLISH), ("pl", POLISH)):
        line = " ".join(words + words[::3]) + "\n"
        (folder / f"corpus/language={language}").mkdir(parents=True)
        text = line * (LARGEST_DRIVER_INPUT // 2 // len(line) + 1)
        (folder / f"corpus/language={language}/text.txt").write_text(text, encoding="utf-8")
    rows = {"id": [1, 2, 3], "text": ["Walked mirrors", "dobrego", None], "lang": ["en", "pol", "en"]}
    pd.DataFrame(rows).to_parquet(folder / "rows.parquet")
    for command in (
        ["count", "corpus", "--context", "--out", "counts"],
        ["learn", "counts", *FLAGS, "--out", "learned"],
    ):
        subprocess.run([sys.executable, "-m", "paramorph_spark", *command], cwd=folder, check=True)
    return folder


def counts_in(folder):
    return {name: sorted(rows, key=str) for name, rows in tables(folder).items()}


def run_the_jobs(given, folder, start, environment, while_learning=lambda log: None):
    """Count, learn and segment, and compare each result. Returns what Spark logged."""
    jobs = {
        "count": [given / "corpus", "--context", "--out", "counts"],
        "learn": ["counts", *FLAGS, "--refine-on", "executors", "--out", "learned"],
        "segment": ["learned", given / "rows.parquet", "--language-column", "lang", "--out", "rows"],
    }
    environment = {name: value for name, value in (environment | QUICK_JAVA).items() if name != "PYTHONPATH"}
    for job, arguments in jobs.items():
        command = *start, "--py-files", given / "paramorph_spark.zip", ROOT / f"jobs/{job}.py", *arguments
        with running(*command, log=folder / f"{job}.log", environment=environment) as driver:
            if job == "learn":
                while_learning(driver)
            assert driver.wait(600) == 0, (folder / f"{job}.log").read_text()[-4000:]
    assert counts_in(folder / "counts") == counts_in(given / "counts")
    assert tables(folder / "learned") == tables(given / "learned")
    segmented = pd.read_parquet(folder / "rows").sort_values("id")["segmented"]
    assert list(segmented) == ["Walk+ed mirror+s", "dobr+ego", None]
    return "".join((folder / f"{job}.log").read_text() for job in jobs)


def older_spark(version):
    if not (home := TOOLS / f"spark-{version}/pyspark").exists():
        pytest.skip(f"needs Spark {version}: run `make test-all`")
    return home


def versions_in(log):
    return set(re.findall(r"Running Spark version (\d+\.\d+)", log))


def test_spark_3_5_with_no_home_to_write_to(given, tmp_path):
    home = older_spark("3.5")
    (tmp_path / "tmp").mkdir()
    no_home = {"HOME": "/dev/null/home", "XDG_CACHE_HOME": "", "TMPDIR": str(tmp_path / "tmp")}
    log = run_the_jobs(given, tmp_path, submit(TWO_EXECUTORS, {}, home), environment_for(home) | no_home)
    assert versions_in(log) == {"3.5"}
    assert list(tmp_path.glob("tmp/paramorph-spark-*/kernels/*/*"))


def test_spark_4_0_with_speculation(given, tmp_path):
    home = older_spark("4.0")
    with standalone_cluster(tmp_path, environment_for(home) | QUICK_JAVA) as (master, _):
        log = run_the_jobs(given, tmp_path, submit(master, EAGER_SPECULATION, home), environment_for(home))
    assert versions_in(log) == {"4.0"}
    assert re.search(r"Starting task \d+\.1 ", log)


def jobs_since_the_first_round(log):
    """Five finish in that round, which leaves the table of stems on the workers. Later rounds may print no line."""
    return len(re.findall(r"Job \d+ finished", log.read_text().partition("round 1,")[2]))


def test_the_locked_spark_on_a_standalone_cluster_that_loses_a_worker(given, tmp_path):
    with standalone_cluster(tmp_path, environment_for() | QUICK_JAVA) as (master, workers):

        def lose_a_worker(driver):
            wait_for(lambda: jobs_since_the_first_round(tmp_path / "learn.log") > 5 or driver.poll() is not None)
            kill(workers[0])

        log = run_the_jobs(given, tmp_path, submit(master, {}), environment_for(), lose_a_worker)
    assert versions_in(log) == {pyspark.__version__.rpartition(".")[0]}
    assert "Lost executor" in log


def test_executors_that_lack_a_package_are_refused_before_the_counting(given, tmp_path):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken/numba.py").write_text("raise ImportError('no numba here')")
    start = submit("local[2]", {"executorEnv.PYTHONPATH": tmp_path / "broken"}, LOCKED_SPARK)
    job = ROOT / "jobs/learn.py", given / "corpus", "--refine-on", "executors", "--out", "out"
    with running(*start, *job, log=tmp_path / "log", environment=environment_for() | QUICK_JAVA) as driver:
        assert driver.wait(300) == 2
    log = (tmp_path / "log").read_text()
    assert "lacks a package (no numba here)" in log and "done in" not in log

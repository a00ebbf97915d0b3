"""The package, installed outside the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from tests.samples import write_inputs

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[1]
EVERY_STAGE = """
import sys, pathlib, paramorph_spark
pages = sorted(pathlib.Path(sys.argv[1]).glob("*.md"))
pathlib.Path("fixes.csv").write_text("word,lexeme,morphs\\nwords,word,word s\\nwas,be,\\n")
pathlib.Path("headwords.txt").write_text("word\\nlanguage\\nlearn\\ncount\\n")
taught = {"corrections": "fixes.csv", "headwords": "headwords.txt"}
for settings in ({"context": True}, {"method": "hillclimb", "count_by": "documents"}, taught):
    model = paramorph_spark.learn([page.read_text() for page in pages], language="en", **settings)
    print(model.segment_text("Zebras were skyscraping. " * 200, "terms"), model.inflect("blogged"))
"""


def run(*command, cwd, **variables):
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYSPARK_PYTHON")}
    environment |= variables
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(source):
    """`build` makes the source archive, and then the wheel from that."""
    run(sys.executable, "-m", "build", "--no-isolation", cwd=source)
    assert list(source.glob("dist/*.tar.gz"))
    return next(source.glob("dist/*.whl"))


def git_url(source):
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "Test"]):
        run("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("requirement", [wheel, git_url])
def test_an_installed_command_learns_shows_and_reports_and_compiles_nothing(requirement, tmp_path):
    """It borrows this environment's dependencies, so nothing is fetched."""
    source, environment = tmp_path / "source", tmp_path / "environment"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "dist", "out", "output"))
    venv.create(environment, symlinks=True)
    # The .pth files of a folder that a .pth file names are not read, so the editable checkout stays out of reach.
    (next(environment.glob("lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    python, paramorph = environment / "bin" / "python", environment / "bin" / "paramorph"
    flags = ("--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed")
    run(python, "-m", "pip", "install", *flags, requirement(source), cwd=tmp_path)
    shutil.rmtree(source)

    where = run(python, "-c", "import paramorph_spark; print(paramorph_spark.__file__)", cwd=tmp_path)
    assert Path(where.strip()).is_relative_to(environment)
    preset = ("--config", "snover2002", "--skip-top", "0", "--search", "beam")
    run(paramorph, "learn", write_inputs(tmp_path)[0], *preset, "--out", "dataset", cwd=tmp_path)
    assert "ε -ed -ing -s" in run(paramorph, "show", "dataset", cwd=tmp_path)
    assert "Look up a word" in run(paramorph, "report", "dataset", "--out", "-", cwd=tmp_path)

    home = {"XDG_CACHE_HOME": str(tmp_path / "home")}
    assert run(python, "-c", EVERY_STAGE, ROOT / "docs", cwd=tmp_path, **home)
    assert [file.name for file in (tmp_path / "home").rglob("*") if file.is_file()] == []


def test_the_lowest_versions_that_we_allow_learn_and_segment(tmp_path):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    lowest = [requirement.replace(">=", "==", 1) for requirement in declared]
    venv.create(tmp_path / "environment", symlinks=True)
    python = tmp_path / "environment/bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", *lowest, cwd=tmp_path)
    (next(tmp_path.glob("environment/lib/*/site-packages")) / "checkout.pth").write_text(str(ROOT))

    def paramorph(*arguments):
        return run(python, "-m", "paramorph_spark", *arguments, cwd=tmp_path)

    (tmp_path / "thai.txt").write_text("ผมชอบกินข้าว", encoding="utf-8")
    (tmp_path / "new.txt").write_text("She walked.")
    assert "--letters" in paramorph("learn", "--help")
    paramorph("learn", write_inputs(tmp_path)[0], "th=thai.txt", "--out", "dataset")
    assert paramorph("segment", "dataset/en", "new.txt") == "She walk+ed."
    assert paramorph("segment", "dataset/th", "thai.txt", "--output", "stem") == "ผม ชอบ กิน ข้าว"

    # This Spark reads no zstd by itself.
    (tmp_path / "rows.jsonl.zst").write_bytes(pa.compress(b'{"text": "walked"}', "zstd", asbytes=True))
    paramorph("segment", "dataset/en", "rows.jsonl.zst", "--text-column", "text", "--out", "rows")
    assert pq.read_table(tmp_path / "rows")["segmented"].to_pylist() == ["walk+ed"]

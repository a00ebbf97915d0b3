import json
import os
import re
import shutil
import subprocess
import sys

import pyarrow.parquet as pq
import pytest
import yaml
from markdown_it import MarkdownIt

from paramorph_spark import __version__
from tests.made import SPLIT_ENGLISH, make_dataset
from tests.processes import ROOT, TOOLS
from tests.samples import ENGLISH, tables

WORDS = [entry.replace("|", "") for entry in SPLIT_ENGLISH]
"""The last two are seen fewer than three times."""
QUICK = ("--method", "none", "--no-lexemes")


@pytest.fixture
def dataset(tmp_path):
    """Norwegian has no rules, and Polish only rare words."""
    make_dataset(tmp_path / "out", "no", ["hus|", "hus|et", "bil|", "bil|en"], rules=(), cautions=["mixed-scripts"])
    make_dataset(tmp_path / "out", "pl", ["dobr|y"], rules=())
    return make_dataset(tmp_path / "out")


@pytest.fixture
def export(paramorph, tmp_path):
    return lambda *flags: paramorph(
        "export", tmp_path / "out", "--to", "huggingface", "--out", tmp_path / "hub", *flags
    )


def exported_words(tmp_path, language="en"):
    return pq.read_table(tmp_path / f"hub/words/{language}.parquet")["word"].to_pylist()


def card(tmp_path):
    _, front, body = (tmp_path / "hub/README.md").read_text(encoding="utf-8").split("---\n", 2)
    return yaml.safe_load(front), body


def test_rare_words_are_left_out_by_default(dataset, export, tmp_path):
    status, _, said = export()
    assert status == 0 and "left out 5 rare ones" in said and "No word of pl was seen 3 times" in said
    assert [exported_words(tmp_path, name) for name in ("en", "no", "pl")] == [WORDS[:-2], ["hus", "huset"], []]


def test_a_min_count_of_one_changes_no_table(dataset, export, tmp_path):
    export("--min-count", 1, "--language", "en,no")
    found = {f"{file.stem}/{file.parent.name}": file for file in (tmp_path / "hub").glob("*/??.parquet")}
    wanted = {name: rows for name, rows in tables(dataset).items() if not name.startswith("pl")}
    assert {name: pq.read_table(file).to_pylist() for name, file in found.items()} == wanted


@pytest.mark.parametrize(
    ("text", "flags", "kept"),
    [
        ("walk\nwalks\ntalk\n", (), 3),
        ("\n".join([*ENGLISH, "Walk"]), (), len(ENGLISH)),
        (" ".join(ENGLISH), (), len(ENGLISH)),
        ("walk\t3\nwalks\t1\ntalk\t1\ntalks\t1\ncat\t1\ncats\t1\n", (), 1),
        ("walk\nwalk\nwalk\ntalk\n", (), 1),
        ("Call John Smith at home today.", (), 0),
        (" ".join(ENGLISH * 2), ("--count-by", "documents"), 0),
    ],
    ids=["list", "list with a repeat", "list on a line", "counts", "a token a line", "short text", "one document"],
)
def test_only_a_list_without_counts_is_whole(paramorph, export, tmp_path, text, flags, kept):
    (tmp_path / "input.txt").write_text(text)
    paramorph("learn", f"en={tmp_path}/input.txt", "--out", tmp_path / "out", *QUICK, *flags)
    said = export()[2]
    assert len(exported_words(tmp_path)) == kept
    assert ("Exported whole" in said) == ("are whole: en" in card(tmp_path)[1]) == (kept > 1)
    assert "input.txt" not in card(tmp_path)[1]


def test_the_card_says_what_a_reader_needs(dataset, export, tmp_path):
    make_dataset(dataset, "my_notes", method="linguistica", scorers={"pairs": "0a1b"})
    export()
    front, body = card(tmp_path)
    assert front["language"] == ["en", "no", "pl"]
    assert [each["config_name"] for each in front["configs"] if each.get("default")] == ["words"]
    assert {each["config_name"] for each in front["configs"]} == {name.split("/")[1] for name in tables(dataset)}
    assert "| no | 2 | 2 | paramorph | mixed-scripts |" in body and "`mixed-scripts`: the text mixes" in body
    for fact in ('"min_stem_length": 3', f"Made by paramorph-spark {__version__}", "pairs: 0a1b", "source's licence:"):
        assert fact in body
    papers = yaml.safe_load((ROOT / "CITATION.cff").read_bytes())["references"]
    assert [paper["title"] in body for paper in papers] == [True, False, False, True]


def test_a_users_text_stays_text_in_the_card(export, tmp_path):
    odd = "\n```\n---\n# x | <script>*a*</script> [b](c) _d_"
    make_dataset(tmp_path / "out", settings={"text_column": odd}, cautions=[odd], method=odd, package_version=odd)
    export()
    page = MarkdownIt("commonmark").enable("table").render(card(tmp_path)[1])
    assert not re.search("<(script|em|a|hr)\\b", page) and page.count("<h1>") == 1
    assert page.count("# x | &lt;script&gt;*a*&lt;/script&gt; [b](c) _d_") == 4


def test_nothing_is_overwritten(dataset, export, paramorph, tmp_path):
    (tmp_path / "hub").mkdir()
    (tmp_path / "hub/README.md").write_text("mine")
    for flags, reason in [
        (("--out", tmp_path / "hub"), "exists"),
        (("--out", tmp_path / "hub/README.md"), "exists"),
        (("--out", tmp_path / "hub/README.md/below"), "Cannot write"),
        (("--out", dataset / "hub"), "inside the dataset"),
        ((), "give --out"),
    ]:
        status, _, said = paramorph("export", dataset, "--to", "huggingface", *flags)
        assert status == 2 and reason in said
    assert [file.read_text() for file in (tmp_path / "hub").iterdir()] == ["mine"]


def test_min_count_is_refused_where_it_would_do_nothing(dataset, paramorph):
    status, printed, said = paramorph("export", dataset, "--to", "tsv", "--min-count", 3)
    assert (status, printed) == (2, "") and "only for --to huggingface" in said


def test_a_failed_export_leaves_nothing(dataset, export, tmp_path):
    next(dataset.glob("pl/words/*")).write_bytes(b"cut")
    assert "damaged" in export()[2]
    assert [each.name for each in tmp_path.iterdir()] == ["out"]


@pytest.mark.parametrize("folder", ["first/learned", "first/counts", "second/learned", "second/counts"])
def test_released_datasets_are_exported(export, tmp_path, folder):
    source = tables(shutil.copytree(ROOT / "tests/released" / folder, tmp_path / "out"))
    table = "words" if "learned" in folder else "counts"
    assert export("--min-count", 2)[0] == 0
    is_whole = "are whole" in card(tmp_path)[1]
    wanted = [row["word"] for row in source[f"en/{table}"] if row["count"] >= 2 or is_whole]
    assert wanted and pq.read_table(tmp_path / "hub" / table)["word"].to_pylist() == wanted


@pytest.mark.parametrize("table", ["words", "rules"])
@pytest.mark.parametrize("pattern", ["out/*/{}/*.parquet", "hub/{}/*.parquet"])
def test_the_manuals_patterns_read_all_languages(dataset, export, tmp_path, monkeypatch, pattern, table):
    shutil.rmtree(dataset / "en")
    shutil.copytree(ROOT / "tests/released/first/learned/en", dataset / "en")
    make_dataset(dataset, "sv")
    export("--min-count", 1)
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs/dataset.md").read_text(encoding="utf-8")
    assert pattern.format("words") in manual
    code = re.search(r"## Read all languages at once.*?```python\n(.*?)```", manual, re.DOTALL)[1]
    exec(code.replace("out/*/words/*.parquet", pattern.format(table)), read := {})
    column = "word" if table == "words" else "kind"
    rows = [row for name, own in tables(dataset).items() if name.endswith(table) for row in own]
    wanted = sorted((row["language"], row[column]) for row in rows)
    assert wanted and sorted(read["in_pandas"][["language", column]].itertuples(index=False)) == wanted
    assert sorted(read["in_duckdb"].select("language", column).fetchall()) == wanted
    assert sorted(read["in_polars"].select("language", column).rows()) == wanted


LOAD_EVERY_TABLE = """
import json, sys
from datasets import get_dataset_config_names, load_dataset
names = get_dataset_config_names(sys.argv[1])
print(json.dumps({name: load_dataset(sys.argv[1], name)["train"].to_list() for name in names}))
"""


@pytest.mark.slow
def test_datasets_loads_every_table_offline(dataset, export, tmp_path):
    if not (TOOLS / "datasets/installed").exists():
        pytest.skip("needs Hugging Face's datasets: run `make test-all`")
    make_dataset(dataset, "af", ["huis|"], rules=())
    shutil.rmtree(dataset / "en")
    shutil.copytree(ROOT / "tests/released/first/learned/en", dataset / "en")
    export("--min-count", 2)
    offline = {"HF_HUB_OFFLINE": "1", "HF_DATASETS_OFFLINE": "1", "HF_HOME": str(tmp_path / "cache")}
    environment = os.environ | offline | {"PYTHONPATH": str(TOOLS / "datasets")}
    command = [sys.executable, "-c", LOAD_EVERY_TABLE, tmp_path / "hub"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    loaded = json.loads(done.stdout)
    assert loaded.keys() == {name.split("/")[1] for name in tables(dataset)}
    assert {row["language"] for row in loaded["words"]} == {"en", "no"}
    assert [row["language"] for row in loaded["classes"]] == [None]
    for name, rows in loaded.items():
        written = pq.read_table(tmp_path / "hub" / name)
        assert rows == (written.to_pylist() or [dict.fromkeys(written.column_names)])

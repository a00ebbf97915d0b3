"""Programs written against release 0.1.0 keep working, and what it wrote opens.

That release (commit dc593fc) passes `program.py`, and wrote the folders beside this file from `words.txt`, with the
commands in COMMANDS. `flags.json` lists its flags. None of these may be changed to suit a later release.
"""

import json
import shutil
from pathlib import Path

import pytest
import typer.main
from pyspark.ml import PipelineModel

from paramorph_spark import load
from paramorph_spark.cli import build_app
from tests.released import program
from tests.samples import tables

HERE = Path(__file__).parent
COMMANDS = {
    "learned": "learn en=words.txt",
    "counts": "count en=words.txt --tokenizer whitespace",
    "from_counts": "learn counts --method hillclimb --count-by documents",
}
CHOICES = [
    *(
        f"segment learned words.txt --output {output}"
        for output in ("split", "morphs", "stem", "base", "lexeme", "tsv")
    ),
    *(f"export learned --to {kind}" for kind in ("tsv", "jsonl", "clusters", "morfessor", "signatures")),
    *(f"export learned --to {kind} --by {by}" for kind in ("stemmer-override", "solr") for by in ("stem", "lexeme")),
    *(f"evaluate learned --gold gold --metric {metric} --json" for metric in ("relations", "lemmas", "accuracy")),
    "show learned --top 2",
    "show learned --language en --word walks",
    "report learned",
]


@pytest.fixture
def copied(tmp_path, monkeypatch):
    shutil.copytree(HERE, tmp_path, dirs_exist_ok=True)
    (tmp_path / "gold").write_text("walk\twalk\nwalks\twalk\nwalked\twalk\n")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_program_runs(tmp_path):
    program.learn_in_python(tmp_path)
    program.learn_from_files(tmp_path)


def test_the_program_runs_on_spark_and_its_saved_model_loads(spark, tmp_path):
    program.use_spark_ml(spark, tmp_path)
    program.assert_stems(spark, PipelineModel.load(str(HERE / "model")))


def test_every_flag_is_still_there():
    commands = typer.main.get_command(build_app()).commands
    for name, flags in json.loads((HERE / "flags.json").read_text()).items():
        assert set(flags) <= {flag for each in commands[name].params for flag in each.opts + each.secondary_opts}


@pytest.mark.parametrize("command", CHOICES)
def test_every_command_reads_its_dataset(paramorph, copied, command):
    status, printed, said = paramorph(*command.split())
    assert status == 0 and (printed or (copied / "report.html").exists()), said


@pytest.mark.parametrize("folder", COMMANDS)
def test_a_folder_that_it_finished_is_kept(paramorph, copied, folder):
    before = tables(copied / folder)
    for engine in ("auto", "local"):
        status, table, _ = paramorph(*COMMANDS[folder].split(), "--out", folder, "--engine", engine)
        assert (status, table.split()[-1], tables(copied / folder)) == (0, "kept", before)
    assert paramorph(*COMMANDS[folder].split(), "--out", folder, "--spelling", "fold")[0] == 2


def test_its_words_keep_their_definition(paramorph, copied):
    model = load("learned")
    assert (model.segment("waﬄes").word, model.segment("waﬄes").evidence) == ("waﬄes", "lexicon")
    model.save("again")
    assert load("again").segment("waﬄes") == model.segment("waﬄes")
    paramorph("learn", "counts", "--out", "new")
    assert {"waﬄes", "well-known"} <= set(load("new").words["word"])
    assert load("new").manifest["settings"]["spelling"] == "exact"


def test_a_run_that_it_began_goes_on_under_its_definition(paramorph, copied):
    """The fingerprint is made that of two inputs, as if the release had failed on the second."""
    inputs = ("en=words.txt", "fr=words.txt")
    paramorph("learn", *inputs, "--out", "new", "--no-lexemes")
    file = copied / "learned/en/manifest.json"
    begun = json.loads(file.read_text()) | {"fingerprint": load("new", "en").manifest["fingerprint"]}
    file.write_text(json.dumps(begun))
    assert paramorph("learn", *inputs, "--out", "learned")[1].count("kept") == 1
    assert "waﬄes" in set(load("learned", "fr").words["word"]) - set(load("new", "fr").words["word"])

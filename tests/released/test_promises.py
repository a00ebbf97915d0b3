"""Programs written against a release keep working, and what it wrote opens.

Each release has a folder beside this file. It passes the `program.py` there, and wrote the folders there from the text
there, with its `commands` below; `model` is a pipeline that it saved. `flags.json` lists its flags, and `choices.json`
their choices. None of these may be changed to suit a later release.
"""

import json
import re
import shutil
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, get_args, get_type_hints

import pytest
import typer.main
from pyspark.ml import PipelineModel

from paramorph_spark import load
from paramorph_spark.cli import build_app
from tests.released.first import program as first_program
from tests.released.second import program as second_program
from tests.samples import tables


class Release(NamedTuple):
    program: ModuleType
    commands: dict[str, str]
    """What wrote each folder."""
    other_spelling: str
    """The `--spelling` that the folders were not written with."""
    uses: list[str]
    """Commands that read the dataset `learned`."""


def uses(text, outputs=(), exports=(), groupings=(), others=()):
    """The first release's ways to read a dataset, and those of the choices that came later."""
    outputs = ("split", "morphs", "stem", "base", "lexeme", "tsv", *outputs)
    exports = ("tsv", "jsonl", "clusters", "morfessor", "signatures", *exports)
    groupings = ("stem", "lexeme", *groupings)
    return [
        *(f"segment learned {text} --output {output}" for output in outputs),
        *(f"export learned --to {kind}" for kind in exports),
        *(f"export learned --to {kind} --by {by}" for kind in ("stemmer-override", "solr") for by in groupings),
        *(f"evaluate learned --gold gold --metric {metric} --json" for metric in ("relations", "lemmas", "accuracy")),
        "show learned --top 2",
        "show learned --language en --word walks",
        "report learned",
        *others,
    ]


RELEASES = {
    # Commit dc593fc.
    "first": Release(
        first_program,
        {
            "learned": "learn en=words.txt",
            "counts": "count en=words.txt --tokenizer whitespace",
            "from_counts": "learn counts --method hillclimb --count-by documents",
        },
        "fold",
        uses("words.txt"),
    ),
    # Commit 90d7bdb.
    "second": Release(
        second_program,
        {
            "learned": "learn en=text.txt --context",
            "counts": "count en=text.txt --context",
            "from_counts": "learn counts --method linguistica --no-context --max-words 60",
        },
        "exact",
        uses(
            "text.txt",
            outputs=["terms"],
            exports=["unimorph", "synonyms"],
            groupings=["base"],
            others=[
                *(f"evaluate learned --gold {name} --metric {name}" for name in ("clusters", "suffixes", "boundaries")),
                *(f"show learned --word {word}" for word in ("painter", "camel's")),
                "segment from_counts text.txt --output tsv",
            ],
        ),
    ),
}
GOLD = {
    "gold": "walk\twalk\nwalks\twalk\nwalked\twalk\n",
    "clusters": "walk\nwalks\n\ntalk\ntalks\n",
    "suffixes": "walks\tPRS\ntalks\tPRS\nwalked\tPST\n",
    "boundaries": "walks\twalk s\nwalked\twalk ed\n",
}
HERE = Path(__file__).parent
each_release = pytest.mark.parametrize("name", RELEASES)
first_release, second_release = (pytest.mark.parametrize("name", [name]) for name in ("first", "second"))


@pytest.fixture
def copied(name, tmp_path, monkeypatch):
    shutil.copytree(HERE / name, tmp_path, dirs_exist_ok=True)
    for file, content in GOLD.items():
        (tmp_path / file).write_text(content)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def flags_of(command):
    return {flag for each in command.params for flag in each.opts + each.secondary_opts}


def choices_of(command, flag):
    """The values in the flag's `Literal`. A flag that is a setting has its choices in its help instead."""

    def values(kind):
        return {kind} if isinstance(kind, str) else {value for part in get_args(kind) for value in values(part)}

    (option,) = (each for each in command.params if flag in each.opts)
    if listed := re.search(r"One of: ([^.]+)\.", option.help):
        return set(listed[1].split(", "))
    return values(get_type_hints(command.callback)[option.name])


@each_release
def test_the_program_runs(name, tmp_path):
    RELEASES[name].program.learn_in_python(tmp_path)
    RELEASES[name].program.learn_from_files(tmp_path)


@each_release
def test_the_program_runs_on_spark_and_its_saved_model_loads(name, spark, tmp_path):
    RELEASES[name].program.use_spark_ml(spark, tmp_path)
    RELEASES[name].program.assert_stems(spark, PipelineModel.load(str(HERE / name / "model")))


@each_release
def test_every_flag_is_still_there(name):
    app = typer.main.get_command(build_app())
    for command, flags in json.loads((HERE / name / "flags.json").read_text()).items():
        assert set(flags) <= flags_of(app.commands[command] if command else app)


@second_release
def test_every_choice_is_still_there(name):
    app = typer.main.get_command(build_app())
    for command_and_flag, choices in json.loads((HERE / name / "choices.json").read_text()).items():
        command, flag = command_and_flag.split()
        assert set(choices) <= choices_of(app.commands[command], flag)


@pytest.mark.parametrize(("name", "command"), [(name, use) for name in RELEASES for use in RELEASES[name].uses])
def test_every_command_reads_its_dataset(paramorph, copied, command):
    status, printed, said = paramorph(*command.split())
    assert status == 0 and (printed or (copied / "report.html").exists()), said


@each_release
@pytest.mark.parametrize("folder", ["learned", "counts", "from_counts"])
def test_a_folder_that_it_finished_is_kept(name, paramorph, copied, folder):
    before, command = tables(copied / folder), [*RELEASES[name].commands[folder].split(), "--out", folder]
    for engine in ("auto", "local"):
        status, table, _ = paramorph(*command, "--engine", engine)
        assert (status, table.split()[-1], tables(copied / folder)) == (0, "kept", before)
    assert paramorph(*command, "--spelling", RELEASES[name].other_spelling)[0] == 2


@second_release
def test_its_words_keep_their_stored_analyses_and_its_tables_their_rows(copied):
    stored = tables(copied / "learned")
    load("learned").save("again")
    for model in (load("learned"), load("again")):
        for row in stored["en/words"]:
            analysis = (*(row[key] for key in ("word", "stem", "suffix", "base", "lexeme")), tuple(row["morphs"]))
            assert tuple(model.segment(row["word"])) == (*analysis, "lexicon")
            assert model.morph_kinds(row["word"]) == tuple(row["morph_kinds"])
    for table, rows in tables(copied / "again").items():
        assert all(old.items() <= new.items() for old, new in zip(stored.pop(table, []), rows, strict=True))
    assert not stored


@second_release
def test_its_saved_model_keeps_its_lexemes_and_guesses_as_its_dataset_does(name, spark):
    model, (saved,) = load(HERE / name / "learned"), PipelineModel.load(str(HERE / name / "model")).stages
    unseen = ["zebras", "reopens", "rebaking"]
    rows = spark.createDataFrame([([*model.words["word"], *unseen], "en")], ["tokens", "tag"])
    lexemes = saved.setOutput("lexeme").transform(rows).head().stems
    assert lexemes == [*model.words["lexeme"], *(model.segment(word).lexeme for word in unseen)]


@first_release
def test_its_words_keep_their_definition(paramorph, copied):
    model = load("learned")
    assert (model.segment("waﬄes").word, model.segment("waﬄes").evidence) == ("waﬄes", "lexicon")
    model.save("again")
    assert load("again").segment("waﬄes") == model.segment("waﬄes")
    paramorph("learn", "counts", "--out", "new")
    assert {"waﬄes", "well-known"} <= set(load("new").words["word"])
    assert load("new").manifest["settings"]["spelling"] == "exact"


@first_release
def test_a_run_that_it_began_goes_on_under_its_definition(paramorph, copied):
    """The fingerprint is made that of two inputs, as if the release had failed on the second."""
    inputs = ("en=words.txt", "fr=words.txt")
    paramorph("learn", *inputs, "--out", "new", "--no-lexemes")
    file = copied / "learned/en/manifest.json"
    begun = json.loads(file.read_text()) | {"fingerprint": load("new", "en").manifest["fingerprint"]}
    file.write_text(json.dumps(begun))
    assert paramorph("learn", *inputs, "--out", "learned")[1].count("kept") == 1
    assert "waﬄes" in set(load("learned", "fr").words["word"]) - set(load("new", "fr").words["word"])

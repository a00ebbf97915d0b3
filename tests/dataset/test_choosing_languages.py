import json

import pytest

from paramorph_spark import DatasetError, load
from paramorph_spark.dataset.reading import open_dataset
from tests.made import make_dataset

NAMES = ["ar", "arz-Arab", "my_notes", "pl", "sr-Cyrl", "sr-Latn", "swh-Latn"]


@pytest.fixture(scope="module")
def dataset(tmp_path_factory):
    folder = tmp_path_factory.mktemp("languages")
    for name in NAMES:
        make_dataset(folder, name, ["walk|", "walk|s"])
    return folder


@pytest.mark.parametrize(
    ("wanted", "found"),
    [
        ("sw", ["swh-Latn"]),
        ("pol_Latn", ["pl"]),
        ("ar", ["ar"]),
        ("ara", ["ar", "arz-Arab"]),
        ("sr", ["sr-Cyrl", "sr-Latn"]),
        ("my_notes", ["my_notes"]),
        ("sw, pl", ["pl", "swh-Latn"]),
        (["sw,pl", "swh-Latn", "ar"], ["ar", "pl", "swh-Latn"]),
        (None, NAMES),
    ],
)
def test_an_exact_name_comes_first_and_then_what_the_code_means(dataset, wanted, found):
    assert [each.language for each in open_dataset(dataset, wanted)] == found


@pytest.mark.parametrize(("wanted", "named"), [("pl,de", "de"), ("", "''"), ("pl,", "''"), ("../pl", "../pl")])
def test_a_code_that_finds_nothing_is_an_error(dataset, wanted, named):
    with pytest.raises(DatasetError, match=f"has no language {named}; it has ar, arz-Arab"):
        open_dataset(dataset, wanted)


def test_load_finds_one_language_or_names_the_matches(dataset):
    assert load(dataset, "sw").language == load(dataset / "swh-Latn", "sw").language == "swh-Latn"
    with pytest.raises(DatasetError, match="match sr; choose one of sr-Cyrl, sr-Latn with"):
        load(dataset, "sr")


@pytest.mark.parametrize("flags", [("--language", "sw,pl"), ("--language", "sw", "--language", "pl")])
def test_a_list_or_a_repeated_flag_gives_several(paramorph, dataset, flags):
    rows = paramorph("export", dataset, "--to", "jsonl", *flags)[1].splitlines()
    assert {json.loads(row)["language"] for row in rows} == {"pl", "swh-Latn"}
    shown, page = paramorph("show", dataset, *flags)[1], paramorph("report", dataset, "--out", "-", *flags)[1]
    assert [name for name in NAMES if f"{name}: 2 words" in shown] == ["pl", "swh-Latn"]
    assert [name for name in NAMES if f"<h2>{name} " in page] == ["pl", "swh-Latn"]


@pytest.mark.parametrize("command", ["segment {0} {1}", "export {0} --to clusters", "evaluate {0} --gold {1}"])
def test_a_command_for_one_language_refuses_several(paramorph, dataset, tmp_path, command):
    (tmp_path / "gold").write_text("walk\twalk\nwalks\twalk\n")
    arguments = command.format(dataset, tmp_path / "gold").split()
    assert paramorph(*arguments, "--language", "sw")[0] == 0
    for flags in (["--language", "sr"], ["--language", "sr-Cyrl", "--language", "sr-Latn"]):
        status, _, said = paramorph(*arguments, *flags)
        assert status == 2 and "one of sr-Cyrl, sr-Latn" in said

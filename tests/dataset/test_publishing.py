import json

import pytest
from pyarrow import fs

from paramorph_spark.dataset import publishing
from paramorph_spark.dataset.publishing import open_output
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_tables
from paramorph_spark.errors import DatasetError, InputError
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.settings import Settings
from paramorph_spark.storage import Location


def publish(root, word):
    with open_output(Location.of(root), word, Settings(), overwrite=True) as output:
        output.survey(["en"])
        draft, analysis = output.draft(), Analysis.from_stems(Lexicon([word], [1]), [word])
        output.publish(draft, "en", write_tables(draft, build_tables("en", analysis)), {})


def words(root):
    return open_language(root).table("words")["word"].to_pylist()


@pytest.mark.parametrize("renames", [True, False])
def test_overwriting_keeps_what_we_did_not_write(tmp_path, renames):
    root = (
        tmp_path
        if renames
        else Location(fs.SubTreeFileSystem(str(tmp_path.parent), fs.LocalFileSystem()), tmp_path.name, "s")
    )
    publish(root, "old")
    theirs = [tmp_path / name for name in ("notes", "en/notes", "en/words/_notes")]
    for file in theirs:
        file.write_text("mine")
    publish(root, "new")
    assert words(root) == ["new"]
    assert len(list(tmp_path.glob("*/words/*.parquet"))) == 1
    assert all(file.read_text() == "mine" for file in theirs)


def test_a_run_that_dies_between_its_renames_loses_nothing(tmp_path, monkeypatch):
    publish(tmp_path, "old")
    move = publishing._move
    monkeypatch.setattr(publishing, "_move", lambda a, b: 1 / 0 if a.name.startswith("draft") else move(a, b))
    with pytest.raises(ZeroDivisionError):
        publish(tmp_path, "new")
    assert words(tmp_path) == ["old"]


def test_a_second_run_and_a_foreign_folder_are_refused(tmp_path):
    with (
        open_output(Location.of(tmp_path), "", Settings(), overwrite=False),
        pytest.raises(InputError, match="Another run"),
    ):
        publish(tmp_path, "new")
    (tmp_path / "en").mkdir()
    (tmp_path / "en/manifest.json").write_text("{}")
    with pytest.raises(InputError, match="not written by paramorph"):
        publish(tmp_path, "new")


def test_damaged_and_newer_datasets_get_a_message(tmp_path):
    publish(tmp_path, "word")
    part, manifest = next(tmp_path.glob("en/words/*")), tmp_path / "en/manifest.json"
    for damage, said in [
        (lambda: part.write_bytes(part.read_bytes()[:-20]), "cut off"),
        (part.unlink, "missing"),
        (lambda: manifest.write_text(json.dumps({"format_version": 2})), "upgrade"),
        (lambda: manifest.write_text("{"), "damaged"),
    ]:
        damage()
        with pytest.raises(DatasetError, match=said):
            words(tmp_path)

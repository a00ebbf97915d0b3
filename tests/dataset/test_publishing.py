import json

import pyarrow.parquet as pq
import pytest
from pyarrow import fs

from paramorph_spark.dataset import locking, publishing
from paramorph_spark.dataset.publishing import open_output
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_tables
from paramorph_spark.errors import DatasetError, InputError, ParamorphError
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import Settings


def publish(root, word):
    with open_output(Location.of(root), word, Settings(), overwrite=True) as output:
        output.survey(["en"])
        draft, analysis = output.draft(), Analysis.from_stems(Lexicon([word], [1]), [word])
        output.publish(draft, "en", write_tables(draft, build_tables("en", analysis)), {})


def words(root):
    return open_language(root).table("words")["word"].to_pylist()


def store(folder):
    """A local folder that is written as an object store is."""
    return Location(fs.SubTreeFileSystem(str(folder.parent), fs.LocalFileSystem()), folder.name, "store")


@pytest.fixture
def quick_leases(monkeypatch):
    monkeypatch.setattr(locking, "RENEW_SECONDS", 0.02)


@pytest.mark.parametrize("renames", [True, False])
def test_overwriting_keeps_what_we_did_not_write(tmp_path, renames):
    root = tmp_path if renames else store(tmp_path)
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


def test_on_a_store_a_live_run_is_refused_and_a_dead_one_is_outlasted(tmp_path, quick_leases, monkeypatch):
    root = store(tmp_path)
    with open_output(root, "", Settings(), overwrite=False), pytest.raises(InputError, match="Another run"):
        publish(root, "second")
    monkeypatch.setattr(locking, "STALE_SECONDS", 0.1)
    (tmp_path / ".paramorph/lease-dead").touch()
    (tmp_path / ".paramorph/draft-dead").mkdir()
    publish(root, "third")
    assert (words(root), list((tmp_path / ".paramorph").iterdir())) == (["third"], [])


def test_a_run_that_has_lost_its_lease_touches_nothing(tmp_path):
    theirs = tmp_path / ".paramorph/draft-theirs"
    with open_output(store(tmp_path), "", Settings(), overwrite=False) as output:
        next(tmp_path.glob(".paramorph/lease-*")).unlink()
        theirs.mkdir()
        with pytest.raises(ParamorphError, match="has taken"):
            output.publish(output.draft(), "en", {}, {})
    assert theirs.exists() and not (tmp_path / "en").exists()


def test_on_a_store_the_parts_of_a_run_that_died_before_its_manifest_go(tmp_path, monkeypatch):
    publish(store(tmp_path), "old")
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(publishing, "write_manifest", lambda *_: 1 / 0)
        publish(store(tmp_path), "lost")
    assert words(tmp_path) == ["old"]
    publish(store(tmp_path), "new")
    assert pq.read_table(tmp_path / "en/words")["word"].to_pylist() == ["new"]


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

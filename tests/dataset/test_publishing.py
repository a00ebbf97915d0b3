import itertools
import json
from contextlib import suppress
from dataclasses import replace

import pyarrow.parquet as pq
import pytest
from pyarrow import fs

from paramorph_spark.dataset import locking, replacing
from paramorph_spark.dataset.publishing import open_output
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_tables
from paramorph_spark.errors import DatasetError, InputError, ParamorphError
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import Settings

DISK = fs.LocalFileSystem()


def tables_of(word):
    return build_tables("en", Analysis.from_stems(Lexicon([word], [1]), [word]))


def attempt(output, word):
    draft = output.draft()
    output.publish(draft, "en", write_tables(draft, tables_of(word)), {})


def publish(root, word):
    with open_output(Location.of(root), word, Settings(), overwrite=True) as output:
        output.survey(["en"])
        attempt(output, word)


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


class Killed(BaseException):
    pass


class Watched(fs.FileSystemHandler):
    """The local disk, with a call to `before_change` ahead of each change. As a store, it cannot rename."""

    def __init__(self, renames, before_change):
        self.renames, self.before_change = renames, before_change

    def get_type_name(self):
        return "renaming" if self.renames else "store"

    def get_file_info_selector(self, selector):
        return DISK.get_file_info(selector)

    def create_dir(self, path, recursive):
        DISK.create_dir(path, recursive=recursive)

    def move(self, source, target):
        assert self.renames
        self.before_change()
        DISK.move(source, target)

    def _changing(name):
        return lambda self, *paths: (self.before_change(), getattr(DISK, name)(*paths))[1]

    copy_file, delete_file, delete_dir = map(_changing, ["copy_file", "delete_file", "delete_dir"])
    get_file_info, normalize_path = DISK.get_file_info, DISK.normalize_path
    open_input_file, open_input_stream = DISK.open_input_file, DISK.open_input_stream
    delete_dir_contents = delete_root_dir_contents = open_append_stream = None

    def open_output_stream(self, path, metadata):
        return DISK.open_output_stream(path)


@pytest.fixture(params=[True, False], ids=["disk", "store"])
def interrupted_at_each_step(request, tmp_path, monkeypatch):
    """Replace `old` by `new` again and again, with `event(output)` ahead of another change each time."""
    monkeypatch.setattr(replacing, "renames_folders", lambda _: request.param)

    def folders(event):
        for step in itertools.count():
            root, changes = tmp_path / str(step), itertools.count()
            publish(root, "old")
            (root / "en/notes").write_text("mine")
            with open_output(Location.of(root), "new", Settings(), overwrite=True) as output:
                handler = Watched(request.param, lambda: next(changes) == step and event(output))  # noqa: B023
                watched = replace(output, root=Location(fs.PyFileSystem(handler), str(root), "watched"))
                with suppress(Killed):
                    attempt(watched, "new")
            if next(changes) <= step:
                assert step > 5
                return
            assert (root / "en/notes").read_text() == "mine"
            assert [entry.name for entry in (root / ".paramorph").iterdir()] == ["lock"]
            assert pq.read_table(root / "en/words")["word"].to_pylist() == words(root)
            yield root

    return folders


def test_a_crash_at_any_step_leaves_the_old_language_or_the_new_and_never_both(interrupted_at_each_step):
    def crash(_):
        raise Killed

    found = [words(root) for root in interrupted_at_each_step(crash)]
    assert [word for word, _ in itertools.groupby(found)] == [["old"], ["new"]]


def test_a_second_attempt_at_any_step_does_no_harm(interrupted_at_each_step):
    assert {tuple(words(root)) for root in interrupted_at_each_step(lambda output: attempt(output, "new"))} == {
        ("new",)
    }


def test_an_attempt_that_is_killed_once_its_twin_succeeds_loses_nothing(interrupted_at_each_step):
    def overtake(output):
        attempt(output, "new")
        raise Killed

    assert {tuple(words(root)) for root in interrupted_at_each_step(overtake)} == {("new",)}


@pytest.mark.parametrize("renames", [True, False])
def test_the_parts_of_a_failed_attempt_are_not_published(tmp_path, renames):
    with open_output(Location.of(tmp_path) if renames else store(tmp_path), "", Settings(), overwrite=False) as output:
        draft = output.draft()
        write_tables(draft, tables_of("word"))
        output.publish(draft, "en", write_tables(draft, tables_of("word")), {})
    assert pq.read_table(tmp_path / "en/words")["word"].to_pylist() == ["word"]


def test_a_task_that_outlives_its_run_publishes_nothing(tmp_path):
    with open_output(Location.of(tmp_path / "out"), "", Settings(), overwrite=False) as ended:
        attempt(ended, "first")
    publish(tmp_path / "out", "second")
    with pytest.raises(ParamorphError, match="has taken"):
        attempt(ended, "first")
    assert words(tmp_path / "out") == ["second"]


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

import pytest
from pyarrow import fs

from paramorph_spark.runtime.listing import list_files
from paramorph_spark.runtime.storage import Location

FILES = ["a.txt", "b.txt", "c.csv", "x/a.txt", "x/y/ab.txt", "x/_SUCCESS", ".git/a.txt", "x/.b.txt"]


@pytest.fixture
def folder(tmp_path):
    for name in FILES:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    return tmp_path


@pytest.mark.parametrize("remote", [False, True])
@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("x", "x/a.txt x/y/ab.txt"),
        ("x/_SUCCESS", "x/_SUCCESS"),
        ("*.txt", "a.txt b.txt"),
        ("**/*.txt", "a.txt b.txt x/a.txt x/y/ab.txt"),
        ("**/?.txt", "a.txt b.txt x/a.txt"),
        ("[bc].*", "b.txt c.csv"),
        ("x/*", "x/a.txt x/y/ab.txt"),
        ("**", "a.txt b.txt c.csv x/a.txt x/y/ab.txt"),
    ],
)
def test_globs_match_alike_on_any_file_system(folder, monkeypatch, remote, pattern, expected):
    if remote:
        store = fs.SubTreeFileSystem("/", fs.LocalFileSystem())
        monkeypatch.setattr(Location, "of", lambda path: Location(store, path.lstrip("/"), path))
    found = [(str(listed.file), listed.size) for listed in list_files(f"{folder}/{pattern}")]
    assert found == [(f"{folder}/{name}", len(name)) for name in expected.split()]
    assert list_files(f"{folder}/*.none") is None


def test_a_link_to_a_folder_above_is_not_followed(folder):
    (folder / "x/y/up").symlink_to(folder / "x")
    assert [listed.file.name for listed in list_files(f"{folder}/x")] == ["a.txt", "ab.txt"]

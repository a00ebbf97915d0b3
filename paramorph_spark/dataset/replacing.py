"""Putting a language's files in the place of its old ones, so that neither a crash nor a second attempt does harm.

Each step that is under way has an entry in the work folder, from which `recover` finishes or undoes it.

| `draft-*` | files that are being written |
| `ready-LANGUAGE` | a whole language, about to be renamed into place; only one attempt at a time can have this name |
| `old-LANGUAGE` | the language that it replaces |
| `copying-*-LANGUAGE` | a mark that, on an object store, the language's folder may hold unlisted parts |
"""

import json
import re
import uuid
from collections.abc import Mapping
from contextlib import suppress

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.reading import folder_of
from paramorph_spark.dataset.schemas import MANIFEST, SCHEMAS
from paramorph_spark.dataset.writing import write_manifest
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.windows import rename_patiently

WORK = ".paramorph"
OUR_PART = re.compile(r"part-[0-9a-f]{32}\.parquet")


def new_draft(root: Location) -> Location:
    return root / WORK / f"draft-{uuid.uuid4().hex}"


def renames_folders(location: Location) -> bool:
    """Whether a folder can be renamed in one step. Object stores cannot, and some cannot rename even a file."""
    return location.is_on_a_disk or location.filesystem.type_name == "hdfs"


def put_in_place(root: Location, manifest: Manifest, sources: Mapping[str, Location]) -> None:
    """`sources` has, for each path such as `words/part-….parquet` that the manifest lists, the file to put there."""
    staged = new_draft(root)
    staged.make_folder()
    write_manifest(staged, manifest)
    if renames_folders(root):
        for path, source in sources.items():
            (staged / path.partition("/")[0]).make_folder()
            _move(source, staged / path)
        if _claim(staged, root / WORK / f"ready-{manifest.language}"):
            _rename_into_place(root, manifest.language)
    else:
        _copy_into_place(root, manifest.language, {**sources, MANIFEST: staged / MANIFEST})
    discard(staged)


def recover(root: Location) -> None:
    """Finish or undo whatever a killed run or task left half done. Only the run that has the lock may."""
    for language in _entries(root, "ready"):
        # A task that Spark has given up may still be finishing this itself.
        with suppress(FileNotFoundError):
            _rename_into_place(root, language)
    for language, old in _entries(root, "old").items():
        if (target := folder_of(root, language)).exists():
            _dissolve(old, target)
        else:
            _move(old, target)
    for name, mark in _entries(root, "copying").items():
        _delete_unlisted_parts(folder_of(root, name.partition("-")[2]))
        _delete_file(mark)
    for draft in _entries(root, "draft").values():
        discard(draft)


def discard(folder: Location) -> None:
    """Delete a folder of ours. If a task is still writing there, the next run deletes the rest."""
    with suppress(OSError):
        folder.filesystem.delete_dir(folder.path)


def _entries(root: Location, kind: str) -> dict[str, Location]:
    """The work folder's entries of a kind, by the rest of their names."""
    entries = (root / WORK).children()
    return {entry.name.removeprefix(f"{kind}-"): entry for entry in entries if entry.name.startswith(f"{kind}-")}


def _claim(staged: Location, ready: Location) -> bool:
    """Rename `staged` to `ready`, unless another attempt has. If that one dies, `recover` finishes its work."""
    if ready.exists():
        return False
    try:
        _move(staged, ready)
    except OSError:
        if ready.exists():
            return False
        # The other attempt has come and gone, or else this fails again.
        _move(staged, ready)
    if (ready / staged.name).exists():
        # Where the name is taken, HDFS moves a folder inside.
        discard(ready / staged.name)
        return False
    return True


def _rename_into_place(root: Location, language: str) -> None:
    ready, old, target = root / WORK / f"ready-{language}", root / WORK / f"old-{language}", folder_of(root, language)
    if _listed_parts(ready) == _listed_parts(target):
        # Another attempt has published these parts. No half-deleted folder may bear the name of a whole one.
        spare = new_draft(root)
        _move(ready, spare)
        discard(spare)
        return
    if target.exists():
        _dissolve(old, target)
        _move(target, old)
    _move(ready, target)
    _dissolve(old, target)


def _copy_into_place(root: Location, language: str, sources: Mapping[str, Location]) -> None:
    """The manifest, which is the last of the `sources`, decides. A copy appears in one step, as a write may not."""
    mark, target = root / WORK / f"copying-{uuid.uuid4().hex}-{language}", folder_of(root, language)
    mark.write_bytes(b"")
    for path, source in sources.items():
        if path != MANIFEST:
            (target / path.partition("/")[0]).make_folder()
        source.filesystem.copy_file(source.path, (target / path).path)
    _delete_unlisted_parts(target)
    _delete_file(mark)


def _listed_parts(folder: Location) -> set[str] | None:
    """The paths that a language's manifest lists: none without a manifest, and None if it is damaged."""
    if not (folder / MANIFEST).exists():
        return set()
    try:
        tables = Manifest.from_json(json.loads((folder / MANIFEST).read_bytes())).tables
    except (ValueError, TypeError):
        return None
    return {f"{table}/{name}" for table, parts in tables.items() for name in parts}


def _delete_unlisted_parts(folder: Location) -> None:
    if (listed := _listed_parts(folder)) is None:
        return
    for table in (child for child in folder.children() if child.name in SCHEMAS):
        for part in table.children():
            if OUR_PART.fullmatch(part.name) and f"{table.name}/{part.name}" not in listed:
                _delete_file(part)


def _dissolve(old: Location, new: Location) -> None:
    """Delete our files from a replaced language, and move whatever else is there into its successor."""
    if not old.exists():
        return
    for child in old.children():
        if child.name in SCHEMAS and child.is_folder():
            (new / child.name).make_folder()
            _dissolve(child, new / child.name)
            if not (new / child.name).children():
                discard(new / child.name)
        elif OUR_PART.fullmatch(child.name) or (child.name == MANIFEST and old.name not in SCHEMAS):
            _delete_file(child)
        else:
            _move(child, new / child.name)
    old.filesystem.delete_dir(old.path)


def _move(source: Location, target: Location) -> None:
    rename_patiently(lambda: source.filesystem.move(source.path, target.path))


def _delete_file(file: Location) -> None:
    """Another attempt may have been quicker."""
    with suppress(FileNotFoundError):
        file.filesystem.delete_file(file.path)

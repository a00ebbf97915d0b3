"""Putting finished languages into the output folder: whole or not at all, and deleting only what we wrote."""

import dataclasses
import json
import re
import uuid
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import pyarrow as pa

from paramorph_spark.dataset.locking import locked
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.reading import LanguageDataset, language_folders
from paramorph_spark.dataset.schemas import MANIFEST, SCHEMAS
from paramorph_spark.dataset.writing import write_manifest, write_tables
from paramorph_spark.errors import DatasetError, InputError, ParamorphError
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings.config import load_settings

_WORK = ".paramorph"
_OUR_PART = re.compile(r"part-[0-9a-f]{32}\.parquet")


@dataclasses.dataclass(frozen=True)
class Output:
    """One run's view of the output folder. It pickles, so executors can publish too."""

    root: Location
    identity: dict[str, Any]
    """The fingerprint and settings, as the manifest has them."""
    overwrite: bool
    lock: Location

    def survey(self, languages: Collection[str] | None = None) -> dict[str, LanguageDataset]:
        """The languages that this very command has finished. Refuses a folder that other work stands in the way of.

        Before counting, `languages` is unknown; other work is then in the way unless this command has begun here.
        """
        finished, others = {}, []
        for folder in [] if self.overwrite else language_folders(self.root):
            dataset = LanguageDataset.open(folder)
            if all(getattr(dataset.manifest, key) == value for key, value in self.identity.items()):
                finished[folder.name] = dataset
                for table in dataset.manifest.tables if languages is None and not dataset.has("counts") else ():
                    dataset.table(table)
            else:
                others.append(folder.name)
        if others and (not finished or set(others) & set(languages or ())):
            raise InputError(f"{self.root} holds results of other input or settings; pass --overwrite to replace them.")
        for language in languages or ():
            if _is_foreign(self.root / language, self._renames):
                raise InputError(f"{self.root / language} was not written by paramorph; move it, or change --out.")
        return finished

    def draft(self) -> Location:
        """A new place to write a language. It lies too deep for `DIR/*/words` to match."""
        return self.root / _WORK / f"draft-{uuid.uuid4().hex}"

    def publish(
        self, draft: Location, language: str, files: Mapping[str, Mapping[str, int]], entries: Mapping[str, Any]
    ) -> None:
        target, paths = self.root / language, _paths(files)
        manifest = Manifest.from_json({**self.identity, **entries, "language": language, "tables": files})
        if not all((draft / path).exists() for path in paths):
            raise ParamorphError(f"The executors' files are not in {self.root}; use a folder that all machines share.")
        if not self.lock.exists():
            raise ParamorphError(f"Another run has taken {self.root} from this one; let that run finish.")
        if self._renames:
            write_manifest(draft, manifest)
            retired = self.root / _WORK / f"old-{language}"
            if target.exists():
                _move(target, retired)
            _move(draft, target)
            _dissolve(retired, target)
            return
        # An object store cannot rename a folder, so the manifest decides. After it go the parts that it replaces,
        # and any that a killed run left.
        replaced = [part for table in SCHEMAS for part in (target / table).children() if _OUR_PART.fullmatch(part.name)]
        for path in paths:
            (target / path.split("/")[0]).make_folder()
            _move(draft / path, target / path)
        write_manifest(target, manifest)
        for part in replaced:
            part.filesystem.delete_file(part.path)
        draft.filesystem.delete_dir(draft.path)

    @property
    def _renames(self) -> bool:
        return self.root.filesystem.type_name in ("local", "hdfs")


@contextmanager
def open_output(root: Location, fingerprint: str, settings: Any, *, overwrite: bool) -> Iterator[Output]:
    """Take the folder for one run, and clear up after any run that was killed."""
    work = root / _WORK
    with ExitStack() as stack:
        try:
            new = not root.exists()
            work.make_folder()
            lock = stack.enter_context(locked(work))
            stack.callback(_clear_up, root, lock, remove_if_empty=new and root.is_local)
            _clear_up(root, lock)
        except BlockingIOError:
            raise InputError(f"Another run is writing to {root}; wait for it, or change --out.") from None
        except OSError as error:
            cause = str(error).rpartition("] ")[2]
            raise InputError(f"Cannot write to {root} ({cause}); give --out a folder that you may write to.") from None
        yield Output(root, {"fingerprint": fingerprint, "settings": dataclasses.asdict(settings)}, overwrite, lock)


def save_language(root: Location, manifest: Manifest, tables: Mapping[str, pa.Table], *, overwrite: bool) -> None:
    """Write a language that is in memory into the dataset at `root`."""
    if not overwrite and (root / manifest.language).exists():
        raise DatasetError(f"{root / manifest.language} exists; pass overwrite=True to replace it.")
    with open_output(root, manifest.fingerprint, load_settings(**manifest.settings), overwrite=True) as output:
        output.survey([manifest.language])
        draft = output.draft()
        output.publish(draft, manifest.language, write_tables(draft, tables), manifest.to_json())


def _clear_up(root: Location, lock: Location, *, remove_if_empty: bool = False) -> None:
    if not lock.exists():
        return
    for left in (root / _WORK).children():
        kind, _, language = left.name.partition("-")
        if kind == "draft":
            left.filesystem.delete_dir(left.path)
        elif kind == "old":
            (_dissolve if (root / language).exists() else _move)(left, root / language)
    if remove_if_empty and [child.name for child in root.children()] == [_WORK]:
        root.filesystem.delete_dir(root.path)


def _paths(files: Mapping[str, Mapping[str, int]]) -> list[str]:
    return [f"{table}/{name}" for table, parts in files.items() if table in SCHEMAS for name in parts]


def _move(source: Location, target: Location) -> None:
    source.filesystem.move(source.path, target.path)


def _is_foreign(folder: Location, renames: bool) -> bool:
    if not (folder / MANIFEST).exists():
        return folder.exists() and (not folder.is_folder() or (renames and bool(folder.children())))
    with suppress(ValueError, TypeError):
        return "format_version" not in json.loads((folder / MANIFEST).read_bytes())
    return not any(_OUR_PART.fullmatch(part.name) for table in folder.children() for part in table.children())


def _dissolve(old: Location, new: Location) -> None:
    """Delete our files from a replaced language, and move whatever else is there into its successor."""
    if not old.exists():
        return
    for child in old.children():
        if child.name in SCHEMAS and child.is_folder():
            (new / child.name).make_folder()
            _dissolve(child, new / child.name)
            if not (new / child.name).children():
                new.filesystem.delete_dir((new / child.name).path)
        elif _OUR_PART.fullmatch(child.name) or (child.name == MANIFEST and old.name not in SCHEMAS):
            child.filesystem.delete_file(child.path)
        else:
            _move(child, new / child.name)
    old.filesystem.delete_dir(old.path)

"""Putting finished languages into the output folder: whole or not at all, and deleting only what we wrote."""

import dataclasses
import hashlib
import json
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import pyarrow as pa

from paramorph_spark.dataset.locking import locked
from paramorph_spark.dataset.manifest import Manifest, TableFiles
from paramorph_spark.dataset.reading import LanguageDataset, folder_of, language_folders, language_of
from paramorph_spark.dataset.replacing import OUR_PART, WORK, discard, new_draft, put_in_place, recover, renames_folders
from paramorph_spark.dataset.schemas import MANIFEST
from paramorph_spark.dataset.writing import write_tables
from paramorph_spark.errors import DatasetError, InputError, ParamorphError
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.threads import in_parallel
from paramorph_spark.settings.config import load_settings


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
        standing = [] if self.overwrite else language_folders(self.root)
        for folder in standing:
            dataset = LanguageDataset.open(folder)
            if not dataset.manifest.is_made_by(**self.identity):
                others.append(language_of(folder))
                continue
            finished[language_of(folder)] = dataset
            if languages is None:
                _check_readable(dataset)
        if others and (not finished or set(others) & set(languages or ())):
            raise InputError(f"{self.root} holds results of other input or settings; pass --overwrite to replace them.")
        for language in languages or ():
            if _is_foreign(folder := folder_of(self.root, language)):
                raise InputError(f"{folder} was not written by paramorph; move it, or change --out.")
        return finished

    def draft(self) -> Location:
        """A new place to write a language. It lies too deep for `DIR/*/words` to match."""
        return new_draft(self.root)

    def publish(self, draft: Location, language: str, files: TableFiles, entries: Mapping[str, Any]) -> None:
        """Make the listed `files` of a draft the language's tables. Whatever else the draft holds is dropped.

        Spark may run a task twice, even at once. All attempts of a run give a part the same name, so it is safe to.
        """
        parts = {
            (table, name): self._part_name(language, table, number)
            for table in files
            for number, name in enumerate(files[table])
        }
        tables = {table: {parts[table, name]: rows for name, rows in files[table].items()} for table in files}
        manifest = Manifest.from_json({**self.identity, **entries, "language": language, "tables": tables})
        if not self.lock.exists():
            raise ParamorphError(f"Another run has taken {self.root} from this one; let that run finish.")
        sources = {f"{table}/{final}": draft / table / name for (table, name), final in parts.items()}
        if not all(source.exists() for source in sources.values()):
            raise ParamorphError(f"The executors' files are not in {self.root}; use a folder that all machines share.")
        put_in_place(self.root, manifest, sources)
        discard(draft)

    def _part_name(self, language: str, table: str, number: int) -> str:
        digest = hashlib.sha256(f"{self.lock.name}/{language}/{table}/{number}".encode()).hexdigest()
        return f"part-{digest[:32]}.parquet"


@contextmanager
def open_output(root: Location, fingerprint: str, settings: Any, *, overwrite: bool) -> Iterator[Output]:
    """Take the folder for one run, and clear up after any run that was killed."""
    work = root / WORK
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
    if not overwrite and (folder := folder_of(root, manifest.language)).exists():
        raise DatasetError(f"{folder} exists; pass overwrite=True to replace it.")
    with open_output(root, manifest.fingerprint, load_settings(**manifest.settings), overwrite=True) as output:
        output.survey([manifest.language])
        draft = output.draft()
        output.publish(draft, manifest.language, write_tables(draft, tables), manifest.to_json())


def _check_readable(dataset: LanguageDataset) -> None:
    """A damaged language must not pass as finished. Counts may be too large to read for that."""
    if not dataset.has("counts"):
        in_parallel(dataset.table, dataset.manifest.tables)


def _clear_up(root: Location, lock: Location, *, remove_if_empty: bool = False) -> None:
    if not lock.exists():
        return
    recover(root)
    if remove_if_empty and [child.name for child in root.children()] == [WORK]:
        discard(root)


def _is_foreign(folder: Location) -> bool:
    if not (folder / MANIFEST).exists():
        return folder.exists() and (not folder.is_folder() or (renames_folders(folder) and bool(folder.children())))
    with suppress(ValueError, TypeError):
        return "format_version" not in json.loads((folder / MANIFEST).read_bytes())
    return not any(OUR_PART.fullmatch(part.name) for table in folder.children() for part in table.children())

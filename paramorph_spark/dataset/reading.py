"""Open a dataset, and say what is wrong with one that cannot be opened."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.schemas import FORMAT_VERSION, LATER_COLUMNS, MANIFEST, SCHEMAS
from paramorph_spark.errors import DatasetError
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.windows import allowed_name, intended_name, is_windows
from paramorph_spark.text.languages import NAME, selects

Wanted = str | Sequence[str] | None
"""The values of `--language`: names or codes, alone or joined by commas. None asks for every language."""

_REMEDY = "restore it from a copy, or make it again with --overwrite"


@dataclass(frozen=True)
class LanguageDataset:
    """One complete language."""

    folder: Location
    manifest: Manifest

    @classmethod
    def open(cls, folder: Location) -> LanguageDataset:
        file = folder / MANIFEST
        try:
            manifest = json.loads(file.read_bytes())
        except (OSError, ValueError) as error:
            raise DatasetError(f"{file} is damaged ({error}); {_REMEDY}.") from None
        version = manifest.get("format_version") if isinstance(manifest, dict) else None
        if isinstance(version, int) and version > FORMAT_VERSION:
            raise DatasetError(
                f"{folder} is in format {version}, and this version reads up to format {FORMAT_VERSION}; "
                "upgrade paramorph-spark."
            )
        if version != FORMAT_VERSION or "tables" not in manifest:
            raise DatasetError(f"{file} is damaged, or is not the manifest of a paramorph dataset; {_REMEDY}.")
        try:
            return cls(folder, Manifest.from_json(manifest))
        except ValueError as error:
            raise DatasetError(f"{file} is damaged ({error}); {_REMEDY}.") from None

    @property
    def language(self) -> str:
        return self.manifest.language

    def has(self, table: str) -> bool:
        return table in self.manifest.tables

    def row_count(self, table: str) -> int:
        return sum(self._files(table).values())

    def table(self, name: str, columns: Sequence[str] | None = None) -> pa.Table:
        """Read the files that the manifest lists, checking their pages and their number of rows."""
        parts = []
        for file_name, rows in self._files(name).items():
            file = self.folder / name / file_name
            if not file.exists():
                raise DatasetError(f"{file} is missing; {_REMEDY}.")
            try:
                with file.filesystem.open_input_file(file.path) as stream:
                    whole = pq.ParquetFile(stream, page_checksum_verification=True)
                    wanted = list(columns or SCHEMAS[name].names)
                    parts.append(_read_columns(whole, name, wanted))
            except (OSError, KeyError, ValueError, pa.ArrowException):
                raise DatasetError(f"{file} is cut off or damaged; {_REMEDY}.") from None
            if parts[-1].num_rows != rows:
                raise DatasetError(f"{file} has {parts[-1].num_rows} rows in place of {rows}; {_REMEDY}.")
        return pa.concat_tables(parts)

    def _files(self, table: str) -> Mapping[str, int]:
        if not self.has(table):
            remedy = "; it holds counts, so run `paramorph learn` on it first" if self.has("counts") else ""
            raise DatasetError(f"{self.folder} has no table {table}{remedy}.")
        return self.manifest.tables[table]


def _read_columns(file: pq.ParquetFile, table_name: str, wanted: list[str]) -> pa.Table:
    schema, later = SCHEMAS[table_name], LATER_COLUMNS.get(table_name, ())
    lacking = [name for name in wanted if name in later and name not in file.schema_arrow.names]
    table = file.read([name for name in wanted if name not in lacking])
    for name in lacking:
        table = table.append_column(schema.field(name), pa.nulls(len(table), schema.field(name).type))
    return table.select(wanted)


def folder_of(root: Location, language: str) -> Location:
    """Where a language belongs. A folder that was named on Windows keeps its name on any system."""
    allowed = root / allowed_name(language)
    return allowed if allowed.name == language or is_windows() or allowed.exists() else root / language


def language_of(folder: Location) -> str:
    return intended_name(folder.name)


def language_folders(root: Location) -> list[Location]:
    """The folders under `root` that have a manifest."""
    visible = (child for child in root.children() if not child.name.startswith((".", "_")))
    return [child for child in visible if child.is_folder() and (child / MANIFEST).exists()]


def open_dataset(path: str | os.PathLike[str] | Location, language: Wanted = None) -> list[LanguageDataset]:
    """All complete languages at `path`, or those that `language` finds. `path` may be one language's own folder."""
    return [LanguageDataset.open(folder) for folder in _find_folders(Location.of(path), language)]


def open_language(path: str | os.PathLike[str] | Location, language: Wanted = None) -> LanguageDataset:
    """One language, which need not be named where the dataset has no other."""
    first, *others = folders = _find_folders(root := Location.of(path), language)
    if others:
        matching = f" that match {', '.join(_codes(language))}" if language else ""
        names = ", ".join(language_of(folder) for folder in folders)
        raise DatasetError(f"{root} has several languages{matching}; choose one of {names} with --language.")
    return LanguageDataset.open(first)


def _find_folders(root: Location, language: Wanted) -> list[Location]:
    """In the dataset's order, and each once."""
    if not root.is_folder():
        raise DatasetError(f"There is no folder {root}; give the --out folder of `paramorph learn`.")
    folders = [root] if (root / MANIFEST).exists() else language_folders(root)
    if not folders:
        raise DatasetError(f"{root} holds no complete language (no {MANIFEST}); run `paramorph learn` to finish it.")
    if language is None:
        return folders
    names = [language_of(folder) for folder in folders]
    matches = {code: _names_meant_by(code, names) for code in _codes(language)}
    if missing := [code or "''" for code, found in matches.items() if not found]:
        raise DatasetError(f"{root} has no language {', '.join(missing)}; it has {', '.join(names)}.")
    return [folder for folder in folders if any(language_of(folder) in found for found in matches.values())]


def _codes(language: str | Sequence[str]) -> list[str]:
    lists = [language] if isinstance(language, str) else language
    return [code.strip() for listed in lists for code in listed.split(",")]


def _names_meant_by(code: str, names: Sequence[str]) -> list[str]:
    """The exact name alone, so that `sr` can be had beside `sr-Latn`; or else all that `--languages` would take."""
    if code in names:
        return [code]
    return [name for name in names if NAME.fullmatch(code) and selects(code, name)]

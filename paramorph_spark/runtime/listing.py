"""The files that a path, a folder or a glob names. A folder on another machine is listed in one call."""

import fnmatch
import glob
import os
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pyarrow import fs

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.stores import Uri

_FIXED_FOLDER_AND_PATTERN = re.compile(r"([^*?\[]*)/(.*[*?\[].*)")


class Listed(NamedTuple):
    file: Location
    size: int
    modified: int | None
    """In nanoseconds."""


def list_files(path: str) -> list[Listed] | None:
    """The files by path, or None if the path names nothing. An existing path wins over its reading as a glob.

    In folders and globs, names that start with `.` or `_` are passed over.
    """
    whole = Location.of(path)
    try:
        found = _existing(whole)
        if found is None:
            found = (_local_matches(path, whole) if whole.is_local else _remote_matches(whole)) or None
    except OSError as error:
        raise InputError(f"Cannot list {whole}: {error}.") from None
    return found and sorted(found, key=lambda listed: listed.file.path)


def _existing(place: Location) -> list[Listed] | None:
    info = place.info()
    if info.type == fs.FileType.NotFound:
        return None
    if info.type != fs.FileType.Directory:
        return [Listed(place, info.size or 0, info.mtime_ns)]
    if place.is_local:
        return list(_walk(place, ()))
    return [listed for names, listed in _all_below(place) if all(map(_is_visible, names))]


def _walk(folder: Location, above: tuple[str, ...]) -> Iterator[Listed]:
    """A local folder is listed level by level, so that hidden folders are never entered, nor a link to one `above`."""
    if (real := os.path.realpath(folder.path)) in above:
        return
    for entry in list(os.scandir(folder.path)):
        if not _is_visible(entry.name):
            continue
        if entry.is_dir():
            yield from _walk(folder / entry.name, (*above, real))
        elif entry.is_file():
            yield Listed(folder / entry.name, entry.stat().st_size, entry.stat().st_mtime_ns)


def _all_below(folder: Location) -> Iterator[tuple[list[str], Listed]]:
    """Each file, with the names on the way from the folder to it."""
    for info in folder.filesystem.get_file_info(fs.FileSelector(folder.path, recursive=True, allow_not_found=True)):
        if info.type == fs.FileType.File:
            relative = info.path.removeprefix(folder.path).lstrip("/")
            yield relative.split("/"), Listed(folder / relative, info.size or 0, info.mtime_ns)


def _local_matches(path: str, whole: Location) -> list[Listed]:
    # The working folder's name is no part of the pattern.
    pattern = whole.path if Uri.parse(path) else os.path.expanduser(path)
    matches = [match for match in glob.glob(pattern, recursive=True) if _is_visible(os.path.basename(match))]
    found = (listed for match in matches for listed in _existing(Location.of(os.path.normpath(match))) or [])
    return list({listed.file.path: listed for listed in found}.values())


def _remote_matches(whole: Location) -> list[Listed]:
    if not (parts := _FIXED_FOLDER_AND_PATTERN.match(whole.path)):
        return []
    folder = Location(whole.filesystem, parts[1], whole.label.removesuffix(parts[2]))
    return [listed for names, listed in _all_below(folder) if _matches(parts[2].split("/"), names)]


def _matches(patterns: Sequence[str], names: Sequence[str]) -> bool:
    """Whether a glob names a file, or a folder that the file is seen in. Both come split at their slashes."""
    if not patterns:
        return all(map(_is_visible, names))
    if not names:
        return False
    pattern, name = patterns[0], names[0]
    if name.startswith(".") and not pattern.startswith("."):
        return pattern == "**" and _matches(patterns[1:], names)
    if pattern == "**":
        return _matches(patterns[1:], names) or _matches(patterns, names[1:])
    is_seen = len(patterns) > 1 or _is_visible(name)
    return is_seen and fnmatch.fnmatchcase(name, pattern) and _matches(patterns[1:], names[1:])


def _is_visible(name: str) -> bool:
    return not name.startswith((".", "_"))

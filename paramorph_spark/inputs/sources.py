"""What the INPUT arguments name: files, folders, globs, count folders and `wordfreq` lists."""

import fnmatch
import glob
import hashlib
import importlib.metadata
import os
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from paramorph_spark.dataset.reading import LanguageDataset, language_folders
from paramorph_spark.dataset.schemas import MANIFEST
from paramorph_spark.errors import InputError
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import check_encoding
from paramorph_spark.text.languages import NAME, checked_name, wanted_languages

SMALL_INPUT_BYTES = 16 << 20
"""Up to this size, counting on the driver is over before an executor's Python has started."""


@dataclass(frozen=True)
class Source:
    file: Location
    language: str | None
    """The language that the user or a count folder gave it."""
    size: int
    format: str | None = None
    """`wordfreq` or `counts`, which need no detection."""


@dataclass(frozen=True)
class Sources:
    sources: list[Source]
    fingerprint: str
    """Independent of order. It covers the content of small input, and the name, size and time of large."""

    @property
    def size(self) -> int:
        return sum(source.size for source in self.sources)

    @property
    def bulk(self) -> bool:
        return self.size > SMALL_INPUT_BYTES

    def all_in(self, languages: Collection[str]) -> bool:
        """Whether it is known, without reading them, that the sources hold no other language."""
        return bool(self.sources) and all(source.language in languages for source in self.sources)


def find_sources(inputs: Sequence[str], settings: CountSettings) -> Sources:
    checked_name(settings.language)
    wanted_languages(settings.languages)
    check_encoding(settings.encoding)
    found = {(s.file.path, s.language): s for argument in inputs for s in _expand(str(argument))}
    sources = sorted(found.values(), key=lambda source: (source.file.path, source.language or ""))
    small = not Sources(sources, "").bulk
    marks = sorted(f"{source.language}:{_mark(source, small)}" for source in sources)
    return Sources(sources, hashlib.sha256("\n".join(marks).encode()).hexdigest())


def _mark(source: Source, small: bool) -> str:
    if source.format == "wordfreq":
        return f"wordfreq {importlib.metadata.version('wordfreq')}"
    file = source.file / MANIFEST if source.format == "counts" else source.file
    try:
        if small or source.format == "counts":
            return hashlib.sha256(file.read_bytes()).hexdigest()
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error}.") from None
    return f"{file.name!a} {source.size} {file.info().mtime_ns}"


def _expand(argument: str) -> Iterator[Source]:
    language, path = None, argument
    if not (exists := Location.of(argument).exists()) and argument.startswith("wordfreq:"):
        yield from _wordfreq(argument.removeprefix("wordfreq:"))
        return
    name, equals, rest = argument.partition("=")
    if not exists and equals and NAME.fullmatch(name):
        language, path = name, rest
    matches = _matches(path) if path else []
    if not matches:
        raise InputError(f"There is no file or folder {Location.of(path) if path else argument}; check the path.")
    for match in matches:
        yield from _walk(match, language)


def _matches(path: str) -> list[Location]:
    if (whole := Location.of(path)).exists():
        return [whole]
    if whole.is_local:
        # The working folder's name is no part of the pattern.
        written = whole.path if path.lower().startswith("file:/") else os.path.expanduser(path)
        return [Location.of(match) for match in sorted(glob.glob(written, recursive=True)) if _visible(match)]
    if not (pattern := re.match(r"([^*?\[]*)/(.*[*?\[].*)", whole.path)):
        return []
    found = [Location(whole.filesystem, pattern[1], whole.label.removesuffix(pattern[2]))]
    for part in pattern[2].split("/"):
        found = [c for folder in found for c in folder.children() if fnmatch.fnmatchcase(c.name, part)]
    return [match for match in found if _visible(match.path)]


def _visible(path: str) -> bool:
    return not path.rpartition("/")[2].startswith((".", "_"))


def _walk(place: Location, language: str | None) -> Iterator[Source]:
    if not place.is_folder():
        yield Source(place, language, place.info().size or 0)
        return
    folders = [place] if (place / MANIFEST).exists() else language_folders(place)
    if folders and b'"format_version"' in (folders[0] / MANIFEST).read_bytes():
        for dataset in map(LanguageDataset.open, folders):
            rows = dataset.row_count("words" if dataset.has("words") else "counts")
            yield Source(dataset.folder, language or dataset.language, 10 * rows, "counts")
        return
    for child in place.children():
        if _visible(child.path):
            yield from _walk(child, language)


def _wordfreq(codes: str) -> Iterator[Source]:
    try:
        import wordfreq
    except ImportError:
        raise InputError("wordfreq: inputs need the wordfreq package; run `pip install wordfreq`.") from None
    available = wordfreq.available_languages()
    for code in sorted(available) if codes == "all" else codes.split(","):
        if code not in available:
            raise InputError(f"wordfreq has no language {code!r}; it has {', '.join(sorted(available))}.")
        yield Source(Location.of(f"wordfreq:{code}"), code, Location.of(available[code]).info().size, "wordfreq")

"""What the INPUT arguments name: files, folders, globs, count folders and `wordfreq` lists."""

import glob
import hashlib
import importlib.metadata
import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.dataset.schemas import MANIFEST, SCHEMAS
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.formats import counts, wordfreq
from paramorph_spark.inputs.paths import is_side_file, language_from_path, language_partitions, why_passed_over
from paramorph_spark.inputs.pipes import is_a_pipe, saved
from paramorph_spark.inputs.report import ReadingReport
from paramorph_spark.runtime.listing import Listed, list_files
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.languages import NAME

HASHED_BYTES = 16 << 20
"""Input up to this size is known by its content, and larger input by its files' names, sizes and times."""
WORDFREQ = "wordfreq:"
_COUNTED_WORD_BYTES = 10
_PART = re.compile(rf"(?P<folder>.*)/({'|'.join(SCHEMAS)})/part-[0-9a-f]{{32}}\.parquet")


@dataclass(frozen=True)
class Source:
    file: Location
    language: str | None
    """The language that the user or a count folder gave it."""
    size: int
    modified: int | None = None
    dataset: LanguageDataset | None = None
    """For a language of a folder that we wrote."""
    is_wordfreq: bool = False
    is_side_file: bool = False
    piped: str = ""
    """For what came through a pipe, the hash of its content. Only this machine has its file."""


@dataclass(frozen=True)
class Sources:
    sources: list[Source]
    fingerprint: str
    """It does not depend on the order of the arguments."""
    report: ReadingReport = field(default_factory=ReadingReport)
    """What there is to say before any file is read."""

    @property
    def named_languages(self) -> set[str]:
        return {source.language for source in self.sources if source.language}

    def all_in(self, languages: Collection[str]) -> bool:
        """Whether it is known, without reading them, that the sources hold no other language."""
        return bool(self.sources) and all(source.language in languages for source in self.sources)


def find_sources(
    inputs: Sequence[str | os.PathLike[str]],
    settings: CountSettings,
    out: Location | None = None,
    held: ExitStack | None = None,
) -> Sources:
    """What a run has written to `out` is never its input. What pipes gave can be read for as long as `held` is open."""
    report = ReadingReport()
    expanded = (source for argument in inputs for source in _expand(os.fspath(argument), settings, out, report, held))
    # A side file that is also named on its own is read.
    in_order = sorted(expanded, key=lambda source: (source.file.path, source.language or "", not source.is_side_file))
    sources = list({(source.file.path, source.language): source for source in in_order}.values())
    for source in sources:
        if source.is_side_file:
            report.readings.add(why_passed_over(source.file.name), str(source.file))
    return Sources([source for source in sources if not source.is_side_file], _fingerprint(sources, settings), report)


def _fingerprint(sources: list[Source], settings: CountSettings) -> str:
    """Finished folders hold this hash, so what goes into it can never change."""
    is_small = sum(source.size for source in sources) <= HASHED_BYTES
    marks = sorted(
        f"{each.language}:{_mark(each, is_small, settings)}{_mark_of_path(each, settings)}" for each in sources
    )
    return hashlib.sha256("\n".join(marks).encode()).hexdigest()


def _mark(source: Source, is_small: bool, settings: CountSettings) -> str:
    if source.is_wordfreq:
        return f"wordfreq {importlib.metadata.version('wordfreq')}"
    if source.piped:
        return source.piped
    if not is_small and not source.dataset:
        return f"{source.file.name!a} {source.size} {source.modified}"
    file = source.file / MANIFEST if source.dataset else source.file
    try:
        return hashlib.sha256(file.read_bytes()).hexdigest()
    except OSError as error:
        if settings.on_error == "skip":
            return "unreadable"
        raise InputError(f"Cannot read {file}: {error}.") from None


def _mark_of_path(source: Source, settings: CountSettings) -> str:
    if source.language:
        return ""
    from_path = language_from_path([str(source.file), source.file.path], replace(settings, word_definition=1))
    said = [from_path, *language_partitions(source.file.path, settings).values()]
    return "".join(f" {value!a}" for value in said if value)


def _expand(
    argument: str, settings: CountSettings, out: Location | None, report: ReadingReport, held: ExitStack | None
) -> Iterator[Source]:
    language, path = None, argument
    name, equals, rest = argument.partition("=")
    if argument.startswith(WORDFREQ) and not os.path.exists(argument):
        yield from _wordfreq(argument.removeprefix(WORDFREQ))
        return
    if equals and NAME.fullmatch(name) and not (os.path.exists(argument) or _is_partition_glob(argument)):
        language, path = name, rest
    if held is not None and is_a_pipe(path):
        copy = saved(path, held)
        yield Source(copy.file, language, copy.size, piped=copy.digest)
        return
    if not path or (files := list_files(path)) is None:
        raise InputError(f"There is no file or folder {Location.of(path) if path else argument}; check the path.")
    if len(files) == 1 and files[0].file.path == Location.of(path).path:
        yield Source(files[0].file, language, files[0].size, files[0].modified)
        return
    datasets, files = _split_off_datasets(files)
    if out is not None:
        datasets, files = _without_output(datasets, files, Location.of(path), out)
    for dataset in datasets:
        size = _COUNTED_WORD_BYTES * dataset.row_count(counts.table_of(dataset))
        yield Source(dataset.folder, language or dataset.language, size, dataset=dataset)
        if files:
            report.doubts.add("its counts are added to the files beside it; if they came from those, move it", path)
    neighbours = {listed.file.path for listed in files}
    side_files = {path for path in neighbours if is_side_file(path, neighbours, settings)}
    for file, size, modified in files:
        is_passed_over = file.path in side_files and bool(datasets or side_files != neighbours)
        yield Source(file, language, size, modified, is_side_file=is_passed_over)


def _is_partition_glob(argument: str) -> bool:
    """`language=*/part-*` is a glob of partition folders, where there are any, and not `LANG=PATH`."""
    return bool(re.search(r"[*?\[]", argument)) and bool(glob.glob(argument))


def _split_off_datasets(files: list[Listed]) -> tuple[list[LanguageDataset], list[Listed]]:
    """The languages that we wrote, and the files that are no part of one."""
    datasets = {}
    for file in (listed.file for listed in files if listed.file.name == MANIFEST):
        if b'"format_version"' in file.read_bytes():
            folder = Location(file.filesystem, os.path.dirname(file.path), os.path.dirname(file.label) or ".")
            datasets[folder.path] = LanguageDataset.open(folder)
    return list(datasets.values()), [listed for listed in files if _folder_of_ours(listed.file) not in datasets]


def _folder_of_ours(file: Location) -> str | None:
    """The language's folder, for a file with a name that we give."""
    if file.name == MANIFEST:
        return os.path.dirname(file.path)
    return part["folder"] if (part := _PART.fullmatch(file.path)) else None


def _without_output(
    datasets: list[LanguageDataset], files: list[Listed], argument: Location, out: Location
) -> tuple[list[LanguageDataset], list[Listed]]:
    def is_replaced(dataset: LanguageDataset) -> bool:
        return (out / dataset.folder.name).is_within(dataset.folder) and dataset.folder.is_within(out)

    replaced = list(filter(is_replaced, datasets))
    others = [dataset for dataset in datasets if not is_replaced(dataset)]
    # A killed run may have left parts with no manifest.
    files = [listed for listed in files if not (_PART.fullmatch(listed.file.path) and listed.file.is_within(out))]
    holds_counts = argument.is_within(out) and any(dataset.has("counts") for dataset in replaced)
    if replaced and (holds_counts or not (others or files)):
        raise InputError(f"The input {argument} would be replaced by the output; give --out another folder.")
    return others, files


def _wordfreq(codes: str) -> Iterator[Source]:
    available = wordfreq.available_lists()
    for code in sorted(available) if codes == "all" else codes.split(","):
        if code not in available:
            raise InputError(f"wordfreq has no language {code!r}; it has {', '.join(sorted(available))}.")
        place = replace(Location.of(available[code]), label=WORDFREQ + code)
        yield Source(place, code, available[code].stat().st_size, is_wordfreq=True)

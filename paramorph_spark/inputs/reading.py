"""Reading one piece of the input: through its archives, by its format, and under its language."""

import dataclasses
import functools
import posixpath
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import pyarrow as pa

from paramorph_spark.errors import DamageError, InputError, UnreadableError
from paramorph_spark.inputs.archives import Allowance, Member, is_archive, members
from paramorph_spark.inputs.columns import LANGUAGE_NAMES, find_column, script_column
from paramorph_spark.inputs.detection import detect_format
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import counts, wordfreq
from paramorph_spark.inputs.paths import (
    codes_in,
    depends_on_neighbours,
    is_side_file,
    language_from_path,
    language_partitions,
    why_passed_over,
)
from paramorph_spark.inputs.pieces import Piece
from paramorph_spark.inputs.records import TEXT, Records
from paramorph_spark.inputs.report import SKIP_REMEDY, ReadingReport
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import MAX_LINE


def read_piece(piece: Piece, settings: CountSettings, report: ReadingReport) -> Iterator[Records]:
    source = piece.source
    if source.dataset:
        report.readings.add("counts", str(source.file))
        batches = counts.read(source.dataset, settings)
    elif source.is_wordfreq and source.language:
        report.readings.add("word frequencies", str(source.file))
        batches = wordfreq.read(source.language)
    else:
        yield from _FileReader(piece, settings, report).read()
        return
    yield from (batch._replace(language=source.language) for batch in batches)


class _FileReader:
    def __init__(self, piece: Piece, settings: CountSettings, report: ReadingReport) -> None:
        self._source, self._span, self._settings, self._report = piece.source, piece.span, settings, report
        self._name = str(piece.source.file)
        self._allowance = Allowance(self._name, piece.source.size)

    def read(self) -> Iterator[Records]:
        with self._minding_errors(self._name), self._source.file.open() as stream:
            # What the file's own compression gives is limited apart from the members of an archive in it.
            watch = Allowance(self._name, self._source.size).counted
            yield from self._records(self._open(self._name, stream, span=self._span, watch=watch))

    def _open(self, name: str, stream: object, **details: Any) -> InputFile:
        whole_path = self._source.file.path + name.removeprefix(self._name)
        language = self._source.language or language_from_path([name, whole_path], self._settings)
        partitions = language_partitions(whole_path, self._settings)
        sibling = functools.partial(self._read_sibling, name)
        return InputFile(
            name,
            stream,
            self._settings,
            self._report,
            partitions=partitions,
            language=language,
            read_sibling=sibling,
            **details,
        )

    def _records(self, file: InputFile) -> Iterator[Records]:
        if is_archive(file):
            yield from self._records_of_members(file)
            return
        if self._settings.language_from_path and not file.language:
            file.doubt("--language-from-path finds no language in this path; check the pattern")
        tag = _partition_tag(file)
        is_untagged = False
        for batch in detect_format(file).read(file):
            if batch.tags is None and file.partitions:
                batch = batch._replace(tags=pa.repeat(pa.scalar(tag, TEXT), len(batch.texts)))
            is_untagged = batch.tags is None and not file.language
            yield batch._replace(language=file.language)
        if is_untagged and file.announces:
            self._report.untagged.add(" ".join(codes_in(file.name)), file.name)

    def _records_of_members(self, archive: InputFile) -> Iterator[Records]:
        for path, stream, kind in members(archive, self._allowance):
            name = f"{archive.name}/{path}"
            if kind != "xlsx" and any(part.startswith((".", "_")) and part != ".." for part in path.split("/")):
                continue
            neighbours = self._all_members if depends_on_neighbours(path) and not archive.within else {path}
            if kind != "xlsx" and is_side_file(path, neighbours, self._settings):
                self._report.readings.add(why_passed_over(path), name)
                continue
            with self._minding_errors(name):
                within = (*archive.within, kind)
                yield from self._records(self._open(name, stream, within=within, watch=self._allowance.counted))
            # An archive that is past its limit is left whole, and not member by member.
            self._allowance.check(0)

    @functools.cached_property
    def _all_members(self) -> set[str]:
        return {member.path for member in self._members_again()}

    def _members_again(self) -> Iterator[Member]:
        """A tar archive has no index, so a look at its other members takes a pass of its own."""
        with suppress(DamageError), self._source.file.open() as stream:
            archive = InputFile(self._name, stream, self._settings, ReadingReport())
            yield from members(archive, Allowance(self._name, self._source.size))

    def _read_sibling(self, name: str, extension: str) -> bytes | None:
        if name != self._name:
            wanted = f"{name.removeprefix(f'{self._name}/').rpartition('.')[0]}.{extension}"
            return next((each.stream.read(MAX_LINE) for each in self._members_again() if each.path == wanted), None)
        file = self._source.file
        sibling = dataclasses.replace(file, path=f"{posixpath.splitext(file.path)[0]}.{extension}")
        if not sibling.exists():
            return None
        with sibling.open() as stream:
            return stream.read(min(stream.size(), MAX_LINE))

    @contextmanager
    def _minding_errors(self, name: str) -> Iterator[None]:
        """A bad file ends the run, unless the user has said to skip it."""
        stops = self._settings.on_error == "fail"
        try:
            yield
        except DamageError as error:
            if stops:
                raise InputError(f"{error}{SKIP_REMEDY}") from None
            self._report.cut_off_files[name] = f"{error}."
        except UnreadableError as error:
            if stops:
                raise
            self._report.unreadable_files[name] = str(error)


def _partition_tag(file: InputFile) -> str | None:
    """The tag that its partition folders give a file with no columns."""
    values = file.partitions
    language = find_column(values, [file.settings.language_column] if file.settings.language_column else LANGUAGE_NAMES)
    script = script_column(values, language)
    tag = values[language] if language else None
    return f"{tag}_{values[script]}" if tag and script and values[script] else tag

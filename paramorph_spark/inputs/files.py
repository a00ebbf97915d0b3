"""One open file, as the readers of formats see it."""

from __future__ import annotations

import functools
import io
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import pyarrow as pa

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.columns import Columns, resolve_columns
from paramorph_spark.inputs.report import Origin, ReadingReport, listed
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.compression import BLOCK_BYTES, peek, read_content
from paramorph_spark.text.decoding import (
    MAX_LINE,
    as_utf8,
    choose_encoding,
    legacy_encoding,
    split_lines,
    with_plain_line_ends,
)

SAMPLE_BYTES = 1 << 16
"""A format is told from this much of a file."""
LARGEST_IN_MEMORY = 256 << 20
"""A Parquet, zip or xlsx file is read from its end. Inside an archive or compressed, it must be held whole for that."""
LINE_BREAK = re.compile(rb"(?<![-\xad\x90])(?<![-\xad\x90][ \r])(?<![-\xad\x90] \r)\n")
"""A line end that follows no hyphen, so that no word can go on after it. The other two bytes end U+00AD and U+2010."""
_COMPRESSED_NAME = re.compile(r"\.(gz|bz2|xz|zstd?)$")


class Span(NamedTuple):
    """A range of a file's bytes. It stands for the lines or row groups that start in it."""

    start: int
    end: int


class InputFile(Origin):
    def __init__(
        self,
        name: str,
        stream: Any,
        settings: CountSettings,
        report: ReadingReport,
        *,
        span: Span | None = None,
        partitions: Mapping[str, str | None] | None = None,
        language: str | None = None,
        within: tuple[str, ...] = (),
        watch: Callable[[Iterator[bytes]], Iterator[bytes]] = iter,
        read_sibling: Callable[[str], bytes | None] = lambda extension: None,
    ) -> None:
        """`language` is the one that the user gave the file, and `within` has the kinds of archive that it lies in.

        All its content passes through `watch`. `read_sibling` gives the file of the same name with another extension.
        """
        super().__init__(name, settings, report, announces=not span or span.start == 0)
        self.span, self.partitions, self.language, self.within = span, dict(partitions or {}), language, within
        self.extension = _COMPRESSED_NAME.sub("", name.lower()).rpartition(".")[2]
        self._stream = stream
        content = read_content(stream, name)
        self._blocks, self.is_compressed = watch(content.blocks), content.compressed
        self.start = self._peek(SAMPLE_BYTES)
        self._named_encoding, self.read_sibling = settings.encoding, read_sibling
        self.encoding = choose_encoding(self.start, settings.encoding)

    def declare_encoding(self, name: str) -> None:
        """The file names its own encoding. The user's word wins, and so does a file's being saved again as Unicode."""
        if not self._named_encoding and (declared := legacy_encoding(name)):
            self._named_encoding, self.encoding = declared, choose_encoding(self.start, declared)
            for cached in ("sample", "sample_lines", "sample_rows"):
                vars(self).pop(cached, None)

    def flag(self, setting: str, value: object = None) -> str:
        return f"--{setting.replace('_', '-')}" + ("" if value is None else f" {value}")

    def announce(self, reading: str, *, is_text: bool = True) -> None:
        encoding = [self.encoding.removesuffix("-sig")] if is_text and "xlsx" not in self.within else []
        super().announce(", ".join([reading, *encoding, *(f"in {kind}" for kind in reversed(self.within))]))

    def line(self, number: int) -> str:
        """Names a line for a message."""
        after = f" after byte {self.span.start}" if self.span and self.span.start else ""
        return f"{self.name}, line {number}{after}"

    @functools.cached_property
    def sample(self) -> str:
        """The start of the text."""
        return self.start.decode(self.encoding, "replace")

    @functools.cached_property
    def sample_lines(self) -> list[str]:
        return self._whole_lines(self.start, SAMPLE_BYTES)

    @functools.cached_property
    def sample_rows(self) -> list[str]:
        """The sample's lines that are not blank."""
        return [line for line in self.sample_lines if line.strip()]

    def first_lines(self, number: int) -> list[str]:
        """The first lines that are not blank, however long they are, and whichever span is read."""
        size = SAMPLE_BYTES
        while True:
            start = self._peek(size)
            lines = [line for line in self._whole_lines(start, size) if line.strip()]
            if len(lines) >= number or len(start) < size or size > MAX_LINE:
                return lines[:number]
            size *= 4

    def blocks(self) -> Iterator[bytes]:
        """The content. It can be read once."""
        return self._blocks if self.span is None else self._span_blocks(self.span)

    def text_blocks(self) -> Iterator[bytes]:
        """The content as UTF-8 with LF line ends. A block may end anywhere between letters."""
        text = as_utf8(self.blocks(), self.name, self._named_encoding and self.encoding, on_invalid=self.note_damage)
        return with_plain_line_ends(text)

    def lines(self) -> Iterator[str]:
        return split_lines(self.text_blocks(), self.name)

    def stream(self) -> io.BufferedReader:
        """The content, for a library that reads it from start to end."""
        return io.BufferedReader(_BlockStream(self._blocks))

    def seekable(self) -> Any:
        """The content, for a library that reads it in any order."""
        if not self.is_compressed and not self.within:
            self._stream.seek(0)
            return self._stream
        content = self._peek(LARGEST_IN_MEMORY + 1)
        if len(content) > LARGEST_IN_MEMORY:
            raise UnreadableError(f"{self.name} is packed, and over {LARGEST_IN_MEMORY >> 20} MB; unpack it first.")
        return io.BytesIO(b"".join(self._blocks))

    def resolve_columns(
        self, names: list[str], kind: str, *, is_text: bool = True, other_remedy: str = "", names_others: bool = False
    ) -> Columns:
        """The columns to read, among a table's own and those of its partition folders."""
        inherited = [name for name in self.partitions if name not in names]
        columns = resolve_columns([*names, *inherited], self, other_remedy=other_remedy)
        others = listed(name for name in names if name not in columns.names()) if names_others else ""
        choice = f" ({self.flag('text_column')} also takes {others})" if others else ""
        self.announce(f"{kind} with {columns}{choice}", is_text=is_text)
        return columns

    def with_partitions(self, arrays: dict[str, pa.Array]) -> dict[str, pa.Array]:
        rows = len(next(iter(arrays.values())))
        return {
            name: pa.repeat(pa.scalar(value, pa.string()), rows) for name, value in self.partitions.items()
        } | arrays

    def _peek(self, size: int) -> bytes:
        start, self._blocks = peek(self._blocks, size)
        return start

    def _whole_lines(self, start: bytes, size: int) -> list[str]:
        lines = re.split("\r\n|\r|\n", start.decode(self.encoding, "replace"))
        return lines[:-1] if len(start) == size and len(lines) > 1 else lines

    def _span_blocks(self, span: Span) -> Iterator[bytes]:
        start, end = self._line_start(span.start), self._line_start(span.end)
        self._stream.seek(start)
        for place in range(start, end, 8 * BLOCK_BYTES):
            read = self._stream.read(min(8 * BLOCK_BYTES, end - place))
            yield from (read[at : at + BLOCK_BYTES] for at in range(0, len(read), BLOCK_BYTES))

    def _line_start(self, place: int) -> int:
        """The first place, from this one on, where a line starts."""
        while 0 < place < self._stream.size():
            first = max(0, place - len("- \r\n"))
            self._stream.seek(first)
            block = self._stream.read(SAMPLE_BYTES)
            if found := LINE_BREAK.search(block, place - first - 1):
                return first + found.end()
            place = first + len(block) + 1
        return min(place, self._stream.size())


class _BlockStream(io.RawIOBase):
    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._rest = filter(None, blocks), memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._blocks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size

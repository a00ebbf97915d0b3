"""From a file's bytes to its text: compression, encodings and line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pyarrow as pa

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.storage import Location

BLOCK_BYTES = 4 << 20
MAX_LINE = 64 << 20
"""Characters in a line or record that must be read whole."""

_COMPRESSIONS: dict[bytes, Any] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
    rb"\x28\xb5\x2f\xfd": lambda raw: io.BufferedReader(pa.CompressedInputStream(raw, "zstd")),
}
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8-sig"}
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


class DamageError(InputError):
    """Damage that `--on-error skip` passes over."""


@contextmanager
def open_bytes(file: Location) -> Iterator[Any]:
    """The file's content, decompressed according to its first bytes."""
    try:
        raw = file.filesystem.open_input_file(file.path)
    except OSError as error:
        cause = "it is a folder" if file.is_folder() else error if file.exists() else "there is no such file"
        raise InputError(f"Cannot read {file}: {cause}.") from None
    with raw:
        start = raw.read(10)
        raw.seek(0)
        opener = next((opener for magic, opener in _COMPRESSIONS.items() if re.match(magic, start)), None)
        try:
            yield opener(raw) if opener else raw
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            raise DamageError(f"{file} is cut off or damaged ({error})") from None


def check_encoding(encoding: str | None) -> None:
    try:
        "a".encode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"There is no encoding {encoding}; try utf-8, latin-1 or windows-1250.") from None


def marked_encoding(start: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if start.startswith(mark)), None)


def read_blocks(file: Location, encoding: str | None, span: tuple[int, int] | None = None) -> Iterator[str]:
    """Text with LF line ends, and U+FFFD for invalid bytes. A block may end anywhere."""
    with open_bytes(file) as stream:
        decoder = None
        for block in _span_bytes(stream, *span) if span else iter(lambda: stream.read(BLOCK_BYTES), b""):
            if decoder is None:
                encoding = marked_encoding(block) or encoding
                decoder = io.IncrementalNewlineDecoder(
                    codecs.getincrementaldecoder(encoding or "utf-8")("replace"), True
                )
            text = decoder.decode(block)
            if encoding is None and "\ufffd" in text and is_legacy(block):
                raise InputError(f"{file} is not in UTF-8; name its encoding, such as --encoding windows-1250.")
            yield text
        if decoder:
            yield decoder.decode(b"", final=True)


def _span_bytes(stream: Any, start: int, end: int) -> Iterator[bytes]:
    """The lines that start within the span."""

    def line_start(place: int) -> int:
        stream.seek(place - 1)
        while block := stream.read(1 << 16):
            if (found := block.find(b"\n")) >= 0:
                return stream.tell() - len(block) + found + 1
        return stream.tell()

    start = line_start(start) if start else 0
    end = line_start(end) if start < end else start
    stream.seek(start)
    for place in range(start, end, BLOCK_BYTES):
        yield stream.read(min(BLOCK_BYTES, end - place))


def is_legacy(block: bytes) -> bool:
    """A code page makes most non-ASCII bytes invalid as UTF-8; damage makes only a few so."""
    text = block.decode("utf-8", "surrogateescape")
    invalid = len(re.findall("[\udc80-\udcfd]", text))
    valid = len(re.findall("[^\x00-\x7f\udc80-\udcff]", text))
    return invalid > valid and (invalid >= 5 or 100 * invalid > len(block))


def split_lines(blocks: Iterator[str], file: Location) -> Iterator[str]:
    """Lines without their ends."""
    rest = ""
    for block in blocks:
        *lines, rest = (rest + block).split("\n")
        yield from lines
        if len(rest) > MAX_LINE:
            raise DamageError(f"{file} has a line of over {MAX_LINE >> 20} million characters")
    if rest:
        yield rest


def read_lines(path: str | os.PathLike[str] | Location, encoding: str | None = None) -> Iterator[str]:
    check_encoding(encoding)
    file = Location.of(path)
    return split_lines(read_blocks(file, encoding), file)

"""A file's bytes, decompressed according to the first of them."""

import bz2
import itertools
import lzma
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from isal import igzip_lib

from paramorph_spark.errors import DamageError

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

BLOCK_BYTES = 1 << 20
"""Small enough to stay in the processor's cache from one step to the next."""
_FIRST_READ = 1 << 17
_LARGEST_READ = 8 << 20
"""On an object store, each read is a request."""
_FEED_BYTES = 1 << 17
"""What follows the end of a stream is copied, and a WET file has a stream for each page."""
_LONGEST_ZSTD_WINDOW = 31
"""As a power of two. `zstd --long=31` is how several corpora are published."""
_GZIP_START = b"\x1f\x8b\x08"
_CHECKSUM, _EXTRA, _NAME, _COMMENT = 2, 4, 8, 16
_LONGEST_HEADER = 1 << 20

_DAMAGE: tuple[Any, ...] = (OSError, igzip_lib.IsalError, lzma.LZMAError, zstd.ZstdError)
_DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    rb"\x1f\x8b": lambda: igzip_lib.IgzipDecompressor(flag=igzip_lib.DECOMP_GZIP),
    rb"BZh\d(1AY&SY|\x17rE8P)": bz2.BZ2Decompressor,
    rb"\xfd7zXZ": lzma.LZMADecompressor,
    # The second is a frame to skip, with which pzstd begins.
    rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18": lambda: zstd.ZstdDecompressor(
        options={zstd.DecompressionParameter.window_log_max: _LONGEST_ZSTD_WINDOW}
    ),
}


class Content(NamedTuple):
    blocks: Iterator[bytes]
    """Of a damaged file, all that lies before the damage comes before the DamageError."""
    compressed: bool


def read_content(stream: Any, name: str) -> Content:
    """What an open binary file holds. gzip, bzip2, xz and zstd are decompressed."""
    start, blocks = peek(_raw_blocks(stream, name), 10)
    for magic, decompressor in _DECOMPRESSORS.items():
        if re.match(magic, start):
            return Content(gathered(_decompressed(blocks, decompressor, name), BLOCK_BYTES), compressed=True)
    return Content(blocks, compressed=False)


def peek(blocks: Iterator[bytes], size: int) -> tuple[bytes, Iterator[bytes]]:
    """The first bytes, and all the blocks again. Damage among those bytes is raised when the blocks reach it."""
    first: list[bytes] = []
    try:
        while sum(map(len, first)) < size and (block := next(blocks, None)) is not None:
            first.append(block)
    except DamageError as error:
        blocks = _raising(error)
    start = b"".join(first)
    return start[:size], itertools.chain([start] if start else [], blocks)


def _raising(error: Exception) -> Iterator[bytes]:
    yield from ()
    raise error


def _raw_blocks(stream: Any, name: str) -> Iterator[bytes]:
    size = _FIRST_READ
    try:
        while read := stream.read(size):
            for start in range(0, len(read), BLOCK_BYTES):
                yield read[start : start + BLOCK_BYTES]
            size = min(4 * size, _LARGEST_READ)
    except OSError as error:
        raise DamageError(f"{name} could not be read to its end ({error})") from None


def _decompressed(blocks: Iterator[bytes], new_decompressor: Callable[[], Any], name: str) -> Iterator[bytes]:
    """A file may hold several streams, one after another, with zeros between them."""
    decompressor = None
    feeds = (block[start : start + _FEED_BYTES] for block in blocks for start in range(0, len(block), _FEED_BYTES))
    try:
        for feed in feeds:
            while decompressor or (feed := feed.lstrip(b"\0")):
                if not decompressor:
                    decompressor, feed = new_decompressor(), _with_whole_header(feed, feeds)
                yield decompressor.decompress(feed, BLOCK_BYTES)
                feed = b""
                if decompressor.eof:
                    feed, decompressor = decompressor.unused_data, None
                elif decompressor.needs_input:
                    break
    except _DAMAGE as error:
        raise DamageError(f"{name} is cut off or damaged ({error})") from None
    if decompressor:
        raise DamageError(f"{name} is cut off or damaged (it ends within a compressed stream)")


def _with_whole_header(feed: bytes, feeds: Iterator[bytes]) -> bytes:
    """isal misreads a gzip header that has optional fields, if it comes in two parts."""
    has_fields = feed[:4] != _GZIP_START + b"\0" and _GZIP_START.startswith(feed[:3])
    while has_fields and len(feed) < _LONGEST_HEADER and not _has_whole_header(feed) and (more := next(feeds, b"")):
        feed += more
    return feed


def _has_whole_header(feed: bytes) -> bool:
    """RFC 1952: ten bytes, and then the fields that the fourth names."""
    flags, end = feed[3] if len(feed) > 3 else 0, 10
    if flags & _EXTRA:
        end += 2 + int.from_bytes(feed[end : end + 2], "little")
    for field in (_NAME, _COMMENT):
        if flags & field:
            end = feed.find(b"\0", end) + 1 or len(feed) + 1
    return end + 2 * bool(flags & _CHECKSUM) <= len(feed)


def gathered(parts: Iterator[bytes], block_size: int) -> Iterator[bytes]:
    """Small parts, joined into blocks. Those that come before any damage are given before its error."""
    held: list[bytes] = []
    size = 0
    try:
        for part in parts:
            held.append(part)
            size += len(part)
            if size >= block_size:
                yield b"".join(held)
                held, size = [], 0
    except DamageError:
        yield from filter(None, [b"".join(held)])
        raise
    yield from filter(None, [b"".join(held)])

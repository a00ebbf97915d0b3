"""Segmenting a file or a pipe as it arrives."""

import codecs
import os
import re
import sys
from collections.abc import Iterator
from itertools import chain

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.progress import Progress
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.text import TSV_HEADER, Rewriter, has_invalid_bytes
from paramorph_spark.segmentation.words import Segmenter
from paramorph_spark.text.decoding import check_encoding, is_legacy, marked_encoding, open_bytes

_BLOCK_BYTES = 1 << 18
_through_last_space = re.compile(r".*\s", re.DOTALL).match


def segment_stream(segmenter: Segmenter, file: str, output: str, encoding: str | None) -> Iterator[bytes]:
    """UTF-8, a piece for each block that arrives. Unlike in counting, line ends and invalid bytes are kept."""
    check_encoding(encoding)
    rewriter, header = Rewriter(segmenter, output), TSV_HEADER if output == "tsv" else ""
    waiting: list[str] = []
    for text in _decoded(_blocks(file), "Standard input" if file == "-" else file, encoding):
        if found := _through_last_space(text):
            yield (header + rewriter.rewrite("".join([*waiting, found[0]]))).encode(errors="surrogateescape")
            header, waiting, text = "", [], text[found.end() :]
        waiting.append(text)
    yield (header + rewriter.rewrite("".join(waiting))).encode(errors="surrogateescape")


def _blocks(file: str) -> Iterator[bytes]:
    if file == "-":
        yield from iter(lambda: sys.stdin.buffer.read1(_BLOCK_BYTES), b"")  # type: ignore[union-attr]
    elif os.path.exists(file) and not (os.path.isfile(file) or os.path.isdir(file)):
        with open(file, "rb") as pipe:
            yield from iter(lambda: pipe.read1(_BLOCK_BYTES), b"")
    else:
        with open_bytes(Location.of(file)) as stream:
            yield from iter(lambda: stream.read(_BLOCK_BYTES), b"")


def _decoded(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    first = next(blocks, b"")
    marked, warned = marked_encoding(first), False
    decoder = codecs.getincrementaldecoder(marked or encoding or "utf-8")("surrogateescape")
    try:
        for block in chain([first], blocks):
            text = decoder.decode(block)
            if "\0" in text:
                raise InputError(f"{name} has NUL bytes; give text, or name its encoding, such as --encoding utf-16le.")
            if not (marked or encoding) and _is_code_page(block):
                raise InputError(f"{name} is not UTF-8 text; name its encoding, such as --encoding windows-1250.")
            if not warned and not text.isascii() and has_invalid_bytes(text):
                Progress().warn(f"{name} has invalid bytes; the tokens that hold them are not segmented.")
                warned = True
            yield text
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise InputError(f"{name} is cut off or damaged ({error}); check the file and --encoding.") from None


def _is_code_page(block: bytes) -> bool:
    try:
        # A block may start or end inside a letter.
        codecs.utf_8_decode(block.lstrip(bytes(range(0x80, 0xC0))), "strict", False)
    except UnicodeDecodeError:
        return is_legacy(block)
    return False

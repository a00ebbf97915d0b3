"""Segmenting a file or a pipe as it arrives."""

import functools
import os
import re
import sys
from collections.abc import Callable, Iterator

from paramorph_spark.errors import DamageError, InputError
from paramorph_spark.inputs.archives import Allowance
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.text import Rewriter
from paramorph_spark.segmentation.tokens import TSV_HEADER, Rows, row_finder
from paramorph_spark.segmentation.words import Segmenter
from paramorph_spark.text.code_pages import wide_encoding
from paramorph_spark.text.compression import read_content
from paramorph_spark.text.decoding import as_utf8, check_encoding
from paramorph_spark.text.symbols import PHONES

_BLOCK_BYTES = 1 << 18
_through_last_space = re.compile(r".*\s", re.DOTALL).match
_through_last_line = re.compile(r".*\n", re.DOTALL).match


def segment_stream(segmenter: Segmenter, file: str, output: str, encoding: str | None) -> Iterator[bytes]:
    """UTF-8, a piece for each block that arrives. Unlike in counting, line ends and invalid bytes are kept."""
    check_encoding(encoding)
    rewriter = Rows(row_finder(segmenter)) if output == "tsv" else Rewriter(segmenter, output)
    header = TSV_HEADER if output == "tsv" else ""
    # A transcription has spaces inside it, and takes a line.
    through_last_break = _through_last_line if segmenter.lookup.symbols == PHONES else _through_last_space
    waiting: list[str] = []
    for text in _decoded(_blocks(file), "Standard input" if file == "-" else file, encoding):
        if found := through_last_break(text):
            yield (header + rewriter.rewrite("".join([*waiting, found[0]]))).encode(errors="surrogateescape")
            header, waiting, text = "", [], text[found.end() :]
        waiting.append(text)
    yield (header + rewriter.rewrite("".join(waiting))).encode(errors="surrogateescape")


def read_text(file: str, encoding: str | None) -> str:
    """All of a file or a pipe, where an invalid byte is an error."""
    check_encoding(encoding)
    name = "Standard input" if file == "-" else file

    def refuse() -> None:
        raise InputError(f"{name} is not text in {encoding or 'UTF-8'}; name its encoding with --encoding.")

    return "".join(_decoded(_blocks(file), name, encoding, refuse)).removeprefix("\ufeff")


def _blocks(file: str) -> Iterator[bytes]:
    if file == "-":
        yield from iter(lambda: sys.stdin.buffer.read1(_BLOCK_BYTES), b"")  # type: ignore[union-attr]
    elif os.path.exists(file) and not (os.path.isfile(file) or os.path.isdir(file)):
        with open(file, "rb") as pipe:
            yield from iter(lambda: pipe.read1(_BLOCK_BYTES), b"")
    else:
        with Location.of(file).open() as stream:
            yield from Allowance(file, stream.size()).counted(read_content(stream, file).blocks)


def _decoded(
    blocks: Iterator[bytes], name: str, encoding: str | None, on_invalid: Callable[[], None] | None = None
) -> Iterator[str]:
    @functools.cache
    def warn_once() -> None:
        log.warning("%s has invalid bytes; the tokens that hold them are not segmented.", name)

    try:
        for block in as_utf8(blocks, name, encoding, keep_invalid=True, on_invalid=on_invalid or warn_once):
            if b"\0" in block:
                wide = wide_encoding(block)
                raise InputError(f"{name} has NUL bytes; {f'pass --encoding {wide}' if wide else 'give text'}.")
            yield block.decode(errors="surrogateescape")
    except DamageError as error:
        raise InputError(f"{error}; mend it, or restore it from a copy.") from None

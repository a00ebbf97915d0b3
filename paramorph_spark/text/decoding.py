"""The one decoder: from a file's bytes to UTF-8, and from that to lines."""

import codecs
import itertools
import os
import re
from collections.abc import Callable, Iterator

import pyarrow as pa

from paramorph_spark.errors import DamageError, InputError, UnreadableError
from paramorph_spark.runtime.storage import Location
from paramorph_spark.text.code_pages import advise_an_encoding
from paramorph_spark.text.compression import peek, read_content

MAX_LINE = 64 << 20
"""The bytes in a line or record that must be read whole."""

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_UNFINISHED_LETTER = re.compile(rb"(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})\Z")
_FEW_INVALID_BYTES = 5
_NO_CODE_PAGES = ("utf-8", "utf-7", "ascii", "idna", "unicode-escape", "raw-unicode-escape")


def check_encoding(encoding: str | None) -> None:
    try:
        "a".encode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"There is no encoding {encoding}; try utf-8, latin-1 or windows-1250.") from None


def choose_encoding(start: bytes, named: str | None) -> str:
    """A byte-order mark decides, and else the user. Code pages are never guessed.

    An encoding is often named for one file among many, so a file that is plainly UTF-8 is still read as that.
    """
    if marked := next((name for mark, name in _MARKS.items() if start.startswith(mark)), None):
        return marked
    chosen = codecs.lookup(named or "utf-8").name
    start = next(_ending_between_letters(iter([start])))
    if chosen == "utf-8" or not _is_utf8(start):
        return chosen
    if chosen.startswith(("utf-16", "utf-32")):
        return chosen if re.search(b"[\x00-\x08\x0e-\x1f]", start) or not re.search(b"[ \n]", start) else "utf-8"
    return chosen if start.isascii() else "utf-8"


def legacy_encoding(name: str) -> str | None:
    """The code page that a file names for itself, if it is one that Python has."""
    name = name.lower().removeprefix("microsoft-").removesuffix("-2533")
    try:
        found = codecs.lookup(f"cp{name}" if name.isdigit() else name).name
        # The name was read as ASCII, so a wide encoding is wrong.
        return found if "<a>".encode(found) == b"<a>" and found not in _NO_CODE_PAGES else None
    except (LookupError, UnicodeError):
        return None


def as_utf8(
    blocks: Iterator[bytes],
    name: str,
    encoding: str | None,
    *,
    keep_invalid: bool = False,
    on_invalid: Callable[[], object] = lambda: None,
) -> Iterator[bytes]:
    """Blocks of UTF-8 that end between letters. Invalid bytes become U+FFFD, unless they are to be kept."""
    first = next(blocks, b"")
    # A pipe is answered as it arrives, so we wait for more only within what could be a byte-order mark.
    if any(mark.startswith(first) and mark != first for mark in _MARKS):
        first, blocks = peek(itertools.chain([first], blocks), 4)
    else:
        blocks = itertools.chain([first], blocks)
    chosen = choose_encoding(first, encoding)
    if chosen != "utf-8":
        yield from _transcoded(blocks, name, chosen, keep_invalid, on_invalid)
        return
    for block in _ending_between_letters(blocks):
        if not _is_utf8(block):
            if encoding is None and _is_code_page(block):
                raise UnreadableError(f"{name} is not in UTF-8; {advise_an_encoding(block)}.")
            on_invalid()
            block = block if keep_invalid else block.decode("utf-8", "replace").encode()
        yield block


def _transcoded(
    blocks: Iterator[bytes], name: str, encoding: str, keep_invalid: bool, on_invalid: Callable[[], object]
) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)("surrogateescape" if keep_invalid else "replace")
    try:
        for text in itertools.chain(map(decoder.decode, blocks), map(decoder.decode, [b""], [True])):
            if re.search("[\udc80-\udcff]", text) if keep_invalid else "\ufffd" in text:
                on_invalid()
            yield text.encode("utf-8", "surrogateescape")
    except UnicodeError as error:
        raise UnreadableError(f"{name} is cut off or damaged ({error}); check the file and --encoding.") from None


def _ending_between_letters(blocks: Iterator[bytes]) -> Iterator[bytes]:
    rest = b""
    for block in blocks:
        block, rest = rest + block, b""
        if unfinished := _UNFINISHED_LETTER.search(block[-3:]):
            rest = unfinished[0]
        yield block[: len(block) - len(rest)]
    if rest:
        yield rest


def _is_utf8(block: bytes) -> bool:
    """Arrow checks without the GIL, and makes no copy."""
    offsets = pa.py_buffer(bytes(8) + len(block).to_bytes(8, "little"))
    try:
        pa.Array.from_buffers(pa.large_string(), 1, [None, offsets, pa.py_buffer(block)]).validate(full=True)
    except pa.ArrowInvalid:
        return False
    return True


def _is_code_page(block: bytes) -> bool:
    """A code page makes most bytes outside ASCII invalid as UTF-8, and damage makes only a few so."""
    text = block.decode("utf-8", "surrogateescape")
    invalid = len(re.findall("[\udc80-\udcfd]", text))
    valid = len(re.findall("[^\x00-\x7f\udc80-\udcff]", text))
    return invalid > valid and (invalid >= _FEW_INVALID_BYTES or 100 * invalid > len(block))


def with_plain_line_ends(blocks: Iterator[bytes]) -> Iterator[bytes]:
    """CR LF and CR become LF."""
    after_return = False
    for block in filter(None, blocks):
        if after_return:
            block = block.removeprefix(b"\n")
        after_return = block.endswith(b"\r")
        yield block.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in block else block


def regrouped(blocks: Iterator[bytes], last_break: Callable[[bytes], int], too_long: str) -> Iterator[bytes]:
    """The same bytes, in blocks that end only at a break. `last_break` finds a block's last, or gives 0."""
    held: list[bytes | memoryview] = []
    for block in blocks:
        if cut := last_break(block):
            yield b"".join([*held, memoryview(block)[:cut]])
            held = []
        held.append(block[cut:])
        if sum(map(len, held)) > MAX_LINE:
            raise DamageError(too_long)
    if rest := b"".join(held):
        yield rest


def whole_lines(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Blocks of whole lines."""
    return regrouped(blocks, lambda block: block.rfind(b"\n") + 1, f"{name} has a line of over {MAX_LINE >> 20} MB")


def split_lines(blocks: Iterator[bytes], name: str) -> Iterator[str]:
    """Lines without their ends."""
    for block in whole_lines(blocks, name):
        yield from block.decode().removesuffix("\n").split("\n")


def read_lines(path: str | os.PathLike[str] | Location, encoding: str | None = None) -> Iterator[str]:
    """The lines of a text file, however it is compressed."""
    check_encoding(encoding)
    file = Location.of(path)
    with file.open() as stream:
        text = as_utf8(read_content(stream, str(file)).blocks, str(file), encoding)
        yield from split_lines(with_plain_line_ends(text), str(file))

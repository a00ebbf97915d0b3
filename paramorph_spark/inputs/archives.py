"""The files in a zip or tar archive, and the sheet of a workbook. They are streamed, never unpacked to disk."""

import io
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

from paramorph_spark.errors import DamageError, UnreadableError
from paramorph_spark.inputs.files import InputFile

MOST_EXPANSION = 200
"""An archive may expand to this many times its size. Text seldom packs to less than a tenth."""
ALWAYS_ALLOWED = 256 << 20
"""A small archive may expand to this many bytes."""
DEEPEST_NESTING = 2

_DAMAGE = (tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError)
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"
_TAR_MARK = slice(257, 262)
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin"}
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype"}


class Member(NamedTuple):
    path: str
    stream: Any
    archive_kind: str


class Allowance:
    """How far one file of the input may expand, with all the archives inside it."""

    def __init__(self, name: str, size: int) -> None:
        self._name, self.limit = name, max(ALWAYS_ALLOWED, MOST_EXPANSION * size)
        self._used = 0

    def check(self, coming: int) -> None:
        if self._used + coming > self.limit:
            raise UnreadableError(
                f"{self._name} expands to over {self.limit >> 20:,} MB, and the limit is {MOST_EXPANSION} times a "
                "packed file's size; if it is sound, unpack it first."
            )

    def counted(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        for block in blocks:
            self._used += len(block)
            self.check(0)
            yield block


def is_archive(file: InputFile) -> bool:
    return file.start.startswith(_ZIP_STARTS) or file.start[_TAR_MARK] == b"ustar" or _is_old_workbook(file)


def members(file: InputFile, allowance: Allowance) -> Iterator[Member]:
    """Each member can be read only until the next is asked for."""
    try:
        if _is_old_workbook(file):
            yield from _first_sheet(file, file.seekable())
        elif file.start.startswith(_ZIP_STARTS):
            yield from _zip_members(file, allowance)
        else:
            yield from _tar_members(file, allowance)
    except _DAMAGE as error:
        raise DamageError(f"{file.name} is cut off or damaged ({error})") from None


def _is_old_workbook(file: InputFile) -> bool:
    return file.start.startswith(_OLD_OFFICE_START) and file.extension == "xls"


def _check_depth(file: InputFile) -> None:
    if len(file.within) >= DEEPEST_NESTING:
        raise UnreadableError(f"{file.name} is nested too deep, as the limit is {DEEPEST_NESTING} archives; unpack it.")


def _tar_members(file: InputFile, allowance: Allowance) -> Iterator[Member]:
    _check_depth(file)
    content = file.stream()
    with tarfile.open(fileobj=content, mode="r|", bufsize=1 << 16, tarinfo=_StrictHeader) as archive:
        for entry in archive:
            allowance.check(entry.size)
            if entry.isfile():
                stream = _Guarded(archive.extractfile(entry), f"{file.name}/{entry.name}")
                yield Member(entry.name.removeprefix("./"), stream, "tar")
    # A compressed archive has its checksum at the very end.
    for _ in allowance.counted(iter(lambda: content.read(1 << 20), b"")):
        pass


class _StrictHeader(tarfile.TarInfo):
    """After the first member, `tarfile` takes a broken or missing header for the archive's end."""

    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Any:
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if isinstance(error, tarfile.EOFHeaderError):  # type: ignore[attr-defined]
                raise
            raise tarfile.ReadError(error) from None


def _zip_members(file: InputFile, allowance: Allowance) -> Iterator[Member]:
    content = file.seekable()
    archive = zipfile.ZipFile(content)
    allowance.check(sum(entry.file_size for entry in archive.infolist()))
    names = set(archive.namelist())
    if names & _WORKBOOK_PARTS or ("mimetype" in names and archive.read("mimetype").endswith(b"spreadsheet")):
        yield from _first_sheet(file, content)
        return
    if names & _DOCUMENT_PARTS:
        raise UnreadableError(f"{file.name} is a document or an e-book; save its text as a plain text file.")
    _check_depth(file)
    for entry in archive.infolist():
        if entry.is_dir():
            continue
        try:
            stream = archive.open(entry)
        except (RuntimeError, NotImplementedError):
            raise UnreadableError(f"{file.name} is encrypted, or packed in an unusual way; unpack it first.") from None
        with stream:
            yield Member(entry.filename, _Guarded(stream, f"{file.name}/{entry.filename}"), "zip")


class _Guarded(NamedTuple):
    """A member's stream, with the libraries' many errors made one."""

    stream: Any
    name: str

    def read(self, size: int) -> bytes:
        try:
            return self.stream.read(size)
        except _DAMAGE as error:
            raise DamageError(f"{self.name} is cut off or damaged ({error})") from None


def _first_sheet(file: InputFile, content: Any) -> Iterator[Member]:
    """The first sheet that has any cells, as the tab-separated text that it would be saved as."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        content.seek(0)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content.read()))
        sheets = [sheet for sheet in map(book.get_sheet_by_name, book.sheet_names) if sheet.height]
    except CalamineError as error:
        raise DamageError(f"{file.name} is a damaged workbook ({error})") from None
    if others := ", ".join(sheet.name for sheet in sheets[1:]):
        file.doubt(f"only the sheet {sheets[0].name} is read; to read {others} too, save each as a file of its own")
    for sheet in sheets[:1]:
        text = "\n".join("\t".join(map(_cell_text, row)) for row in sheet.to_python())
        # The byte-order mark wins over an --encoding that is meant for other files.
        yield Member(f"{sheet.name}.tsv", io.BytesIO(text.encode("utf-8-sig")), "xlsx")


def _cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.6f}"
    text = " ".join(str(cell).split())
    return '"{}"'.format(text.replace('"', '""')) if '"' in text else text

"""Writing the files of the data folder, and comparing them with those that the manual's figures were measured on."""

import gzip
import hashlib
import zlib
from pathlib import Path

from training.data.lines import read_rows

CHECKSUMS = Path(__file__).with_name("checksums.tsv")
"""Rows of a file's path in the folder and its `checksum`."""
_GZIP_MAGIC = b"\x1f\x8b"
_CHECKSUM_DIGITS = 16
"""Enough to tell versions of a file apart."""


def write(path: Path, content: bytes) -> None:
    """Write a file whole or not at all. One named `.gz` is compressed, unless its content is already."""
    if path.suffix == ".gz" and not content.startswith(_GZIP_MAGIC):
        content = gzip.compress(content, compresslevel=6, mtime=0)
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.part")
    unfinished.write_bytes(content)
    unfinished.replace(path)


def checksum(path: Path) -> str:
    """The start of the SHA-256 of the content. Compressors differ, so it is taken after decompression."""
    with gzip.open(path) if path.suffix == ".gz" else path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:_CHECKSUM_DIGITS]


def measured_checksums() -> dict[str, str]:
    return dict(read_rows([CHECKSUMS]))


def has_checksum(path: Path, expected: str | None) -> bool:
    try:
        return checksum(path) == expected
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return False

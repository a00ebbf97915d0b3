"""Reading the lines of the sources, and writing those of the data folder."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from pathlib import Path
from typing import TypeVar

_Row = TypeVar("_Row", bound=tuple[str, ...])


def read_lines(paths: Iterable[Path]) -> Iterator[str]:
    """The lines of UTF-8 files, without their line ends. Blank lines are kept."""
    for path in paths:
        with path.open(encoding="utf-8-sig") as file:
            yield from (line.removesuffix("\n") for line in file)


def read_rows(paths: Iterable[Path], separator: str = "\t") -> Iterator[list[str]]:
    """The fields of each line that is not blank."""
    return (line.split(separator) for line in read_lines(paths) if line.strip())


def read_blocks(paths: Iterable[Path]) -> Iterator[list[str]]:
    """The lines between blank lines. No block reaches into the next file."""
    for path in paths:
        yield from (
            list(lines) for filled, lines in groupby(read_lines([path]), lambda line: bool(line.strip())) if filled
        )


def one_line(text: str) -> str:
    """`text` with each run of white space as one space, and no byte order mark."""
    return " ".join(text.replace("\ufeff", "").split())


def join_lines(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def join_rows(rows: Iterable[Iterable[object]]) -> bytes:
    return join_lines("\t".join(map(str, row)) for row in rows)


def join_counted(counts: Mapping[_Row, int]) -> bytes:
    """Rows that end in their counts, the commonest first."""
    return join_rows((*row, counts[row]) for row in sorted(counts, key=lambda row: (-counts[row], row)))

"""Files that are copied, joined, recoded or counted, with no format to parse."""

from collections import Counter
from pathlib import Path

import regex

from training.data.lines import join_lines, read_lines

_SAMPLE_LINES = 5_000


def copy(paths: list[Path]) -> bytes:
    """The content of the one file."""
    (path,) = paths
    return path.read_bytes()


def concatenate(paths: list[Path]) -> bytes:
    """The files one after another, each starting on a line of its own."""
    contents = filter(None, (path.read_bytes() for path in paths))
    return b"".join(content.removesuffix(b"\n") + b"\n" for content in contents)


def from_latin_1(paths: list[Path]) -> bytes:
    return copy(paths).decode("latin-1").encode()


def first_lines(paths: list[Path]) -> bytes:
    return b"".join(copy(paths).splitlines(keepends=True)[:_SAMPLE_LINES])


def vocabulary(paths: list[Path]) -> bytes:
    """The distinct tokens, sorted, one a line."""
    return join_lines(sorted({token for line in read_lines(paths) for token in line.split()}))


def morfessor_counts(paths: list[Path]) -> bytes:
    """Lines of `count word` for the runs of letters in a text, lower-cased, the commonest first."""
    counts = Counter(word for line in read_lines(paths) for word in regex.findall(r"[\p{L}\p{M}]+", line.lower()))
    return join_lines(f"{counts[word]} {word}" for word in sorted(counts, key=lambda word: (-counts[word], word)))

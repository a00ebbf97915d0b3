"""Splitting text into chunks: what stands between ASCII spaces. `"Well-known,` is one chunk, and two words."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.runtime.kernels import compiled

_IS_SPACE = np.isin(np.arange(256), list(b" \t\n\v\f\r")).astype(np.uint8)
_LINE_FEED, _RETURN, _SPACE, _TAB, _HYPHEN = b"\n\r \t-"
_SOFT_HYPHEN = np.frombuffer("\u00ad".encode(), np.uint8)
_UNICODE_HYPHEN = np.frombuffer("\u2010".encode(), np.uint8)


class Chunks(NamedTuple):
    starts: np.ndarray
    ends: np.ndarray
    text_ends: np.ndarray
    """For each text, how many chunks it and the texts before it have."""


def find_chunks(content: np.ndarray, offsets: np.ndarray, *, joins_lines: bool) -> Chunks:
    """The chunks of the texts between `offsets`. If `joins_lines`, a chunk goes on past a hyphen at a line's end."""
    edges = np.empty(len(content) + 2 * len(offsets), np.int64)
    text_ends = np.empty(len(offsets) - 1, np.int64)
    found = _find_edges(content, offsets, joins_lines, edges, text_ends)
    return Chunks(edges[0:found:2], edges[1:found:2], text_ends)


@compiled
def _find_edges(
    content: np.ndarray, offsets: np.ndarray, joins_lines: bool, edges: np.ndarray, text_ends: np.ndarray
) -> int:
    """Fills `edges` with each chunk's start and end in turn, and returns how many there are."""
    found = 0
    for text in range(len(offsets) - 1):
        first_edge = found
        # Every place is written, and only an edge is kept. That spares a branch that no processor could predict.
        was_space = np.uint64(1)
        filled = np.uint64(found)
        for place in range(np.uint64(offsets[text]), np.uint64(offsets[text + 1])):
            is_space = np.uint64(_IS_SPACE[content[place]])
            edges[filled] = place
            filled += is_space ^ was_space
            was_space = is_space
        found = np.int64(filled)  # type: ignore[assignment]
        if not was_space:
            edges[found] = offsets[text + 1]
            found += 1
        if joins_lines:
            found = _join_lines(content, edges, first_edge, found)
        text_ends[text] = found // 2
    return found


@compiled
def _join_lines(content: np.ndarray, edges: np.ndarray, first: int, last: int) -> int:
    """Removes the edges around each line end that follows a hyphen, and returns the new `last`."""
    if first == last:
        return last
    kept = first + 1
    for edge in range(first + 1, last - 1, 2):
        end, next_start = edges[edge], edges[edge + 1]
        is_one_space = next_start - end == 1 and content[end] == _SPACE
        if not is_one_space and _ends_with_hyphen(content[:end]) and _is_one_line_end(content[end:next_start]):
            continue
        edges[kept], edges[kept + 1] = end, next_start
        kept += 2
    edges[kept] = edges[last - 1]
    return kept + 1


@compiled
def _is_one_line_end(gap: np.ndarray) -> bool:
    """With perhaps a space before it, and the next line's indent after it."""
    place = 1 if gap[0] == _SPACE else 0
    if place < len(gap) and gap[place] == _RETURN:
        place += 1
    if place == len(gap) or gap[place] != _LINE_FEED:
        return False
    place += 1
    while place < len(gap) and (gap[place] == _SPACE or gap[place] == _TAB):
        place += 1
    return place == len(gap)


@compiled
def _ends_with_hyphen(text: np.ndarray) -> bool:
    return text[-1] == _HYPHEN or _ends_with(text, _SOFT_HYPHEN) or _ends_with(text, _UNICODE_HYPHEN)


@compiled
def _ends_with(text: np.ndarray, ending: np.ndarray) -> bool:
    matched = 0
    while matched < min(len(text), len(ending)) and text[-1 - matched] == ending[-1 - matched]:
        matched += 1
    return matched == len(ending)

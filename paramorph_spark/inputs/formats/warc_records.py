"""Finding where WARC records start and end. It is a kernel, since a crawl has billions of them."""

import numpy as np

from paramorph_spark.runtime.kernels import compiled

_VERSION_LINE = np.frombuffer(b"warc/", np.uint8)
_LENGTH_LINE = np.frombuffer(b"content-length:", np.uint8)
_LINE_FEED, _RETURN, _SPACE, _ZERO = b"\n\r 0"
_LOWER_CASE_BIT = 0x20
_SHORTEST_RECORD = len("WARC/\nContent-Length:\n\n")
_MOST_DIGITS = 15


@compiled
def find_records(content: np.ndarray) -> tuple[np.ndarray, bool]:
    """The offsets 0, body start, body end, body start, body end… of the whole records, and whether all is sound."""
    offsets = np.zeros(2 * (len(content) // _SHORTEST_RECORD) + 3, np.int64)
    found = 1
    place = 0
    in_header = False
    length = -1
    while True:
        line_end = place
        while line_end < len(content) and content[line_end] != _LINE_FEED:
            line_end += 1
        if line_end == len(content):
            return offsets[:found], True
        line = content[place:line_end]
        place = line_end + 1
        if len(line) == 0 or line[0] == _RETURN:
            if not in_header:
                continue
            if length < 0 or place + length > len(content):
                return offsets[:found], length >= 0
            offsets[found], offsets[found + 1] = place, place + length
            found += 2
            place += length
            in_header, length = False, -1
        elif not in_header:
            if not _starts_with(line, _VERSION_LINE):
                return offsets[:found], False
            in_header = True
        elif _starts_with(line, _LENGTH_LINE):
            length = _number(line[len(_LENGTH_LINE) :])


@compiled
def _starts_with(line: np.ndarray, lower_case: np.ndarray) -> bool:
    if len(line) < len(lower_case):
        return False
    matched = 0
    while matched < len(lower_case) and line[matched] | _LOWER_CASE_BIT == lower_case[matched]:
        matched += 1
    return matched == len(lower_case)


@compiled
def _number(field: np.ndarray) -> int:
    """The number between spaces, or -1."""
    number = digits = 0
    for byte in field:
        if _ZERO <= byte <= _ZERO + 9 and digits < _MOST_DIGITS:
            number, digits = 10 * number + int(byte) - _ZERO, digits + 1
        elif byte > _SPACE:
            return -1
    return number if digits else -1

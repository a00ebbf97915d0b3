"""Cutting the input into pieces of real work, and dealing them out evenly."""

import heapq
import itertools
import math
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.archives import is_archive
from paramorph_spark.inputs.detection import can_be_split, detect_format
from paramorph_spark.inputs.files import InputFile, Span
from paramorph_spark.inputs.formats import parquet
from paramorph_spark.inputs.report import ReadingReport
from paramorph_spark.inputs.sources import Source
from paramorph_spark.settings.corpus import CountSettings

SMALLEST_PIECE = 16 << 20
LARGEST_PIECE = 1 << 30
_PIECES_A_TASK = 4
"""Several pieces for each task let the tasks end together."""
_EXPANSION = 3
"""About how many bytes of text a compressed byte holds."""
_OPENING_COST = 1 << 18
"""Opening a file and telling its format take about as long as counting this many bytes."""
_STREAM_NAME = re.compile(r"(?i)\.(gz|tgz|bz2|xz|zstd?|zip)$")
_FILES_OPEN_AT_ONCE = 16


class Piece(NamedTuple):
    source: Source
    span: Span | None = None
    """None for the whole source."""

    @property
    def work(self) -> int:
        """About how many bytes of text there are to count."""
        size = self.span.end - self.span.start if self.span else self.source.size
        name = self.source.file.name
        is_packed = _STREAM_NAME.search(name) or name.endswith(".parquet")
        return _OPENING_COST + size * (_EXPANSION if is_packed else 1)


def total_work(sources: Sequence[Source]) -> int:
    return sum(Piece(source).work for source in sources)


def cut_into_pieces(sources: Sequence[Source], settings: CountSettings, tasks: int) -> list[Piece]:
    """In the order to read them. Only a file that is too large for one task is opened, to see if it can be split."""
    most_work = min(LARGEST_PIECE, max(SMALLEST_PIECE, total_work(sources) // (_PIECES_A_TASK * tasks)))

    def pieces_of(source: Source) -> list[Piece]:
        parts = math.ceil((Piece(source).work - _OPENING_COST) / most_work)
        if parts < 2 or source.dataset or _STREAM_NAME.search(source.file.name):
            return [Piece(source)]
        edges = sorted({0, *_places_to_cut(source, settings, parts), source.size})
        return [Piece(source, Span(*span)) for span in itertools.pairwise(edges)] if edges[2:] else [Piece(source)]

    with ThreadPoolExecutor(_FILES_OPEN_AT_ONCE) as pool:
        pieces = [piece for own in pool.map(pieces_of, sources) for piece in own]
    return _in_reading_order(pieces)


def deal(pieces: Sequence[Piece], tasks: int) -> list[list[Piece]]:
    """Each piece, the largest first, goes to the task that has the least work so far."""
    hands: list[list[Piece]] = [[] for _ in range(min(tasks, len(pieces)))]
    loads = [(0, task) for task in range(len(hands))]
    for piece in sorted(pieces, key=lambda piece: -piece.work):
        load, task = loads[0]
        hands[task].append(piece)
        heapq.heapreplace(loads, (load + piece.work, task))
    return list(map(_in_reading_order, hands))


def _in_reading_order(pieces: list[Piece]) -> list[Piece]:
    """Small files come first, since a stray one is the likeliest to be bad. Then the largest, so all end together."""
    return sorted(pieces, key=lambda piece: (piece.work >= SMALLEST_PIECE, -piece.work))


def _places_to_cut(source: Source, settings: CountSettings, parts: int) -> list[int]:
    even_places = [source.size * part // parts for part in range(1, parts)]
    try:
        with source.file.open() as stream:
            file = InputFile(str(source.file), stream, settings, ReadingReport())
            if is_archive(file) or not can_be_split(file, format := detect_format(file)):
                return []
            if format is not parquet:
                return even_places
            starts = parquet.row_group_starts(pq.ParquetFile(file.seekable())) or [0]
            return [min(starts, key=lambda start: abs(start - place)) for place in even_places]
    except (UnreadableError, OSError, pa.ArrowException):
        # The task that reads the file says what is wrong with it.
        return []

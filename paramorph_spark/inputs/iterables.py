"""The texts of an iterable that may be too long to hold, such as a generator."""

import json
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO, Any

import numpy as np
import pandas as pd

from paramorph_spark.inputs.frames import as_frame, read_frame
from paramorph_spark.inputs.records import Records, in_lists
from paramorph_spark.inputs.report import Origin

_BYTES_OF_A_TOKEN = 64
"""As a string of Python's, in a list."""


class TextStream(ExitStack):
    """The items are taken once, a batch at a time. Closing it deletes any copy of them."""

    def __init__(self, items: Iterable[Any], *, is_read_twice: bool) -> None:
        """Contexts need a second pass, for which the first one saves the items in a temporary file."""
        super().__init__()
        self._items, self._is_taken = items, False
        self._copy: IO[str] | None = None
        if is_read_twice:
            self._copy = self.enter_context(tempfile.TemporaryFile("w+", prefix="paramorph-"))  # noqa: SIM115

    def read(self, origin: Origin) -> Iterator[Records]:
        first_row = 0
        for batch in self._batches():
            yield from read_frame(as_frame(batch), origin, first_row)
            first_row, origin.announces = first_row + len(batch), False

    def _batches(self) -> Iterator[list[Any]]:
        if self._is_taken:
            assert self._copy is not None
            self._copy.seek(0)
            yield from map(json.loads, self._copy)
            return
        self._is_taken = True
        for batch in in_lists(self._items, _size_of):
            yield batch
            if self._copy:
                self._copy.write(json.dumps(batch, default=_as_json) + "\n")


def _size_of(item: Any) -> int:
    if isinstance(item, dict):
        return sum(map(_size_of, item.values()))
    if isinstance(item, str):
        return len(item)
    return _BYTES_OF_A_TOKEN * (len(item) if isinstance(item, list | tuple | np.ndarray) else 1)


def _as_json(value: Any) -> Any:
    """What JSON lacks is a list of tokens, a number, a missing value, or a field that is not read."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return None if pd.isna(value) is True else str(value)

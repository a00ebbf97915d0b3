"""The records of what a program holds: a pandas frame, a counter, or a list of words or texts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.columns import resolve_columns
from paramorph_spark.inputs.records import BATCH_ROWS, Records
from paramorph_spark.inputs.report import Origin
from paramorph_spark.inputs.tables import Path, leaves, records_of, string_lists, value_at

_SAMPLE_ROWS = 100


def as_frame(source: Any) -> pd.DataFrame:
    if isinstance(source, pd.DataFrame):
        return source
    if isinstance(source, pa.Table):
        return source.to_pandas()
    if isinstance(source, pd.Series) and pd.api.types.is_numeric_dtype(source):
        return pd.DataFrame({"word": source.index, "count": source.to_numpy()})
    if isinstance(source, Mapping):
        return pd.DataFrame({"word": list(source), "count": list(source.values())})
    if isinstance(source, str | bytes) or not isinstance(source, Iterable):
        raise InputError("Give a list of words or texts, a counter or a frame; for files, give a pathlib.Path.")
    return pd.DataFrame({"text": pd.Series(list(source), dtype=object)})


def read_frame(frame: pd.DataFrame, origin: Origin, first_row: int = 0) -> Iterator[Records]:
    places = {str(name): place for place, name in reversed(list(enumerate(frame.columns)))}
    paths = {
        ".".join(path): path for name in map(str, frame.columns) for path in _paths(name, frame.iloc[:, places[name]])
    }
    columns = resolve_columns(list(paths), origin)
    origin.announce(f"pandas with {columns}")
    for start in range(0, len(frame), BATCH_ROWS):
        rows = frame.iloc[start : start + BATCH_ROWS]
        arrays = {}
        for name in columns.names():
            column, *below = paths[name]
            values = rows.iloc[:, places[column]]
            values = values.astype(object).map(lambda cell, below=below: value_at(cell, below)) if below else values
            arrays[name] = _numbers(values) if name == columns.count else _strings(values, name)
        yield records_of(arrays, columns, origin, lambda row, start=first_row + start: f"Row {start + row}")  # type: ignore[misc]


def _paths(name: str, column: pd.Series) -> list[Path]:
    """A column of dictionaries stands for their fields."""
    cells = column.dropna().head(_SAMPLE_ROWS) if column.dtype == object else []
    nested = [path for cell in cells for path, _ in leaves(cell, (name,)) if path[1:]]
    return list(dict.fromkeys(nested)) or [(name,)]


def _numbers(values: pd.Series) -> pa.Array:
    try:
        return pa.array(values, from_pandas=True)
    except (pa.ArrowException, OverflowError):
        return pa.array(list(map(str, values)))


def _strings(values: pd.Series, name: str) -> pa.Array:
    values = values.astype(object)
    try:
        return pa.array(values, pa.large_string(), from_pandas=True)
    except (pa.ArrowException, UnicodeError):
        if not all(isinstance(value, str | list | tuple | np.ndarray) for value in values.dropna()):
            raise InputError(f"Each {name} must be a string; convert or drop the others.") from None
        return string_lists(values)

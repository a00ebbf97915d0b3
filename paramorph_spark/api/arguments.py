"""Checking the types of what a program passes."""

import os
import sys
from collections.abc import Iterable, Iterator
from typing import Any

import pyarrow as pa

from paramorph_spark.errors import InputError

PATH = (str, os.PathLike)


def check_type(name: str, value: object, kind: type | tuple[type, ...], expected: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"{name} must be {expected}, not {'None' if value is None else type(value).__name__}.")


def check_string(name: str, value: object, *, for_many: str = "") -> None:
    """`for_many` names the call that takes a list of them."""
    if for_many and isinstance(value, Iterable) and not isinstance(value, str | bytes):
        raise InputError(f"{name} must be a string, not {type(value).__name__}; for many, call {for_many}.")
    check_type(name, value, str, "a string")


def strings_of(name: str, values: Any) -> Iterator[str | None]:
    """Each string of a list, a column or another iterable. A missing value, of whichever library, is None."""
    if isinstance(values, str):
        raise InputError(f"{name} must be a list of strings, not one string; put it in a list.")
    if isinstance(values, pa.Array | pa.ChunkedArray):
        values = values.to_pylist()
    if isinstance(values, bytes) or not isinstance(values, Iterable) or hasattr(type(values), "columns"):
        raise InputError(f"{name} must be a list or a column of strings, not {type(values).__name__}.")
    for place, value in enumerate(values):
        if isinstance(value, str):
            yield str(value)
        elif _is_missing(value):
            yield None
        else:
            raise InputError(f"{name}[{place}] must be a string or a missing value, not {type(value).__name__}.")


def _is_missing(value: object) -> bool:
    """A program that has one of pandas' missing values has imported pandas."""
    pandas = sys.modules.get("pandas")
    return value is None or (isinstance(value, float) and value != value) or bool(pandas and pandas.isna(value) is True)


def is_of_spark(value: object, class_name: str) -> bool:
    """A program that has a frame or a session has imported pyspark. Spark Connect 3.5 has classes of its own."""
    names = ("pyspark.sql", "pyspark.sql.connect.dataframe", "pyspark.sql.connect.session")
    return any(isinstance(value, getattr(sys.modules.get(name), class_name, ())) for name in names)

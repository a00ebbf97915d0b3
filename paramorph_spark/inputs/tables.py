"""From the columns of a table to records. Every file with named columns comes this way, and so does every frame."""

import functools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.columns import NO_COLUMN, Columns
from paramorph_spark.inputs.numerals import MAX_COUNT, holds_no_counts, no_counts, not_a_count, parse_count
from paramorph_spark.inputs.records import TEXT, Records, bytes_and_offsets
from paramorph_spark.inputs.report import Origin

Path = tuple[str, ...]
"""The names that lead to a nested field."""
_SURROGATE = re.compile("[\ud800-\udfff]")
_BAD_COUNT = -1
_DEEPEST_FIELD = 20


def records_of(
    arrays: Mapping[str, pa.Array], columns: Columns, origin: Origin, where: Callable[[int], str]
) -> Records:
    """One batch of rows. `arrays` has each of the `columns`, and `where` names a row for a message."""
    texts = _strings(arrays[columns.text], columns.text, origin, joined=True).fill_null("")
    tags = _strings(arrays[columns.language], columns.language, origin) if columns.language else None
    if tags is not None and columns.script:
        scripts = _strings(arrays[columns.script], columns.script, origin)
        with_script = pc.binary_join_element_wise(tags, scripts, pa.scalar("_", TEXT))
        tags = pc.if_else(pc.and_(_is_filled(tags), _is_filled(scripts)), with_script, tags)
    usable = np.diff(bytes_and_offsets(texts)[1]) > 0
    origin.report.skipped["records_without_text"] += int(np.sum(~usable))
    counts = _counts(arrays[columns.count]) if columns.count else None
    if counts is not None:
        bad_rows = np.flatnonzero(usable & (counts == _BAD_COUNT)).tolist()
        if holds_no_counts(len(bad_rows), int(usable.sum())):
            cell = arrays[columns.count or ""][bad_rows[0]].as_py()
            raise no_counts(where(bad_rows[0]), cell, origin.flag("count_column", NO_COLUMN))
        for row in bad_rows:
            origin.lose("bad_counts", not_a_count(where(row), arrays[columns.count or ""][row].as_py()))
            usable[row] = False
    if not usable.all():
        texts, counts, tags = texts.filter(usable), _where(counts, usable), _where(tags, usable)
    return Records(with_real_line_ends(texts), counts, tags, is_split=columns.holds_words)


def _where(values: Any, usable: np.ndarray) -> Any:
    if values is None:
        return None
    return values[usable] if isinstance(values, np.ndarray) else values.filter(usable)


def _is_filled(strings: pa.Array) -> pa.Array:
    return pc.not_equal(strings.fill_null(""), "")


def _strings(array: pa.Array, name: str, origin: Origin, *, joined: bool = False) -> pa.Array:
    """A column as TEXT. A list of strings gives them all if `joined`, and else its first."""
    if pa.types.is_dictionary(array.type):
        array = array.dictionary_decode()
    if array.null_count == len(array):
        return pa.nulls(len(array), TEXT)
    if _is_a_list(array.type):
        items = _strings(array.flatten(), name, origin, joined=joined).fill_null("")
        lengths = pc.list_value_length(array).fill_null(0).to_numpy()
        offsets = np.concatenate([[0], np.cumsum(lengths)])
        if joined:
            return pc.binary_join(pa.LargeListArray.from_arrays(offsets, items), pa.scalar(" ", TEXT))
        return items.take(pa.array(offsets[:-1], mask=lengths == 0))
    if "string" in str(array.type).split("<")[0]:
        return array.cast(TEXT)
    if "binary" in str(array.type).split("<")[0]:
        return decoded(array, origin)
    raise UnreadableError(f"{origin.name} holds {array.type} in the column {name}, but each must be a string.")


def decoded(array: pa.Array, origin: Origin, encoding: str | None = None) -> pa.Array:
    """Bytes as TEXT, with U+FFFD for invalid ones."""
    try:
        if encoding is None:
            return array.cast(pa.large_binary()).cast(TEXT)
    except pa.ArrowInvalid:
        origin.note_damage()
    return pa.array([value and value.decode(encoding or "utf-8", "replace") for value in array.to_pylist()], TEXT)


def _counts(array: pa.Array) -> np.ndarray:
    """Each row's count, or _BAD_COUNT."""
    if pa.types.is_integer(array.type) or pa.types.is_floating(array.type) or pa.types.is_decimal(array.type):
        # Every count up to MAX_COUNT is exact as a float.
        values = array.cast(pa.float64(), safe=False).fill_null(_BAD_COUNT).to_numpy()
        is_count = (values >= 0) & (values <= MAX_COUNT) & (values == np.floor(values))
        return np.where(is_count, values, _BAD_COUNT).astype(np.int64)
    parsed = (parse_count(str(cell).strip()) for cell in array.to_pylist())
    return np.array([_BAD_COUNT if count is None else count for count in parsed], np.int64)


def with_real_line_ends(texts: pa.Array) -> pa.Array:
    """MADLAD writes a line end as a backslash and an n. We know such a record by its having no real one."""
    content, offsets = bytes_and_offsets(texts)
    backslashes = np.flatnonzero(content == ord("\\"))
    if not len(backslashes):
        return texts
    rows = np.unique(np.searchsorted(offsets, backslashes, side="right") - 1)
    suspects = texts.take(rows)
    is_escaped = pc.and_not(pc.match_substring(suspects, "\\n"), pc.match_substring(suspects, "\n"))
    mended = suspects.filter(is_escaped)
    for written, meant in (("\\n", "\n"), ("\\t", "\t"), ("\\r", "\r")):
        mended = pc.replace_substring(mended, written, meant)
    mask = np.zeros(len(texts), bool)
    mask[rows] = is_escaped.to_numpy(zero_copy_only=False)
    return pc.replace_with_mask(texts, pa.array(mask), mended)


def field_paths(fields: Iterable[pa.Field], above: Path = ()) -> dict[str, Path]:
    """Each column and nested field of a schema, by its dotted name. A path may lead through a list of records."""
    paths: dict[str, Path] = {}
    for field in fields:
        path, kind = (*above, field.name), field.type.value_type if _is_a_list(field.type) else field.type
        paths |= field_paths(kind, path) if pa.types.is_struct(kind) else {".".join(path): path}
    return paths


def field_at(batch: pa.RecordBatch, path: Path) -> pa.Array:
    return functools.reduce(_field_of, path[1:], batch.column(path[0]))


def _field_of(array: pa.Array, name: str) -> pa.Array:
    if not _is_a_list(array.type):
        return pc.struct_field(array, [name])
    lengths = pc.list_value_length(array).fill_null(0).to_numpy()
    return pa.LargeListArray.from_arrays(np.concatenate([[0], np.cumsum(lengths)]), _field_of(array.flatten(), name))


def _is_a_list(kind: pa.DataType) -> bool:
    return pa.types.is_list(kind) or pa.types.is_large_list(kind)


def leaves(value: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    """Each value of nested dictionaries, with its path. A path may lead through a list of dictionaries."""
    if len(path) < _DEEPEST_FIELD and isinstance(value, dict):
        yield from (leaf for key, inner in value.items() for leaf in leaves(inner, (*path, str(key))))
    elif len(path) < _DEEPEST_FIELD and (records := _dictionaries_in(value)):
        yield from (leaf for record in records for leaf in leaves(record, path))
    else:
        yield path, value


def value_at(row: Any, path: Path) -> Any:
    """Through a list of dictionaries, it is the list of all their values."""
    if not path:
        return row
    if isinstance(row, dict):
        return value_at(row.get(path[0]), path[1:])
    values = [value_at(record, path) for record in _dictionaries_in(row)]
    return [item for value in values for item in (value if isinstance(value, list) else [value])] or None


def _dictionaries_in(value: Any) -> list[dict[Any, Any]]:
    is_a_list = isinstance(value, list) or (isinstance(value, np.ndarray) and value.dtype == object)
    return [item for item in value if isinstance(item, dict)] if is_a_list else []


def string_lists(values: Iterable[Any]) -> pa.Array:
    """Python's strings and lists of strings, as one column. Anything else is null."""

    def strings(value: Any) -> list[str] | None:
        items = [value] if isinstance(value, str) else value
        if not isinstance(items, list | tuple | np.ndarray):
            return None
        # Half of a surrogate pair has no UTF-8.
        return [_SURROGATE.sub("\ufffd", item) for item in items if isinstance(item, str)]

    return pa.array(map(strings, values), pa.list_(TEXT))

"""JSON Lines. Arrow parses just the fields that are read; a block that it cannot take is parsed line by line."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.json

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.columns import LANGUAGE_NAMES
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import BATCH_BYTES, TEXT, Records, in_lists
from paramorph_spark.inputs.tables import Path, field_at, leaves, records_of, string_lists, value_at
from paramorph_spark.text.compression import gathered
from paramorph_spark.text.decoding import whole_lines

_NAME = "JSON Lines"
_SAMPLE_RECORDS = 100
"""The columns must show within this many."""


def recognizes(file: InputFile) -> bool:
    return bool(re.match(r'\s*\{ *"', file.sample)) or file.extension in ("jsonl", "ndjson")


def read(file: InputFile) -> Iterator[Records]:
    sample = [row for row in map(_object, file.first_lines(_SAMPLE_RECORDS)) if row is not None]
    parser = _Parser(file, sample, _NAME, file.line) if sample else None
    lines_before = 0
    for block in gathered(whole_lines(file.text_blocks(), file.name), BATCH_BYTES):
        content = np.frombuffer(block, np.uint8)
        line_starts = np.flatnonzero(np.concatenate([[True], content[:-1] == ord("\n")])[: len(block)])
        first_bytes = content[line_starts]
        filled_lines = np.flatnonzero(first_bytes != ord("\n"))
        are_objects = (first_bytes[filled_lines] == ord("{")).all()
        arrays = parser.in_bulk(block, len(filled_lines)) if parser and are_objects else None
        if parser and arrays:
            yield parser.records(arrays, (lines_before + 1 + filled_lines).tolist())
        elif rows := dict(_objects(block, lines_before + 1, file)):
            parser = parser or _Parser(file, list(rows.values())[:_SAMPLE_RECORDS], _NAME, file.line)
            yield parser.records(parser.one_by_one(list(rows.values())), list(rows))
        lines_before += len(line_starts)


def read_rows(file: InputFile, rows: Iterable[dict[str, Any]]) -> Iterator[Records]:
    """The records of plain JSON, which has been parsed already."""
    parser, before = None, 0
    for batch in in_lists(rows, lambda row: len(str(row))):
        parser = parser or _Parser(file, batch[:_SAMPLE_RECORDS], "JSON", lambda row: f"{file.name}, record {row}")
        yield parser.records(parser.one_by_one(batch), list(range(before + 1, before + 1 + len(batch))))
        before += len(batch)


class _Parser:
    """Parses the columns that a sample of the records has."""

    def __init__(self, file: InputFile, sample: list[dict[str, Any]], format: str, where: Callable[[int], str]) -> None:
        """`where` names a record, by its number, for a message."""
        self._where = where
        examples: dict[Path, Any] = {}
        for path, value in (leaf for row in sample for leaf in leaves(row)):
            if examples.get(path) is None:
                examples[path] = value
        paths = {".".join(path): path for path in examples}
        self._file, self._columns = file, file.resolve_columns(list(paths), format, names_others=format != _NAME)
        self._paths = {name: paths[name] for name in self._columns.names() if name in paths}
        self._late_tags = []
        if not self._columns.language and not file.language:
            # Earlier records would have been counted under no language, so a tag that first shows later is an error.
            late = {name: tuple(name.split(".")) for name in LANGUAGE_NAMES if name not in paths}
            self._late_tags = [name for name, path in late.items() if path[:1] not in examples]
            self._paths |= {name: late[name] for name in self._late_tags}
        types = {path: _type_of(examples.get(path)) for path in self._paths.values()}
        self._options = pa.json.ParseOptions(pa.schema(_fields(types)), unexpected_field_behavior="ignore")

    def in_bulk(self, block: bytes, rows: int) -> dict[str, pa.Array] | None:
        """None where the block is not just `rows` records with the sample's types."""
        try:
            in_one_batch = pa.json.ReadOptions(use_threads=False, block_size=len(block) + 1)
            table = pa.json.read_json(pa.BufferReader(block), in_one_batch, self._options)
            # Half of a surrogate pair may pass the parser.
            table.validate(full=b"\\ud" in block or b"\\uD" in block)
        except pa.ArrowException:
            return None
        if len(table) != rows or not rows:
            return None
        (batch,) = table.combine_chunks().to_batches()
        return {name: field_at(batch, path) for name, path in self._paths.items()}

    def one_by_one(self, rows: list[dict[str, Any]]) -> dict[str, pa.Array]:
        arrays = {}
        for name, path in self._paths.items():
            values = [value_at(row, path) for row in rows]
            arrays[name] = _counts(values) if name == self._columns.count else string_lists(values)
        return arrays

    def records(self, arrays: dict[str, pa.Array], line_numbers: list[int]) -> Records:
        file = self._file
        for name in self._late_tags:
            if arrays[name].null_count < len(arrays[name]):
                where = self._where(line_numbers[arrays[name].is_valid().index(True).as_py()])
                remedy = "put a tagged record first, or use LANG=PATH"
                raise UnreadableError(f"{where} has a late first language tag; {remedy}.")
        return records_of(file.with_partitions(arrays), self._columns, file, lambda row: self._where(line_numbers[row]))


def _counts(values: list[Any]) -> pa.Array:
    """As text. A fraction is written with an exponent, so that its point is not taken to part thousands."""
    cells = (f"{value:.16e}" if isinstance(value, float) else str(value) for value in values)
    return pa.array([cell.encode(errors="replace") for cell in cells], TEXT)


def _type_of(value: Any) -> pa.DataType:
    if isinstance(value, list):
        return pa.list_(TEXT)
    return pa.float64() if isinstance(value, int | float) else TEXT


def _fields(types: dict[Path, pa.DataType]) -> list[pa.Field]:
    """The nested fields that hold these paths."""
    fields = []
    for name in dict.fromkeys(path[0] for path in types):
        below = {path[1:]: kind for path, kind in types.items() if path[0] == name}
        fields.append(pa.field(name, below[()] if () in below else pa.struct(_fields(below))))
    return fields


def _objects(block: bytes, first_line: int, file: InputFile) -> Iterator[tuple[int, dict[str, Any]]]:
    for number, line in enumerate(block.decode().split("\n"), start=first_line):
        if (row := _object(line)) is not None:
            yield number, row
        elif line.strip():
            file.lose("broken_records", f"{file.line(number)} is not a JSON object")


def _object(line: str) -> dict[str, Any] | None:
    try:
        row = json.loads(line.removeprefix("\ufeff"))
    except (ValueError, RecursionError):
        return None
    return row if isinstance(row, dict) else None

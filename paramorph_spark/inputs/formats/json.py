"""Plain JSON: an array of records or texts, which is streamed; or an object that holds them, or counts words."""

import itertools
import json
import re
from collections.abc import Iterator
from typing import Any

from paramorph_spark.errors import DamageError
from paramorph_spark.inputs.columns import TEXT_NAMES, WORD_NAMES, find_column
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats.jsonl import read_rows
from paramorph_spark.inputs.records import Records
from paramorph_spark.text.decoding import MAX_LINE

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_starts_an_array = re.compile(rf'\s*(\[\s*){{1,3}}(\{{\s*"|{_STRING}\s*[],])').match
_starts_an_object = re.compile(rf"\s*\{{\s*{_STRING}\s*:").match
_has_more_than_numbers = re.compile(r'[^\\]"\s*:\s*("[^:]|[{\[])').search
_SPACE = re.compile(r"[ \t\n\r]*")
_LONGEST_UNFINISHED = len("-Infinity")
"""A value that a block has cut fails at most this far from the end, unless it is a string."""
_LEAST_IDS = 5
_DECODER = json.JSONDecoder()


def recognizes(file: InputFile) -> bool:
    if _starts_an_array(file.sample) or (file.extension == "json" and file.sample.lstrip().startswith("[")):
        return True
    if not _starts_an_object(file.sample) or file.extension in ("jsonl", "ndjson"):
        return False
    first, *others = file.first_lines(2) or [""]
    if others:
        return first.rstrip().endswith(("{", "[", ","))
    # One line may be all of a file of JSON Lines.
    return file.extension == "json" or not _has_more_than_numbers(first)


def read(file: InputFile) -> Iterator[Records]:
    return read_rows(file, (row for value, is_an_item in _Values(file) for row in _rows(value, file, is_an_item)))


def _rows(value: Any, file: InputFile, is_an_item: bool = True) -> Iterator[dict[str, Any]]:
    """The records that a value stands for."""
    if isinstance(value, dict) and (items := None if is_an_item else _items_of(value, file)) is not None:
        yield from (row for item in items for row in _rows(item, file))
    elif isinstance(value, dict):
        yield value
    elif isinstance(value, list) and len(value) == 2 and isinstance(value[0], str) and _is_a_number(value[1]):
        yield {"word": value[0], "count": value[1]}
    else:
        yield {"text": value}


def _items_of(whole: dict[str, Any], file: InputFile) -> list[Any] | None:
    """What an object holds, unless it is one record itself."""
    values, given = list(whole.values()), file.settings.text_column
    are_counts = [_is_a_number(value) or (isinstance(value, str) and value.isdecimal()) for value in values]
    text = find_column(whole, [given] if given else [*TEXT_NAMES, *WORD_NAMES])
    if 2 * sum(are_counts) > len(values) and (not text or are_counts[list(whole).index(text)]):
        if len(values) >= _LEAST_IDS and set(map(str, values)) == set(map(str, range(len(values)))):
            file.doubt("its numbers are ids, so each word counts once")
            return [{"word": word} for word in whole]
        return [{"word": word, "count": count} for word, count in whole.items()]
    if text:
        return _by_columns(whole) if isinstance(whole[text], dict) else None
    if given and given.partition(".")[0] in whole:
        return None
    if len(values) > 1 and all(isinstance(value, dict) for value in values) and _have_the_same_keys(values):
        return values
    arrays = [name for name, value in whole.items() if isinstance(value, list) and value]
    return whole[arrays[0]] if len(arrays) == 1 else None


def _by_columns(whole: dict[str, Any]) -> list[Any] | None:
    """As pandas writes a frame: each column is an object with a value for each row."""
    columns = list(whole.values())
    if not all(isinstance(column, dict) and column.keys() == columns[0].keys() for column in columns):
        return None
    return [{name: column[row] for name, column in whole.items()} for row in columns[0]]


def _have_the_same_keys(records: list[dict[str, Any]]) -> bool:
    return all(not record.keys().isdisjoint(records[0]) for record in records)


def _is_a_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


class _Values:
    """The file's values, each with whether it is an item of an array at the top. Only one is held at a time."""

    def __init__(self, file: InputFile) -> None:
        self._name, self._blocks = file.name, file.text_blocks()
        self._text, self._place, self._lines_before = "", 0, 0

    def __iter__(self) -> Iterator[tuple[Any, bool]]:
        while sign := self._next_sign():
            if sign != "[":
                yield self._value(), False
                continue
            self._place += 1
            while self._next_sign() != "]":
                yield self._value(), True
                if self._next_sign() not in (",", "]"):
                    raise self._damage("an array is not closed", self._place)
                self._place += self._next_sign() == ","
            self._place += 1

    def _next_sign(self) -> str:
        while True:
            self._place = _SPACE.match(self._text, self._place).end()  # type: ignore[union-attr]
            if self._place < len(self._text) or not self._read_more():
                return self._text[self._place : self._place + 1]

    def _value(self) -> Any:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._place)
            except json.JSONDecodeError as error:
                is_unfinished = (
                    error.msg.startswith("Unterminated") or len(self._text) - error.pos <= _LONGEST_UNFINISHED
                )
                damage = self._damage(error.msg.removesuffix(" at").lower(), error.pos)
                if not (is_unfinished and self._read_more()):
                    raise damage from None
            except (RecursionError, ValueError):
                raise self._damage("it nests too deep, or a number is too long", self._place) from None
            else:
                # A number may go on in the next block.
                if not (_is_a_number(value) and len(self._text) - end <= _LONGEST_UNFINISHED and self._read_more()):
                    self._place = end
                    return value

    def _read_more(self) -> bool:
        """At least as much again, so that a long value is parsed only a few times."""
        rest = self._text[self._place :]
        if len(rest) > MAX_LINE:
            raise DamageError(f"{self._name} has a record or an object of over {MAX_LINE >> 20} MB")
        more = b"".join(itertools.islice(self._blocks, 1 + (len(rest) >> 20))).decode()
        if more:
            self._lines_before += self._text.count("\n", 0, self._place)
            self._text, self._place = rest + more, 0
        return bool(more)

    def _damage(self, cause: str, place: int) -> DamageError:
        line = self._lines_before + self._text.count("\n", 0, place) + 1
        return DamageError(f"{self._name}, line {line} is cut off or damaged JSON ({cause})")

"""Files with a token on each line, and its annotations beside it. A sentence is a document."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.columns import find_column
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched
from paramorph_spark.inputs.report import listed

is_a_tag_line = re.compile(r"\s*<[/?!]?[^\W\d][^\t]*>\s*|\s*<!--.*").fullmatch
"""Such as `<s>` and `<doc id="1">`."""
_is_no_token = re.compile(r"#(?![^ \t]*\t)|-DOCSTART-").match
"""A comment, or the start of a document. Before a tab, `#` or `#tag` is a token."""
_is_inside_a_sentence = re.compile(r"\s*</?(g|ne|name|phr|hi)\b").match
TOKEN_ID = re.compile(r"(?P<number>\d{1,9})(?:-(?P<last_part>\d{1,9})|(?P<empty_node>\.\d+))?")
_LONGEST_SENTENCE = 1000
"""Where nothing marks the sentences, a document ends after this many tokens."""


class TokenTable(NamedTuple):
    """Columns are numbered from 0 here, and from 1 for users."""

    format: str
    names: Sequence[str]
    word: int
    has_ids: bool = False
    """Whether the first column numbers each sentence's tokens, with a range for a token of several words."""
    separator: str | None = "\t"
    header: str | None = None


def is_a_token_line(line: str) -> bool:
    return bool(line.strip()) and not (line[0] in "#-" and _is_no_token(line)) and not is_a_tag_line(line)


def read_token_lines(file: InputFile, table: TokenTable, *, must_have_the_named: bool = True) -> Iterator[Records]:
    column, flag = table.word, file.flag("text_column")
    if given := file.settings.text_column:
        numbers = [str(place + 1) for place in range(len(table.names))]
        if name := find_column([*numbers, *table.names], [given]):
            column = [*numbers, *table.names].index(name) % len(numbers)
        elif must_have_the_named:
            raise UnreadableError(f"{file.name} has no column {given}; give one of {listed(table.names)} with {flag}.")
    others = listed(name for place, name in enumerate(table.names) if place != column)
    file.announce(
        f"{table.format}, column {table.names[column]}" + (f" ({flag} also takes {others})" if others else "")
    )
    return batched(_sentences(file, table, column), is_split=True)


def _sentences(file: InputFile, table: TokenTable, column: int) -> Iterator[Record]:
    """A token of several words counts as it is written, but only its parts have the other columns."""
    tokens: list[str] = []
    last_part = 0
    for number, line in enumerate(itertools.chain(file.lines(), [""]), start=1):
        is_a_token = is_a_token_line(line)
        ends_a_sentence = not is_a_token and not line.startswith("#") and not _is_inside_a_sentence(line)
        if ends_a_sentence or len(tokens) >= _LONGEST_SENTENCE:
            yield from [Record(" ".join(tokens))] if tokens else []
            tokens, last_part = [], 0 if ends_a_sentence else last_part
        if not is_a_token or line == table.header or (table.has_ids and line.startswith("#")):
            continue
        cells = line.split(table.separator)
        token_id = TOKEN_ID.fullmatch(cells[0]) if table.has_ids else None
        if len(cells) <= column or (table.has_ids and not token_id):
            file.lose("broken_records", f"{file.line(number)} is not {table.format}")
        elif not token_id:
            tokens.append(cells[column])
        elif token_id["last_part"]:
            if column == table.word:
                tokens.append(cells[column])
                last_part = int(token_id["last_part"])
        elif not token_id["empty_node"] and (int(token_id["number"]) > last_part or not last_part):
            tokens.append(cells[column])
            last_part = 0

"""A token on each line, with its tags: the files of Sketch Engine, CWB and TreeTagger, and of the CoNLL tasks."""

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.columns import WORD_NAMES, find_column
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats.wordlist import is_tabular
from paramorph_spark.inputs.numerals import is_numeric
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.token_lines import TOKEN_ID, TokenTable, is_a_tag_line, is_a_token_line, read_token_lines

_JUDGED_LINES = 600
_MOST = 0.9
_LEAST_ROWS = 3
_ROWS_FOR_A_TAG = 4
"""Tags are few, so each has at least this many rows on average. Words have fewer in so short a sample."""
_is_a_usual_tag = re.compile(r"O|[BIESLU]-\S+|NOUN|PROPN|VERB|AUX|AD[JPV]|PRON|DET|NUM|PART|[CS]CONJ|PUNCT").fullmatch
_is_in_capitals = re.compile(r"[A-Z]{2}\S*|\W+").fullmatch
_NAMED_COLUMNS = re.compile(r"<!-- #vrt positional-attributes: (.*?) *-->")


def recognizes(file: InputFile) -> bool:
    settings = file.settings
    return not settings.count_column and not settings.language_column and _table(file) is not None


def read(file: InputFile) -> Iterator[Records]:
    if not (table := _table(file)):
        raise UnreadableError(f"{file.name} does not have a token on each line; leave out --format.")
    return read_token_lines(file, table)


def _table(file: InputFile) -> TokenTable | None:
    lines = file.sample_lines[:_JUDGED_LINES]
    tokens = [line for line in lines if is_a_token_line(line) and not line.startswith("#\t")]
    separator = "\t" if 2 * sum("\t" in line for line in tokens) > len(tokens) else None
    rows = [line.rstrip().split(separator) for line in tokens]
    ((width, regular),) = Counter(map(len, rows)).most_common(1) or [(0, 0)]
    # The last row may be cut off.
    if not regular or regular < _MOST * (len(rows) - (len(rows[-1]) < width)):
        return None
    has_header = width > 1 and len(rows[0]) == width and _is_a_header(rows[0]) and len(rows) > 1
    columns = list(zip(*(row for row in rows[has_header:] if len(row) == width), strict=True))
    has_ids = width > 1 and bool(columns) and _are_ids(columns[0])
    texts = [place for place, cells in enumerate(columns) if not _mostly(cells, is_numeric, 0.5)]
    if not texts or (has_header and is_tabular(file)):
        return None
    # Ids of documents and tags repeat, and words seldom do.
    variety = {place: len(set(columns[place])) for place in texts if not _mostly(columns[place], _is_a_usual_tag)}
    word, *also_words = [place for place in variety if 2 * variety[place] > max(variety.values())] or texts[:1]
    # Sentences may all have the same length, too. A token has at most a lemma and a normal form beside it.
    if separator is None and not has_ids and len(also_words) > 2:
        return None
    is_sure = file.settings.format == "vertical" or has_ids or _is_marked_up(file, lines, width)
    if not _mostly(columns[word], lambda cell: " " not in cell.strip()):
        return None
    if not is_sure and not _is_annotated(columns, word, lines, separator):
        return None
    names = [str(place + 1) for place in range(width)]
    if has_header:
        names, word = rows[0], rows[0].index(find_column(rows[0], WORD_NAMES) or "")
    elif (named := _NAMED_COLUMNS.search(file.sample)) and len(named[1].split()) == width:
        names = named[1].split()
    return TokenTable("a token on each line", names, word, has_ids, separator, tokens[0] if has_header else None)


def _is_a_header(cells: list[str]) -> bool:
    return bool(find_column(cells, WORD_NAMES)) and all(cell.isidentifier() and len(cell) > 1 for cell in cells)


def _are_ids(cells: tuple[str, ...]) -> bool:
    """They count up, and start again with each sentence. Ranks never start again."""
    if not all(map(TOKEN_ID.fullmatch, cells)):
        return False
    numbers = [int(cell) for cell in cells if cell.isdecimal()]
    steps = [after - before for before, after in itertools.pairwise(numbers) if after != numbers[0]]
    return len(numbers) > numbers.count(numbers[0]) > 1 and set(steps) == {1} if numbers else False


def _is_marked_up(file: InputFile, lines: list[str], width: int) -> bool:
    """Tags around sentences or documents. With one column, they could be around text that has no spaces."""
    tags = [line.strip() for line in lines if is_a_tag_line(line)]
    has_sentences = any(re.match("<(s|sentence)[ >]", tag) for tag in tags)
    has_columns = width > 1 and any("\t" in line.strip() for line in lines)
    return file.extension in ("vrt", "vert") or has_sentences or (bool(tags) and has_columns)


def _is_annotated(columns: list[tuple[str, ...]], word: int, lines: list[str], separator: str | None) -> bool:
    """Whether tags stand beside the words, and no counts."""
    others = [cells for place, cells in enumerate(columns) if place != word]
    rows, gaps = len(columns[word]), sum(bool(a.strip()) and not b.strip() for a, b in itertools.pairwise(lines[:-1]))
    has_sentences = 1 < gaps < rows / 2
    if rows < _LEAST_ROWS or any(_mostly(cells, lambda cell: " " in cell.strip(), 0.5) for cells in others):
        return False
    if any(_mostly(cells, _is_a_usual_tag) and "O" in cells for cells in others):
        return True
    if any(_mostly(cells, lambda cell: is_numeric(cell) and cell != "0", 0.5) for cells in others):
        return False
    if any(_mostly(cells, _is_a_usual_tag, 0.5) for cells in others):
        return True
    are_few = [_ROWS_FOR_A_TAG * len(set(cells)) <= rows for cells in others]
    in_capitals = [_mostly(cells, _is_in_capitals, 0.7) and _mostly(cells, str.isupper, 0.5) for cells in others]
    if separator:
        return bool(others) and (has_sentences or any(in_capitals) or (any(are_few) and len(others) > 1))
    return any(few and (capitals or has_sentences) for few, capitals in zip(are_few, in_capitals, strict=True))


def _mostly(cells: tuple[str, ...], test: Callable[[str], object], share: float = _MOST) -> bool:
    return sum(bool(test(cell)) for cell in cells) > share * len(cells)

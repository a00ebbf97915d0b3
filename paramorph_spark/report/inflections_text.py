"""Inflection classes and tables, as `show` prints them."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len

from paramorph_spark.report.inflections import MOST_PROBABLE, Cell, Inflections

_LINE_WIDTH = 100
_PREDICTED = "*"


def class_lines(inflections: Inflections, top: int) -> Iterator[str]:
    if shown := inflections.classes[:top]:
        yield f"Inflection classes, {len(shown)} of {len(inflections.classes)} ({_PREDICTED} marks a predicted form):"
    for number, row in enumerate(shown):
        yield f"  class {number}: {row['lexeme_count']:,} lexemes, such as {' '.join(row['examples'])}"
        yield from _across(inflections.example_table(number))


def _across(cells: Sequence[Cell]) -> Iterator[str]:
    """Each ending above its form, on as many pairs of lines as they need."""
    indent = " " * 4
    endings = forms = indent
    for cell in cells:
        ending, form = _ending(cell), _form(cell)
        width = max(cell_len(ending), cell_len(form)) + 2
        if endings != indent and cell_len(endings) + width > _LINE_WIDTH:
            yield from (endings.rstrip(), forms.rstrip())
            endings = forms = indent
        endings, forms = endings + _padded(ending, width), forms + _padded(form, width)
    yield from (endings.rstrip(), forms.rstrip())


def table_lines(inflections: Inflections, lexeme: str, number: int | None) -> Iterator[str]:
    """One lexeme's table. `number` is its class."""
    cells = inflections.table(lexeme)
    if number is not None:
        yield f"Inflection table, of class {number} ({inflections.classes[number]['lexeme_count']:,} lexemes):"
    elif cells:
        yield "Inflection table, of no class:"
    ending_width, form_width = (max(map(cell_len, map(part, cells)), default=0) + 2 for part in (_ending, _form))
    for cell in cells:
        seen = f"{cell.tokens:,}" if cell.tokens else ""
        evidence = f"predicted, {spell_probability(cell.probability)}" if cell.is_predicted else seen
        yield f"  {_padded(_ending(cell), ending_width)}{_padded(_form(cell), form_width)}{evidence}".rstrip()


def _ending(cell: Cell) -> str:
    return "other" if cell.ending is None else f"-{cell.ending}" if cell.ending else "ε"


def _form(cell: Cell) -> str:
    return f"{_PREDICTED}{cell.form}" if cell.is_predicted else cell.form or "·"


def spell_probability(probability: float) -> str:
    return f"{min(probability, MOST_PROBABLE):.2f}"


def _padded(text: str, width: int) -> str:
    """By the columns that a terminal gives each letter."""
    return text + " " * (width - cell_len(text))

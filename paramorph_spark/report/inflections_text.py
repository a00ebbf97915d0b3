"""Word classes and tables, as `show` prints them."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from rich.cells import cell_len

from paramorph_spark.report.inflections import MOST_PROBABLE, Cell, Grid, Heading, Inflections

_LINE_WIDTH = 100
_WIDEST_HEADING = 22
_MOST_ROWS = 16
_PREDICTED = "*"


def class_lines(inflections: Inflections, top: int) -> Iterator[str]:
    if shown := list(inflections.grids(top)):
        kind = "Word classes" if inflections.has_cells else "Inflection classes"
        yield f"{kind}, {len(shown)} of {inflections.grid_count} ({_PREDICTED} marks a predicted form):"
    for grid in shown:
        yield from _grid_lines(grid)


def _grid_lines(grid: Grid) -> Iterator[str]:
    """With as many inflection classes as fit the line."""
    classes = f" in {grid.class_count} inflection classes" if grid.class_count > 1 else ""
    yield f"  {grid.title}: {grid.lexeme_count:,} lexemes{classes}"
    rows = [
        ["cell", "patterns", *(f"class {row['inflection_class']} ({row['lexeme_count']:,})" for row in grid.classes)]
    ]
    rows += [[_number(heading), _patterns(heading), *map(_form, cells)] for heading, cells in grid.rows[:_MOST_ROWS]]
    fitting = sum(end <= _LINE_WIDTH for end in accumulate(_widths(rows), initial=len("    "))) - 1
    yield from _aligned([row[: max(fitting, 3)] for row in rows], "    ")
    if (more := grid.cell_count - _MOST_ROWS) > 0:
        yield f"    … and {more} more"


def table_lines(title: str, cells: Sequence[Cell]) -> Iterator[str]:
    """One lexeme's table."""
    if cells:
        yield f"Inflection table, {title}:"
    rows = [[_number(cell.heading), _patterns(cell.heading), _form(cell), _evidence(cell)] for cell in cells]
    yield from _aligned(rows if any(row[0] for row in rows) else [row[1:] for row in rows], "  ")


def spell_probability(probability: float) -> str:
    return f"{min(probability, MOST_PROBABLE):.2f}"


def _number(heading: Heading) -> str:
    return "" if heading.number is None else str(heading.number)


def _patterns(heading: Heading) -> str:
    """The most used, and as many more as there is room for."""
    first, *others = accumulate(heading.patterns, lambda text, pattern: f"{text}, {pattern}")
    return max([first, *(text for text in others if cell_len(text) <= _WIDEST_HEADING)], key=len)


def _form(cell: Cell) -> str:
    return f"{_PREDICTED}{cell.form}" if cell.is_predicted else cell.form or "·"


def _evidence(cell: Cell) -> str:
    if cell.is_predicted:
        return "as given" if cell.probability == 1 else f"predicted, {spell_probability(cell.probability)}"
    return f"{cell.tokens:,}" if cell.tokens else ""


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    """By the columns that a terminal gives each letter, with a gap."""
    return [max(map(cell_len, column)) + 2 for column in zip(*rows, strict=True)]


def _aligned(rows: Sequence[Sequence[str]], indent: str) -> Iterator[str]:
    widths = _widths(rows)
    for row in rows:
        padded = (text + " " * (width - cell_len(text)) for text, width in zip(row, widths, strict=True))
        yield (indent + "".join(padded)).rstrip()

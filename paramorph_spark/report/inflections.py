"""A language's word classes and tables, for `show` and the report alike.

All that renders them is in the files of this name: `inflections_text.py`, `inflections.html` and `inflections.js`.
A dataset of an earlier version has no cells. There each ending of an inflection class stands for one.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.report.packing import numbered

MOST_PROBABLE = 0.99
"""A predicted form is never shown as certain."""
_LEAST_IN_GRID = 0.6
"""A grid has no room for probabilities, so it leaves out the less likely forms."""
_MOST_COLUMNS = 4
_MOST_ROWS = 60
_MOST_PATTERNS = 4

Row = Mapping[str, Any]
Key = int | str | None
"""The number of a cell, or the ending that stands for one; None for a form that has none."""


class Heading(NamedTuple):
    """What stands at the side of a table."""

    key: Key
    patterns: Sequence[str]

    @property
    def number(self) -> int | None:
        return self.key if isinstance(self.key, int) else None


class Cell(NamedTuple):
    """One place in a lexeme's inflection table."""

    heading: Heading
    form: str | None = None
    """None where none was seen, and none is likely."""
    tokens: int = 0
    probability: float = 0

    @property
    def is_predicted(self) -> bool:
        return self.form is not None and not self.tokens


class Grid(NamedTuple):
    """A word class, with cells down the side and an example of each large inflection class across."""

    title: str
    lexeme_count: int
    classes: list[Row]
    """Those that have a column."""
    class_count: int
    rows: list[tuple[Heading, list[Cell]]]
    cell_count: int


class Inflections:
    """A dataset that was written without classes has none."""

    def __init__(self, dataset: LanguageDataset) -> None:
        classes, cells, self.forms = (
            dataset.table(name) if dataset.has(name) else SCHEMAS[name].empty_table()
            for name in ("classes", "cells", "inflections")
        )
        self.classes: list[Row] = classes.to_pylist()
        self.has_cells = dataset.has("cells")
        self._headings = defaultdict[int, list[Heading]](list)
        for row in cells.to_pylist():
            self._headings[row["word_class"]].append(Heading(row["cell"], row["patterns"][:_MOST_PATTERNS]))
        self._members = defaultdict[int, list[Row]](list)
        for row in self.classes:
            self._members[self._group(row)].append(row)
            if not self.has_cells:
                self._headings[self._group(row)] = [Heading(ending, [_label(ending)]) for ending in row["endings"]]

    @property
    def grid_count(self) -> int:
        return len(self._members)

    def grids(self, most: int) -> Iterator[Grid]:
        """The largest first. The columns go to the classes with most forms beyond each lexeme's first."""
        placed = self.forms.filter((pc.field("count") > 0) & pc.field("cell").is_valid())
        seen = Counter(placed["inflection_class"].to_pylist())
        for group, classes in sorted(self._members.items())[:most]:
            headings = self._headings[group]
            shown = sorted(classes, key=lambda row: row["lexeme_count"] - seen[row["inflection_class"]])[:_MOST_COLUMNS]
            columns = [list(map(_unless_doubtful, self.table(row["examples"][0]))) for row in shown]
            rows = [(each, [own[row] for own in columns]) for row, each in enumerate(headings[:_MOST_ROWS])]
            title = f"word class {group}" if self.has_cells else f"class {group}"
            yield Grid(title, sum(row["lexeme_count"] for row in classes), shown, len(classes), rows, len(headings))

    def title(self, number: int | None) -> str:
        """Of the table of a lexeme in this inflection class."""
        if number is None:
            return "of no class"
        row = self.classes[number]
        within = f"word class {row['word_class']}, " if self.has_cells else ""
        return f"of {within}class {number} ({row['lexeme_count']:,} lexemes)"

    def headings(self, number: int | None) -> list[Heading]:
        """The cells of the lexemes of an inflection class."""
        return [] if number is None else self._headings[self._group(self.classes[number])]

    def table(self, lexeme: str) -> list[Cell]:
        """Each cell of the lexeme's word class, and then its other forms."""
        rows = self.forms.filter(pc.equal(self.forms["lexeme"], lexeme))
        figures = (rows[name].to_pylist() for name in ("form", "count", "probability"))
        cells = [
            Cell(Heading(key, [label]), *own) for (key, label), *own in zip(self._places(rows), *figures, strict=True)
        ]
        by_key = {cell.heading.key: cell for cell in reversed(cells)}
        headings = self.headings(rows["inflection_class"][0].as_py()) if cells else []
        regular = [by_key.get(key) or Cell(Heading(key, patterns[:1])) for key, patterns in headings]
        return regular + [cell for cell in cells if cell not in regular]

    def for_index(self, words: pa.Table, lexemes: pa.Table) -> tuple[list[str], dict[str, Any]]:
        """The predicted forms, and all else that `inflections.js` reads. Rows are in the order of those given."""
        predicted = self.forms.filter(pc.field("count") == 0).sort_by([("lexeme", "ascending"), ("cell", "ascending")])
        percent = pc.round(pc.multiply(pc.min_element_wise(predicted["probability"], MOST_PROBABLE), 100))
        sizes = Counter(predicted["lexeme"].to_pylist())
        seen = self.forms.filter(pc.field("count") > 0)
        places = dict(zip(seen["form"].to_pylist(), self._places(seen), strict=True))
        return predicted["form"].to_pylist(), {
            "classes": [
                {"title": self.title(row["inflection_class"]), "group": self._group(row)} for row in self.classes
            ],
            "headings": {group: [(key, patterns[0]) for key, patterns in own] for group, own in self._headings.items()},
            "classOfLexeme": lexemes["inflection_class"].to_pylist(),
            "predictedOfLexeme": [sizes[lexeme] for lexeme in lexemes["lexeme"].to_pylist()],
            # None for a word that is in no table.
            "placeOfWord": numbered(map(places.get, words["word"].to_pylist())),
            "placeOfPredicted": numbered(self._places(predicted)),
            "percentOfPredicted": percent.cast(pa.int64()).to_pylist(),
        }

    def _group(self, row: Row) -> int:
        """The number that the inflection classes of one grid share."""
        return row["word_class" if self.has_cells else "inflection_class"]

    def _places(self, rows: pa.Table) -> list[tuple[Key, str]]:
        """The key and the pattern of each row of `inflections`."""
        if self.has_cells:
            return list(zip(rows["cell"].to_pylist(), rows["pattern"].to_pylist(), strict=True))
        return [(ending, _label(ending)) for ending in rows["ending"].to_pylist()]


def _unless_doubtful(cell: Cell) -> Cell:
    return cell if cell.probability >= _LEAST_IN_GRID else Cell(cell.heading)


def _label(ending: str | None) -> str:
    return "other" if ending is None else f"-{ending}" if ending else "ε"

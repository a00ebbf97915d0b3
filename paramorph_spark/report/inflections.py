"""A language's inflection classes and tables, for `show` and the report alike.

All that renders them is in the files of this name: `inflections_text.py`, `inflections.html` and `inflections.js`.
"""

from collections import Counter
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.report.packing import numbered

MOST_PROBABLE = 0.99
"""A predicted form is never shown as certain."""
_MOST_EXAMPLE_CELLS = 60


class Cell(NamedTuple):
    """One ending in a lexeme's inflection table."""

    ending: str | None
    """None where the form is not the root and an ending."""
    form: str | None
    """None where none was seen, and none is likely."""
    tokens: int = 0
    probability: float = 0

    @property
    def is_predicted(self) -> bool:
        return self.form is not None and not self.tokens


class Inflections:
    """A language's classes and tables. A dataset that was written without them has none."""

    def __init__(self, dataset: LanguageDataset) -> None:
        classes, self.cells = (
            dataset.table(name) if dataset.has(name) else SCHEMAS[name].empty_table()
            for name in ("classes", "inflections")
        )
        self.classes: list[dict[str, Any]] = classes.to_pylist()

    def table(self, lexeme: str) -> list[Cell]:
        """A cell for each ending of the lexeme's class, in the class's order, and then its other forms."""
        rows = self.cells.filter(pc.equal(self.cells["lexeme"], lexeme)).to_pylist()
        cells = [Cell(row["ending"], row["form"], row["count"], row["probability"]) for row in rows]
        if not rows or (number := rows[0]["inflection_class"]) is None:
            return cells
        endings, by_ending = self.classes[number]["endings"], {cell.ending: cell for cell in reversed(cells)}
        regular = [by_ending.get(ending, Cell(ending, None)) for ending in endings]
        return regular + [cell for cell in cells if cell not in regular]

    def example_table(self, number: int) -> list[Cell]:
        """The class's own endings, or the most used of very many, with the forms of its first example."""
        row = self.classes[number]
        return self.table(row["examples"][0])[: min(len(row["endings"]), _MOST_EXAMPLE_CELLS)]

    def for_index(self, words: pa.Table, lexemes: pa.Table) -> tuple[list[str], dict[str, Any]]:
        """The predicted forms, and all else that `inflections.js` reads. Rows are in the order of those given."""
        predicted = self.cells.filter(pc.field("count") == 0).sort_by("lexeme")
        percent = pc.round(pc.multiply(pc.min_element_wise(predicted["probability"], MOST_PROBABLE), 100))
        sizes = Counter(predicted["lexeme"].to_pylist())
        seen = self.cells.filter(pc.field("count") > 0)
        endings = dict(zip(seen["form"].to_pylist(), seen["ending"].to_pylist(), strict=True))
        return predicted["form"].to_pylist(), {
            "classes": [{"endings": row["endings"], "size": row["lexeme_count"]} for row in self.classes],
            "classOfLexeme": lexemes["inflection_class"].to_pylist(),
            "predictedOfLexeme": [sizes[lexeme] for lexeme in lexemes["lexeme"].to_pylist()],
            # False for a word that is in no table.
            "endingOfWord": numbered(endings.get(word, False) for word in words["word"].to_pylist()),
            "endingOfPredicted": numbered(predicted["ending"].to_pylist()),
            "percentOfPredicted": percent.cast(pa.int64()).to_pylist(),
        }

"""What stands for a paradigm, a class or a method, in `show` and in the report alike."""

from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.dataset.schemas import SCHEMAS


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
        """The class's own endings, with the forms of its first example."""
        row = self.classes[number]
        return self.table(row["examples"][0])[: len(row["endings"])]


def example_stems(words: pa.Table, paradigm: int, number: int) -> list[str]:
    """A good example is common in all its forms; `that` is common, but `thats` is not."""
    stems = words.filter(pc.field("paradigm") == paradigm).group_by("stem").aggregate([("count", "min")])
    return stems.sort_by([("count_min", "descending"), ("stem", "ascending")])["stem"][:number].to_pylist()


def scorers_note(dataset: LanguageDataset) -> str | None:
    """What fitted scorers had a say in. Only the stage that uses them writes `links`."""
    if not dataset.has("links"):
        return None
    results = "Lexemes, morphs and classes" if dataset.has("classes") else "Lexemes and morphs"
    return f"{results} used scorers that were fitted once on labelled data of many languages; the paradigms used none."

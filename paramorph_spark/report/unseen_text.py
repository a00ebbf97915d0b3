"""The table that `show` prints for a word that the dataset neither has nor predicts."""

from collections.abc import Iterator

import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.report.inflections import Cell, Heading, Inflections
from paramorph_spark.report.inflections_text import table_lines
from paramorph_spark.tables.patterns import pattern_of
from paramorph_spark.tables.stored import StoredTables
from paramorph_spark.text.letters import to_jamo, to_syllables


def guessed_table_lines(dataset: LanguageDataset, inflections: Inflections, word: str) -> Iterator[str]:
    """As `inflect` gives it. A form of the text has its count."""
    if not (inflections.has_cells and inflections.classes) or not (table := StoredTables.of(dataset).tables([word])[0]):
        return
    forms = [entry.form for entry in table.entries.values()]
    seen = dataset.table("words", ["word", "count"]).filter(pc.field("word").isin(forms))
    counts = dict(zip(*seen.to_pydict().values(), strict=True))

    def cell(heading: Heading) -> Cell:
        if heading.number not in table.entries:
            return Cell(heading._replace(patterns=heading.patterns[:1]))
        form, probability = table.entries[heading.number]
        pattern = to_syllables(str(pattern_of(to_jamo(table.root), to_jamo(form))))
        return Cell(heading._replace(patterns=[pattern]), form, counts.get(form, 0), probability)

    cells = list(map(cell, inflections.headings(table.inflection_class)))
    yield from table_lines(inflections.title(table.inflection_class), cells)

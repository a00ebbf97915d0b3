"""`format_1` was written by version 0.1.0 from `tests/samples.py`. Later versions must open it as it is."""

from pathlib import Path

from paramorph_spark.dataset.reading import open_language

FIXTURE = Path(__file__).parent / "format_1"


def test_every_table_opens_whole():
    dataset = open_language(FIXTURE)
    rows = {name: len(dataset.table(name)) for name in dataset.manifest.tables}
    assert set(rows) == {"words", "paradigms", "suffixes", "subhypotheses", "lexemes", "rules", "links"}
    assert (rows["words"], rows["suffixes"], rows["paradigms"]) == (117, 4, 3)


def test_commands_read_it(paramorph):
    assert "walk+ing" in paramorph("show", FIXTURE, "--word", "walking")[1]
    assert "NULL.ed.ing.s" in paramorph("export", FIXTURE, "--to", "signatures")[1]

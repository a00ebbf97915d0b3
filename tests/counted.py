"""Counting in this process, with the result as plain dictionaries."""

from collections import Counter, defaultdict

from paramorph_spark.pipeline.engines import Placement
from paramorph_spark.pipeline.run import Input, Run
from paramorph_spark.settings import CountSettings


class Counted(defaultdict):
    """Each language's words, with the run's `report` and `warnings`."""

    def __init__(self, source, engine="local", **flags):
        super().__init__(Counter)
        with Run(source, CountSettings(**flags), Placement(engine), quiet=True) as run:
            tables = run.count().fetch(run.report.languages).tables
        for language, table in tables.items():
            self[language] = Counter(dict(zip(*table.to_pydict().values(), strict=True)))
            assert len(self[language]) == len(table)
        self.report, self.warnings = run.report, "\n".join(run.report.warnings(run.settings))
        self.input = run.report.for_manifest(run.report.languages[0])


def count(*paths, **flags):
    return Counted(Input(paths=paths), **flags)


def words(text):
    return Counter(text.split())


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder

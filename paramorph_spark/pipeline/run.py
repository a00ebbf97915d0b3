"""What a command holds while it runs: its input, its Spark session, and its progress."""

from collections.abc import Sequence
from contextlib import ExitStack

from paramorph_spark.corpus.counting import Counts, count_words
from paramorph_spark.inputs.sources import find_sources
from paramorph_spark.runtime.progress import Progress
from paramorph_spark.runtime.spark.session import spark_session
from paramorph_spark.settings import CountSettings, Settings

_QUICK_RUN_WORDS = 150_000
"""Beyond about this many words, Java's optimizing compiler earns back its time."""


class Run(ExitStack):
    """Spark starts only when the input is counted, after the cheap checks. It ends when the run is closed."""

    def __init__(self, inputs: Sequence[str], settings: CountSettings, master: str | None) -> None:
        super().__init__()
        self.sources, self.progress = find_sources(inputs, settings), Progress()
        self._settings, self._master = settings, master

    def count(self) -> Counts:
        most = self._settings.max_words if isinstance(self._settings, Settings) else 0
        words = sum(min(most, source.size // 5) for source in self.sources.sources)
        session = spark_session(self._master, bulk=self.sources.bulk or words > _QUICK_RUN_WORDS)
        with self.progress.stage("counting"):
            counts = self.enter_context(count_words(lambda: self.enter_context(session), self.sources, self._settings))
        for warning in counts.warnings:
            self.progress.warn(warning)
        return counts

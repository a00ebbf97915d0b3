"""The second pass in this process."""

from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.corpus.contexts.neighbours import NeighbourCounter
from paramorph_spark.corpus.contexts.pairs import added_up, as_table, from_table
from paramorph_spark.corpus.contexts.sample import Sample
from paramorph_spark.corpus.inheritance import Inheritance
from paramorph_spark.corpus.local import LocalWords, Reader, run_counters
from paramorph_spark.dataset.writing import write_part
from paramorph_spark.inputs.sources import Source
from paramorph_spark.runtime.resources import usable_cores
from paramorph_spark.runtime.storage import Location


class LanguageContexts:
    """One language's pairs: those that the tasks counted, and those that its counts folders bring."""

    def __init__(self, language: str, sample: Sample, parts: Iterable[np.ndarray], sources: Iterable[Source]) -> None:
        self._language, self._words = language, sample.words()
        folders = (source.dataset for source in sources if source.dataset and source.language == language)
        stored = (from_table(folder.table("contexts"), self._words) for folder in folders if folder.has("contexts"))
        self._pairs = added_up([*parts, *stored])

    def write(self, draft: Location) -> dict[str, int]:
        return write_part(draft, "contexts", as_table(self._language, self._words, self._pairs))

    def vectors(self) -> pa.Table:
        from paramorph_spark.corpus.contexts.vectors import word_vectors

        return word_vectors(self._words, self._pairs)


class LocalContexts:
    """The pairs of the languages that have a sample. They can be used once: for `write`, or for `with_vectors`."""

    def __init__(
        self, readers: list[Reader], folders: list[Source], inheritance: Inheritance[Any], samples: Mapping[str, Sample]
    ) -> None:
        self._parts, _ = run_counters(readers, lambda: NeighbourCounter(inheritance, samples))
        self._folders, self._samples = folders, samples

    def write(self, drafts: Mapping[str, Location]) -> dict[str, dict[str, int]]:
        """Write each language's contexts into its draft. Returns the rows of each of its files."""
        with ThreadPoolExecutor(usable_cores()) as pool:
            written = pool.map(lambda language: self._take(language).write(drafts[language]), self._samples)
            return dict(zip(self._samples, written, strict=True))

    def with_vectors(self, lexicons: LocalWords) -> LocalWords:
        """The lexicons with a column `vector`, which is null for a word that has none."""

        def extended(language: str) -> pa.Table:
            lexicon = lexicons.tables[language]
            if language not in self._samples:
                return lexicon.append_column("vector", pa.nulls(len(lexicon), pa.list_(pa.float32())))
            found = self._take(language).vectors()
            return lexicon.append_column("vector", found["vector"].take(pc.index_in(lexicon["word"], found["word"])))

        with ThreadPoolExecutor(usable_cores()) as pool:
            return LocalWords(dict(zip(lexicons.tables, pool.map(extended, lexicons.tables), strict=True)))

    def _take(self, language: str) -> LanguageContexts:
        return LanguageContexts(language, self._samples[language], self._parts.pop(language, []), self._folders)

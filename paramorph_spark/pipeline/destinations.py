"""Where learned languages go: into a folder, or into memory for the Python API."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import pyarrow as pa

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.publishing import Output
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.dataset.writing import write_tables


class Learned(NamedTuple):
    manifest: Manifest
    tables: Mapping[str, pa.Table]


@dataclass(frozen=True)
class Folder:
    output: Output
    is_strict = False
    """One language's failure leaves the others to be finished."""

    def survey(self, languages: Collection[str] = ()) -> dict[str, LanguageDataset]:
        """The languages that this command has finished before. Refuses if other work is in the way of `languages`."""
        return self.output.survey(languages)

    def keep(self, learned: Learned) -> None:
        draft = self.output.draft()
        files = write_tables(draft, learned.tables)
        self.output.publish(draft, learned.manifest.language, files, learned.manifest.to_json())


@dataclass(frozen=True)
class Memory:
    languages: dict[str, Learned] = field(default_factory=dict)
    is_strict = True

    def survey(self, languages: Collection[str] = ()) -> dict[str, LanguageDataset]:
        return {}

    def keep(self, learned: Learned) -> None:
        self.languages[learned.manifest.language] = learned


Destination = Folder | Memory

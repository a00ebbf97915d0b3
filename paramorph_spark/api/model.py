"""One learned language, in memory."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import pyarrow as pa

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.publishing import save_language
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.errors import DatasetError
from paramorph_spark.model.analysis import ROOT
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.text import Rewriter
from paramorph_spark.segmentation.words import Segmentation, Segmenter

if TYPE_CHECKING:
    import pandas as pd


class Model:
    """Made by `learn` or `load`. Each table is a new pandas frame, so changing one leaves the model alone."""

    def __init__(self, manifest: dict[str, Any], tables: Mapping[str, pa.Table]) -> None:
        self.manifest, self._tables = manifest, tables
        try:
            self._manifest = Manifest.from_json(manifest)
        except ValueError as error:
            raise DatasetError(f"This is no manifest: {error}.") from None
        self.language = self._manifest.language
        self._rewriters: dict[str, Rewriter] = {}

    def __repr__(self) -> str:
        words, paradigms = len(self._tables["words"]), len(self._tables["paradigms"])
        return f"<Model {self.language}: {words:,} words, {paradigms:,} paradigms>"

    def segment(self, word: str) -> Segmentation:
        """The analysis of any word, in the lexicon or not."""
        return self._segmenter.segment(word)

    def morph_kinds(self, word: str) -> tuple[str, ...]:
        """What each morph of a word is, whether the lexicon has the word or not.

        Args:
            word: A word as it stands in a text.

        Returns:
            For each of `segment(word).morphs`, one of `prefix`, `root`, `suffix`, `clitic` and `link`. For
            `un+lock+ed` that is `("prefix", "root", "suffix")`.
        """
        if (spelled := self._segmenter.lookup.normalize(word)) is None:
            return (ROOT,)
        return self._segmenter.cut(self._segmenter.outline(spelled)).kinds

    def segment_text(
        self, text: str, output: Literal["split", "morphs", "stem", "base", "lexeme", "terms"] = "split"
    ) -> str:
        """The text with its words rewritten, as by `paramorph segment`."""
        if output not in self._rewriters:
            self._rewriters[output] = Rewriter(self._segmenter, output)
        return self._rewriters[output].rewrite(text)

    @property
    def words(self) -> pd.DataFrame:
        return self.table("words")

    @property
    def paradigms(self) -> pd.DataFrame:
        return self.table("paradigms")

    @property
    def suffixes(self) -> pd.DataFrame:
        return self.table("suffixes")

    @property
    def lexemes(self) -> pd.DataFrame:
        return self.table("lexemes")

    @property
    def rules(self) -> pd.DataFrame:
        return self.table("rules")

    @property
    def classes(self) -> pd.DataFrame:
        """The inflection classes, the largest first. It is empty where none were learned."""
        return self.table("classes")

    @property
    def inflections(self) -> pd.DataFrame:
        """Each lexeme's forms with their endings. A predicted form has the count 0."""
        return self.table("inflections")

    @property
    def vectors(self) -> pd.DataFrame:
        """Each word's vector. Only a model that was learned with `context=True` has them."""
        return self.table("vectors")

    def table(self, name: str) -> pd.DataFrame:
        """Any table of the dataset, such as `subhypotheses`, which not every method has."""
        if name in ("classes", "inflections") and name not in self._tables:
            return SCHEMAS[name].empty_table().to_pandas()
        if name not in self._tables:
            raise DatasetError(f"This model has no table {name}; it has {', '.join(self._tables)}.")
        return self._tables[name].to_pandas()

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write this language into a dataset, which `load` and the commands read."""
        save_language(Location.of(path), self._manifest, self._tables, overwrite=overwrite)

    @cached_property
    def _segmenter(self) -> Segmenter:
        return Segmenter(self._manifest, self._tables)


def load(path: str | os.PathLike[str], language: str | None = None) -> Model:
    """One language of a dataset. It need not be named where there is no other. No Spark is started."""
    dataset = open_language(path, language)
    names = [name for name in SCHEMAS if name == "words" or dataset.has(name)]
    return Model(dataset.manifest.to_json(), {name: dataset.table(name) for name in names})

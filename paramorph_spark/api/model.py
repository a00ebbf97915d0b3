"""One learned language, in memory."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Literal

import pyarrow as pa

from paramorph_spark.api.arguments import PATH, check_string, check_type, strings_of
from paramorph_spark.api.wording import in_pythons_terms
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.publishing import save_language
from paramorph_spark.dataset.reading import open_language
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.errors import DatasetError
from paramorph_spark.model.analysis import ROOT
from paramorph_spark.runtime.storage import Location
from paramorph_spark.segmentation.text import MOST_CHUNKS, OUTPUTS, Rewriter, check_output
from paramorph_spark.segmentation.tokens import Rows, Token, WordFinder, row_finder
from paramorph_spark.segmentation.words import Segmentation, Segmenter

if TYPE_CHECKING:
    import pandas as pd

    from paramorph_spark.tables.stored import StoredTables

Output = Literal["split", "morphs", "stem", "base", "lexeme", "terms", "tsv"]
_INFLECTED = pa.schema({"word": pa.string(), "form": pa.string(), "cell": pa.int64(), "probability": pa.float64()})


class Model:
    """One learned language, which analyses words and texts. `learn` and `load` make it.

    Each table is a new pandas frame, so changing one leaves the model alone. docs/dataset.md describes their columns.

    Attributes:
        language: The language's standardized tag.
        manifest: The settings and figures of its learning, as in `manifest.json`.

    Example:
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> words = [verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")]
        >>> model = learn(words, language="en")
        >>> model.language, len(model.words)
        ('en', 40)
        >>> list(model.paradigms["suffixes"][0])
        ['', 'ed', 'ing', 's']
    """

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

    def __reduce__(self) -> tuple[type[Model], tuple[Any, ...]]:
        """A copy, or a pickle that scikit-learn sends to another process, needs none of the caches."""
        return Model, (self.manifest, self._tables)

    def segment(self, word: str) -> Segmentation:
        """Analyse a word, whether the lexicon has it or not.

        Args:
            word: A word as it stands in a text. Spaces and line ends around it are left out. What could be no word,
                such as a number, stays whole.

        Returns:
            Its stem, suffix, base, lexeme and morphs, spelled as the lexicon's words are.

        Example:
            >>> model.segment("Walked").morphs
            ('walk', 'ed')
        """
        check_string("word", word, for_many="segment_all")
        return self._segmenter.segment(word)

    def segment_all(self, words: Iterable[str | None]) -> list[Segmentation | None]:
        """Analyse many words, each as `segment` does.

        Args:
            words: A list, a column of a frame, or any other iterable.

        Returns:
            An analysis for each, in order; None for a missing value.

        Example:
            >>> [found and found.stem for found in model.segment_all(["walked", None, "plays"])]
            ['walk', None, 'play']
        """
        segment = lru_cache(MOST_CHUNKS)(self._segmenter.segment)
        return [None if word is None else segment(word) for word in strings_of("words", words)]

    def confidence(self, word: str) -> float | None:
        """The chance that a word is a form of the same lemma as the name of its lexeme.

        Args:
            word: A word as it stands in a text, whether the lexicon has it or not.

        Returns:
            1 for the name itself. For another word, None if the model has no chances, as under `lexemes=False`.

        Example:
            >>> model.confidence("walk"), 0 < model.confidence("walked") < 1
            (1.0, True)
        """
        check_string("word", word)
        spelled = self._segmenter.spelling(word)
        return self._segmenter.confidence(spelled) if spelled else 1.0

    def morph_kinds(self, word: str) -> tuple[str, ...]:
        """What each morph of a word is, whether the lexicon has the word or not.

        Args:
            word: A word as it stands in a text.

        Returns:
            For each of `segment(word).morphs`, one of `prefix`, `root`, `suffix`, `clitic` and `link`.

        Example:
            >>> model.morph_kinds("walked")
            ('root', 'suffix')
        """
        check_string("word", word)
        if (spelled := self._segmenter.spelling(word)) is None:
            return (ROOT,)
        return self._segmenter.cut(self._segmenter.outline(spelled)).kinds

    def inflect(self, words: str | Iterable[str | None], alike: bool = False) -> pd.DataFrame:
        """The inflection table of each word, whether the lexicon has the word or not.

        Args:
            words: One word; or a list, a column of a frame, or any other iterable. What is no single word gets no rows.
            alike: All the words are in one cell of one word class, as a list of infinitives is.

        Returns:
            A frame of `word`, `form`, `cell` and `probability`, with at most one form for a word in a cell. The
            probability is 1 for the word itself and for a form that the text has.

        Raises:
            DatasetError: The model was learned with `lexemes=False`, or by a version that had no cells.

        Example:
            >>> sorted(model.inflect(["blink", "melt"], alike=True).query("word == 'blink'")["form"])
            ['blink', 'blinked', 'blinking', 'blinks']
        """
        check_type("alike", alike, (bool,), "True or False")
        given = [words] if isinstance(words, str) else [word for word in strings_of("words", words) if word is not None]
        with in_pythons_terms():
            rows = [row._asdict() for row in self._stored_tables.rows(given, alike=alike)]
        return pa.Table.from_pylist(rows, _INFLECTED).to_pandas()

    def segment_text(self, text: str, output: Output = "split") -> str:
        """Rewrite the words of a text, as `paramorph segment` does.

        Args:
            text: Any text.
            output: What each word becomes, as for `paramorph segment --output`.

        Returns:
            The text with its words rewritten, and all else as it was.

        Example:
            >>> model.segment_text("She WALKED, talking.")
            'She WALK+ED, talk+ing.'
            >>> model.segment_text("walked, talking", output="stem")
            'walk, talk'
        """
        check_string("text", text, for_many="segment_texts")
        check_output(output, OUTPUTS)
        if output == "tsv":
            return Rows(self._row_finder).rewrite(text)
        if output not in self._rewriters:
            self._rewriters[output] = Rewriter(self._segmenter, output)
        return self._rewriters[output].rewrite(text)

    def segment_texts(self, texts: Iterable[str | None], output: Output = "split") -> list[str | None]:
        """Rewrite many texts, each as `segment_text` does.

        Args:
            texts: A list, a column of a frame, or any other iterable.
            output: What each word becomes.

        Returns:
            A text for each, in order; None for a missing value.

        Example:
            >>> model.segment_texts(["She walked.", None], "stem")
            ['she walk.', None]
        """
        check_output(output, OUTPUTS)
        return [None if text is None else self.segment_text(text, output) for text in strings_of("texts", texts)]

    def tokens(self, text: str) -> list[Token]:
        """The words of a text, with their places in it.

        Args:
            text: Any text. What is no word, such as a number or punctuation, is passed over.

        Returns:
            Each word's `start` and `end`, in code points, and its `segmentation`.

        Example:
            >>> [(token.start, token.end, token.segmentation.stem) for token in model.tokens("Walked, 3 plays")]
            [(0, 6, 'walk'), (10, 15, 'play')]
        """
        check_string("text", text)
        return list(map(Token._make, self._word_finder.find(text)))

    @property
    def words(self) -> pd.DataFrame:
        """Each word of the lexicon, with its count and its analysis."""
        return self.table("words")

    @property
    def paradigms(self) -> pd.DataFrame:
        """Each set of suffixes with the stems that take them and no others, the most robust first."""
        return self.table("paradigms")

    @property
    def suffixes(self) -> pd.DataFrame:
        """Each suffix with its numbers of stems and tokens, the commonest first."""
        return self.table("suffixes")

    @property
    def lexemes(self) -> pd.DataFrame:
        """Each lexeme with its forms, the commonest first."""
        return self.table("lexemes")

    @property
    def rules(self) -> pd.DataFrame:
        """The spelling rules, such as the loss of `e` in `love+ing`."""
        return self.table("rules")

    @property
    def classes(self) -> pd.DataFrame:
        """The inflection classes, the largest first. It is empty where none were learned."""
        return self.table("classes")

    @property
    def cells(self) -> pd.DataFrame:
        """The cells of each word class, with their patterns. It is empty where none were learned."""
        return self.table("cells")

    @property
    def inflections(self) -> pd.DataFrame:
        """Each lexeme's forms with their patterns and cells. A predicted form has the count 0."""
        return self.table("inflections")

    @property
    def vectors(self) -> pd.DataFrame:
        """Each word's vector. Only a model that was learned with `context=True` has them."""
        return self.table("vectors")

    @property
    def lookalikes(self) -> pd.DataFrame:
        """The words that spelling would have joined and their company kept apart; with `context=True`."""
        return self.table("lookalikes")

    def table(self, name: str) -> pd.DataFrame:
        """Any table of the dataset, by name.

        Args:
            name: Such as `words`, or `subhypotheses`, which not every method has.

        Returns:
            A new pandas frame.

        Raises:
            DatasetError: The model has no such table.

        Example:
            >>> list(model.table("subhypotheses")["suffixes"][0])
            ['', 'ed', 'ing', 's']
        """
        check_string("name", name)
        if name in ("classes", "cells", "inflections") and name not in self._tables:
            return SCHEMAS[name].empty_table().to_pandas()
        if name not in self._tables:
            raise DatasetError(f"This model has no table {name}; it has {', '.join(self._tables)}.")
        return self._tables[name].to_pandas()

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write this language into a dataset, which `load` and the commands read.

        Args:
            path: The dataset's folder. Its other languages stay as they are.
            overwrite: Replace this language if the dataset has it.

        Raises:
            DatasetError: The dataset has this language, and `overwrite` is not set.

        Example:
            >>> model.save("verbs")
            >>> load("verbs").language
            'en'
        """
        check_type("path", path, PATH, "a path")
        with in_pythons_terms():
            save_language(Location.of(path), self._manifest, self._tables, overwrite=overwrite)

    @cached_property
    def _segmenter(self) -> Segmenter:
        return Segmenter(self._manifest, self._tables)

    @cached_property
    def _stored_tables(self) -> StoredTables:
        from paramorph_spark.tables.stored import StoredTables

        return StoredTables(self._manifest, self._tables)

    @cached_property
    def _word_finder(self) -> WordFinder[Segmentation]:
        segmenter = self._segmenter
        return WordFinder(segmenter.lookup, lambda _, word: segmenter.analyse(word))

    @cached_property
    def _row_finder(self) -> WordFinder[str]:
        return row_finder(self._segmenter)


def load(path: str | os.PathLike[str], language: str | None = None) -> Model:
    """Read one language of a dataset into memory. No Spark is started.

    Args:
        path: The `--out` folder of `paramorph learn`, or one that `Model.save` wrote.
        language: Its exact name, or else a code, as `sw` finds `swh-Latn`. It is not needed where there is no other.

    Returns:
        The model.

    Raises:
        DatasetError: The dataset is missing or damaged, lacks the language, or has several that could be meant.

    Example:
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> words = [verb + suffix for verb in verbs for suffix in ("", "s", "ed", "ing")]
        >>> learn(words, language="en").save("verbs")
        >>> load("verbs", "en").segment("played").stem
        'play'
    """
    check_type("path", path, PATH, "a path")
    check_type("language", "" if language is None else language, (str, list, tuple), "a string")
    with in_pythons_terms():
        dataset = open_language(path, language)
        names = [name for name in SCHEMAS if name == "words" or dataset.has(name)]
        return Model(dataset.manifest.to_json(), {name: dataset.table(name) for name in names})

"""Rule files for the token filters of Elasticsearch, OpenSearch and Solr."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import product

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.runtime.logs import log
from paramorph_spark.segmentation.words import Segmenter
from paramorph_spark.text.lookup import Lookup
from paramorph_spark.text.symbols import PHONES

# The engines skip a line that starts with #, and trim control characters as they trim spaces.
_LINE_SYNTAX = re.compile(r"^#|^[\x00-\x20]|[\x00-\x20]$")
_RULE_SYNTAX = re.compile(rf"{_LINE_SYNTAX.pattern}|=>|,")
_SYNONYM_SYNTAX = re.compile(rf"{_RULE_SYNTAX.pattern}|\\")
_WITH_SHARP_S = ("de", "nds", "bar", "und")
"""The languages in whose case-folded words `ss` may stand for `ß`."""
_MOST_SHARP_S = 3

Rule = tuple[str, tuple[str, ...]]
"""A token as an engine meets it, and what it is to be indexed under."""


def stemmer_override(dataset: LanguageDataset, by: str) -> Iterator[str]:
    """A word that maps to itself is listed too, since the rule also shields it from later stemmers."""
    return _arrow_lines(_rules(dataset, _column_of(dataset, by), _RULE_SYNTAX))


def solr_dictionary(dataset: LanguageDataset, by: str) -> Iterator[str]:
    return (f"{token}\t{label}\n" for token, (label,) in _rules(dataset, _column_of(dataset, by), _LINE_SYNTAX))


def synonyms(dataset: LanguageDataset, by: str) -> Iterator[str]:
    """The terms of `segment --output terms`, as explicit mappings in Solr's format, which all three engines take."""
    return _arrow_lines(_rules(dataset, Segmenter.of(dataset).terms, _SYNONYM_SYNTAX))


def _column_of(dataset: LanguageDataset, column: str) -> Callable[[str], Sequence[str]]:
    labels = dict(zip(*dataset.table("words", ["word", column]).to_pydict().values(), strict=True))
    if new_words := [word for word in _corrected_words(dataset) if word not in labels]:
        labels |= {found.word: getattr(found, column) for found in map(Segmenter.of(dataset).outline, new_words)}
    return lambda word: [labels[word]]


def _corrected_words(dataset: LanguageDataset) -> list[str]:
    """They get rules even where the lexicon lacks them."""
    return dataset.table("corrections", ["word"])["word"].to_pylist() if dataset.has("corrections") else []


def _rules(
    dataset: LanguageDataset, terms_of: Callable[[str], Sequence[str]], syntax: re.Pattern[str]
) -> Iterator[Rule]:
    """A rule for each word, and for its other spellings. One that an engine would misread is left out."""
    lookup, words = dataset.manifest.lookup(), dataset.table("words", ["word"])["word"].to_pylist()
    if lookup.symbols == PHONES:
        raise InputError(f"{dataset.folder} holds phones, which no engine's tokenizer gives; export it --to jsonl.")
    if letters := dataset.manifest.setting("letters"):
        log.warning(f"{letters} are letters in this dataset, so the engine's tokenizer must keep them in its tokens.")
    for word in dict.fromkeys([*words, *_corrected_words(dataset)]):
        terms = tuple(terms_of(word))
        if misread := next(filter(None, map(syntax.search, (word, *terms))), None):
            log.warning(f"left out {word!r}, because this format cannot hold {misread[0]!r}.")
        else:
            yield from ((token, terms) for token in _tokens(word, lookup, dataset.language))


def _tokens(word: str, lookup: Lookup, language: str) -> list[str]:
    """The word, and its other spellings as they leave a lower-case filter."""
    tokens = [word, *lookup.variants(word)]
    if lookup.case_folded:
        # Lowering leaves ς and ß alone, though folding made σ and ss of them.
        tokens += [re.sub(r"σ\b", "ς", token) for token in tokens if "σ" in token]
        if "ss" in word and language.split("-")[0] in _WITH_SHARP_S:
            tokens += [spelling for token in tokens for spelling in _with_sharp_s(token)]
    return list(dict.fromkeys(tokens))


def _with_sharp_s(word: str) -> list[str]:
    """The word with ß for any of its first few `ss`; `massstab` gives `maßstab`."""
    first, *others = word.split("ss", _MOST_SHARP_S)
    choices = product(*([f"ss{other}", f"ß{other}"] for other in others))
    return [first + "".join(choice) for choice in choices]


def _arrow_lines(rules: Iterator[Rule]) -> Iterator[str]:
    tokens_of = defaultdict(list)
    for token, terms in rules:
        tokens_of[terms].append(token)
    return (f"{', '.join(tokens)} => {', '.join(terms)}\n" for terms, tokens in tokens_of.items())

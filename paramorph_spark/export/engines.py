"""Rule files for the token filters of Elasticsearch, OpenSearch and Solr."""

import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.segmentation.words import Segmenter

# The engines skip a line that starts with #, and trim control characters as they trim spaces.
_LINE_SYNTAX = re.compile(r"^#|^[\x00-\x20]|[\x00-\x20]$")
_RULE_SYNTAX = re.compile(rf"{_LINE_SYNTAX.pattern}|=>|,")
_SYNONYM_SYNTAX = re.compile(rf"{_RULE_SYNTAX.pattern}|\\")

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
    return lambda word: [labels[word]]


def _rules(
    dataset: LanguageDataset, terms_of: Callable[[str], Sequence[str]], syntax: re.Pattern[str]
) -> Iterator[Rule]:
    """A rule for each word, and for its other spellings. One that an engine would misread is left out."""
    for word in dataset.table("words", ["word"])["word"].to_pylist():
        terms = tuple(terms_of(word))
        if misread := next(filter(None, map(syntax.search, (word, *terms))), None):
            print(f"warning: left out {word!r}, because this format cannot hold {misread[0]!r}.", file=sys.stderr)
        else:
            yield word, terms


def _arrow_lines(rules: Iterator[Rule]) -> Iterator[str]:
    tokens_of = defaultdict(list)
    for token, terms in rules:
        tokens_of[terms].append(token)
    return (f"{', '.join(tokens)} => {', '.join(terms)}\n" for terms, tokens in tokens_of.items())

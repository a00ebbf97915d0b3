"""What the lexemes add to a method's analysis: each word's lexeme, its base, the reason and the confidence."""

from dataclasses import replace

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, greatest
from paramorph_spark.lexemes.context.lookalikes import find_lookalikes
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.links import explain_links
from paramorph_spark.lexemes.roots import NOWHERE
from paramorph_spark.lexemes.spelling import learn_spelling
from paramorph_spark.model.analysis import Analysis

_RAREST_BASE = 30
"""A form this many times rarer than the commonest of its lexeme is more likely a slip (lov) than its base."""


def with_lexemes(analysis: Analysis, lexemes: Lexemes, threshold: float) -> Analysis:
    """New bases, lexemes, confidences, rules and links. The rest stays the method's."""
    hosts, words, vectors = lexemes.hosts, analysis.lexicon.words, analysis.lexicon.vectors
    forms = _without_prefixes(lexemes)
    heads = _heads(lexemes, forms)
    spellings, rules = learn_spelling(forms, [forms[head] for head in heads])
    regular_heads = {head for head, spelling in zip(heads, spellings, strict=True) if spelling}

    def base(word: str, host: int, methods_base: str) -> str:
        if spellings[host] or host in regular_heads:
            return forms[heads[host]]
        return methods_base if word == forms[host] else forms[host]

    known = {(rule.kind, rule.underlying, rule.surface) for rule in rules}
    return replace(
        analysis,
        bases=list(map(base, words, hosts.of_word.tolist(), analysis.bases)),
        lexemes=lexemes.names,
        confidences=lexemes.confidences.tolist(),
        rules=rules + [rule for rule in analysis.rules if (rule.kind, rule.underlying, rule.surface) not in known],
        links=explain_links(lexemes.grouping),
        lookalikes=None if vectors is None else find_lookalikes(words, lexemes.grouping, vectors, threshold),
    )


def _without_prefixes(lexemes: Lexemes) -> list[str]:
    """Each host from the place where the letters begin that its lexeme's forms share, if one of them begins so."""
    hosts, places = lexemes.hosts, lexemes.grouping.shared.places
    has_bare_form = np.bincount(lexemes.of_host, places == hosts.spelled.starts[:-1]) > 0
    starts = hosts.spelled.offsets[places] * ((places != NOWHERE) & has_bare_form[lexemes.of_host])
    return [hosts.written(spelling[start:]) for spelling, start in zip(hosts.spellings, starts.tolist(), strict=True)]


def _heads(lexemes: Lexemes, forms: list[str]) -> list[int]:
    """For each host, the shortest form of its lexeme that is not too rare; of several, the commonest."""
    counts, lexeme = lexemes.hosts.counts, lexemes.of_host
    eligible = counts * _RAREST_BASE >= greatest(len(counts), lexeme, counts)[lexeme]
    return best_rows(lexeme, eligible / np.fromiter(map(len, forms), np.int64))[lexeme].tolist()

"""The lexeme stage: forms are grouped, and each word gets its lexeme, its base and the reason."""

from dataclasses import replace

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, greatest
from paramorph_spark.lexemes.context.lookalikes import find_lookalikes
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.lexemes.links import explain_links
from paramorph_spark.lexemes.rounds import group_forms, read_scorers
from paramorph_spark.lexemes.spelling import learn_spelling
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.settings.lexemes import LexemeSettings

_RAREST_BASE = 30
"""A form this many times rarer than the commonest of its lexeme is more likely a slip (lov) than its base."""


def learn_lexemes(analysis: Analysis, settings: LexemeSettings) -> Analysis:
    """New bases, lexemes, rules and links. The rest stays the method's."""
    words, vectors = analysis.lexicon.words, analysis.lexicon.vectors
    if not words:
        return analysis
    hosts = Forms.of(analysis.lexicon)
    grouping = group_forms(hosts, settings.lexeme_threshold, read_scorers(hosts.counted))
    forms, heads = grouping.forms, _heads(grouping)
    spellings, rules = learn_spelling(forms.spellings, [forms.spellings[head] for head in heads])
    regular_heads = {head for head, spelling in zip(heads, spellings, strict=True) if spelling}

    def base(word: str, form: int, methods_base: str) -> str:
        if spellings[form] or form in regular_heads:
            return forms.spellings[heads[form]]
        return methods_base if word == forms.spellings[form] else forms.spellings[form]

    known = {(rule.kind, rule.underlying, rule.surface) for rule in rules}
    return replace(
        analysis,
        bases=list(map(base, words, forms.of_word.tolist(), analysis.bases)),
        lexemes=lexeme_names(words, grouping),
        rules=rules + [rule for rule in analysis.rules if (rule.kind, rule.underlying, rule.surface) not in known],
        links=explain_links(words, grouping),
        lookalikes=None if vectors is None else find_lookalikes(words, grouping, vectors, settings.lexeme_threshold),
    )


def lexeme_names(words: list[str], grouping: Grouping) -> list[str]:
    """A lexeme is named for its commonest word, but one with a clitic or prefix gives way to one without."""
    forms = grouping.forms
    bare = np.array([word == forms.spellings[form] for word, form in zip(words, forms.of_word.tolist(), strict=True)])
    groups = grouping.groups[forms.of_word]
    return [words[word] for word in best_rows(groups, bare.astype(np.int8))[groups].tolist()]


def _heads(grouping: Grouping) -> list[int]:
    """For each form, the shortest form of its lexeme that is not too rare; of several, the commonest."""
    forms, groups = grouping.forms, grouping.groups
    eligible = forms.counts * _RAREST_BASE >= greatest(len(grouping.sizes), groups, forms.counts)[groups]
    lengths = np.fromiter(map(len, forms.spellings), np.int64)
    return best_rows(groups, eligible / (lengths + forms.commonest_word / len(forms.of_word)))[groups].tolist()

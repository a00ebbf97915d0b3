"""The lexeme stage: prefixes off, pairs weighed, groups merged; then spelling rules and suffix chains."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from paramorph_spark.lexemes.affinity import WEIGHTS, Ties, weigh_pairs
from paramorph_spark.lexemes.chains import chain_cuts, find_heads, find_parents
from paramorph_spark.lexemes.evidence import symmetric
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.grouping import merge_groups
from paramorph_spark.lexemes.links import explain_links
from paramorph_spark.lexemes.spelling import learn_spelling
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.settings.lexemes import LexemeSettings


def learn_lexemes(analysis: Analysis, settings: LexemeSettings) -> Analysis:
    """New bases, lexemes, morphs, rules and links. Stems and facts stay as the method gave them."""
    words = analysis.lexicon.words
    if not words:
        return analysis
    forms = Forms.of(analysis.lexicon)
    ties = weigh_pairs(forms.pairs, forms.counts, WEIGHTS)
    groups = group_forms(forms, ties, settings.lexeme_threshold)

    commonest = np.unique(forms.of_word, return_index=True)[1].tolist()
    heads = find_heads(forms.spellings, forms.counts, groups)
    spellings, rules = learn_spelling(forms.spellings, [forms.spellings[head] for head in heads])
    regular_heads = {head for head, spelling in zip(heads, spellings, strict=True) if spelling}
    parents = find_parents(forms.spellings, forms.counts, groups, ties)
    suffixes = analysis.suffixes
    stem_lengths = [len(form) - len(suffixes[word]) for form, word in zip(forms.spellings, commonest, strict=True)]
    cuts = chain_cuts(forms.spellings, parents, heads, spellings, stem_lengths)

    bases, morphs = [], []
    for word, base, form in zip(words, analysis.bases, forms.of_word.tolist(), strict=True):
        bases.append(forms.spellings[heads[form]] if spellings[form] or form in regular_heads else base)
        prefix = len(word) - len(forms.spellings[form])
        places = [0, prefix, *(prefix + cut for cut in cuts[form]), len(word)]
        morphs.append([word[start:end] for start, end in pairwise(places) if start < end])
    known = {(rule.kind, rule.underlying, rule.surface) for rule in rules}
    return replace(
        analysis,
        bases=bases,
        lexemes=[words[commonest[group]] for group in groups[forms.of_word].tolist()],
        morphs=morphs,
        rules=rules + [rule for rule in analysis.rules if (rule.kind, rule.underlying, rule.surface) not in known],
        links=explain_links(words, forms, ties, groups),
    )


def group_forms(forms: Forms, ties: Ties, threshold: float) -> np.ndarray:
    return merge_groups(symmetric(len(forms.counts), ties.one, ties.other, ties.affinity), threshold)

"""The families that a gold set's unseen words might join, as rows to fit on."""

from collections import defaultdict

import numpy as np

from paramorph_spark.lexemes.spelled import accent_table, decomposed_codes, letters_and_accents
from paramorph_spark.lexemes.unseen.evidence import UNSEEN_FEATURES, weigh_families
from paramorph_spark.lexemes.unseen.index import build_index
from training.fitting import Sample
from training.gold_sets import GoldSet

_MOST_WORDS = 3_000


def unseen_sample(one: GoldSet, lexemes: np.ndarray) -> Sample:
    """`lexemes` numbers each word's lexeme. A row's truth is the share of the lexeme that is related to the word."""
    index, known = build_index(one.lexicon.words, lexemes), set(one.lexicon.words)
    judged: defaultdict[int, list[set[str]]] = defaultdict(list)
    for word, lexeme in zip(one.lexicon.words, lexemes.tolist(), strict=True):
        if word in one.gold:
            judged[lexeme].append(set(one.gold[word]))
    unseen = [word for word in one.gold if word not in known]
    rows, truth, pairs = [], [], []
    for word in unseen[:: 1 + len(unseen) // _MOST_WORDS]:
        forms, figures, _ = weigh_families(index, *letters_and_accents(decomposed_codes(word), accent_table()))
        for lexeme, row in zip(index.lexeme[forms].tolist(), figures, strict=True):
            if lemmas := judged[lexeme]:
                rows.append(row)
                truth.append(sum(not own.isdisjoint(one.gold[word]) for own in lemmas) / len(lemmas))
                pairs.append(len(lemmas))
    columns = dict(zip(UNSEEN_FEATURES, np.reshape(rows, (-1, len(UNSEEN_FEATURES))).T, strict=True))
    weights = np.array(pairs) ** 0.75
    return Sample(one.name, one.language, columns, np.array(truth), weights / (weights @ truth + 300))

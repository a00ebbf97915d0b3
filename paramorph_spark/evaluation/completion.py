"""Paradigm completion: the best-match accuracy of SIGMORPHON 2020's second task."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from paramorph_spark.errors import InputError
from paramorph_spark.evaluation.gold import read_rows
from paramorph_spark.evaluation.metrics import commonest_errors
from paramorph_spark.text.letters import shared_length

_TITLES = {
    "lemma": re.compile(r"(?i)(lemma|lexeme|headword|word|base|(base|citation|dictionary).?form)s?"),
    "form": re.compile(r"(?i)((inflected|surface|word).?)?forms?|inflections?|inflected"),
    "cell": re.compile(r"(?i)(cell|feat|feature|tag|slot|msd)s?"),
}

Column = dict[str, frozenset[str]]
"""A cell: for each lemma, its forms."""


class TableEntry(NamedTuple):
    lemma: str
    form: str
    cell: str


def read_entries(
    path: str, spell: Callable[[str], str], encoding: str | None, *, is_gold: bool = True
) -> list[TableEntry]:
    """Rows of lemma, form and cell, which a header may name in any order. A tool may leave a form empty."""
    rows = [(number, cells) for number, cells in read_rows(path, encoding)[0] if any(cells)]
    places = [0, 1, 2]
    for start, (_, cells) in enumerate(rows[:3], start=1):
        named = [[place for place, cell in enumerate(cells) if title.fullmatch(cell)] for title in _TITLES.values()]
        if all(named):
            rows, places = rows[start:], [own[0] for own in named]
            break
    if 2 * sum(len(cells) > max(places) for _, cells in rows) <= len(rows):
        raise InputError(f"{path} has no inflection tables; --metric completion needs lemma<tab>form<tab>cell rows.")
    entries = []
    for number, cells in rows:
        lemma, form, cell = (cells[place] if place < len(cells) else "" for place in places)
        if not (lemma and cell and (form or not is_gold)):
            raise InputError(f"{path}, line {number}, lacks its lemma, form or cell; complete the row or remove it.")
        entries.append(TableEntry(spell(lemma), spell(form), cell))
    return entries


class CompletionEvaluation:
    """Cells are matched one to one. The sum of their accuracies is divided by the larger number of cells."""

    def __init__(self, gold: Sequence[TableEntry], predicted: Sequence[TableEntry]) -> None:
        self._lemmas, self._inflected = ({entry.lemma for entry in entries} for entries in (gold, predicted))
        # Of several forms in a predicted cell, the first counts.
        first = {(entry.lemma, entry.cell): entry for entry in reversed(predicted) if entry.lemma in self._lemmas}
        self._gold, self._predicted = _distinct_columns(gold), _distinct_columns(reversed(first.values()))

    def checked(self, gold_name: str, predicted_name: str) -> CompletionEvaluation:
        """A score of zero would hide that there was nothing to judge."""
        if not self._predicted:
            raise InputError(
                f"{predicted_name} inflects no lemma of {gold_name}; check that the language is the same, "
                "and that the lemma stands first."
            )
        return self

    def scores(self) -> dict[str, float]:
        total = sum(_accuracy(gold, predicted) for gold, predicted in self._matches)
        return {
            "accuracy": 100 * total / max(len(self._gold), len(self._predicted)),
            "gold_cells": len(self._gold),
            "predicted_cells": len(self._predicted),
            "judged_words": len(self._lemmas & self._inflected),
            "gold_words": len(self._lemmas),
            "predicted_words": len(self._inflected),
        }

    def errors(self, most: int) -> list[str]:
        """The commonest kinds of wrong form in the matched cells, by their endings, with an example each."""
        errors = []
        for gold, predicted in self._matches:
            for lemma in sorted(gold.keys() & predicted.keys()):
                if gold[lemma].isdisjoint(predicted[lemma]):
                    ours, right = min(predicted[lemma]), min(gold[lemma])
                    shared = shared_length(ours, right)
                    errors.append((f"form for gold: -{ours[shared:]} / -{right[shared:]}", f"{ours} / {right}"))
        return commonest_errors(errors, most)

    @cached_property
    def _matches(self) -> list[tuple[Column, Column]]:
        table = np.array([[_accuracy(gold, predicted) for predicted in self._predicted] for gold in self._gold])
        pairs = zip(*linear_sum_assignment(table, maximize=True), strict=True)
        return [(self._gold[gold], self._predicted[predicted]) for gold, predicted in pairs if table[gold, predicted]]


def _accuracy(gold: Column, predicted: Column) -> float:
    """The share of the gold cell's lemmas that get a right form."""
    return sum(not forms.isdisjoint(predicted.get(lemma, ())) for lemma, forms in gold.items()) / len(gold)


def _distinct_columns(entries: Iterable[TableEntry]) -> list[Column]:
    """Cells that are equal for every lemma count once."""
    cells = defaultdict[str, defaultdict[str, set[str]]](lambda: defaultdict(set))
    for lemma, form, cell in entries:
        cells[cell][lemma].add(form)
    columns = ({lemma: frozenset(forms) for lemma, forms in cell.items()} for cell in cells.values())
    return list({frozenset(column.items()): column for column in columns}.values())

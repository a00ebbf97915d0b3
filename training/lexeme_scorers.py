"""All the scorers of the lexeme stage, fitted with every language or with some left out."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.rounds import Scorers, group_forms, scorer_file
from paramorph_spark.lexemes.unseen.evidence import UNSEEN_FEATURES
from paramorph_spark.lexemes.unseen.guessing import UNSEEN_FILE
from paramorph_spark.model.scorer import Network
from paramorph_spark.settings.lexemes import LexemeSettings
from training.fitting import Layer, fit_network
from training.gold_sets import GoldSet
from training.lexeme_rounds import FittedRounds
from training.lexeme_sets import fitting_sets, sets_with_unseen_words
from training.unseen_samples import unseen_sample

_UNSEEN_LAYER = Layer(units=24, penalty=0.3, rows=80_000, passes=5, logs=True)


class AllScorers(NamedTuple):
    rounds: dict[bool, Scorers]
    """For lexicons with counts, and without."""
    unseen: Network

    def files(self) -> dict[str, Network]:
        rounds = {scorer_file(name, counted): one for counted, own in self.rounds.items() for name, one in own.items()}
        return rounds | {UNSEEN_FILE: self.unseen}


class Fitting:
    """It keeps the rows that it fitted on, so that a language can be left out at little cost."""

    def __init__(self, sets: Sequence[GoldSet]) -> None:
        self._rounds = {counted: FittedRounds.on(fitting_sets(sets, counted=counted)) for counted in (True, False)}
        self._unseen = []
        for one in sets_with_unseen_words(sets):
            forms = Forms.of(one.lexicon)
            grouping = group_forms(forms, LexemeSettings().lexeme_threshold, self._rounds[forms.counted].scorers)
            self._unseen.append(unseen_sample(one, grouping.groups[grouping.forms.of_word]))

    def scorers(self, without: Collection[str] = ()) -> AllScorers:
        rounds = {counted: own.without(without) if without else own.scorers for counted, own in self._rounds.items()}
        return AllScorers(rounds, fit_network(UNSEEN_FEATURES, self._unseen, _UNSEEN_LAYER, without=without))

"""Fitting the scorers of the lexeme stage, each on what the earlier ones leave."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from itertools import repeat

import numpy as np

from paramorph_spark.lexemes.context.irregulars import IRREGULARS
from paramorph_spark.lexemes.context.revision import CONTEXT, context_columns, revised
from paramorph_spark.lexemes.group_evidence import GROUPS
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.lexemes.pair_evidence import PAIRS, SIEVE, propose_for_sieve
from paramorph_spark.lexemes.partings import PARTINGS, Partings
from paramorph_spark.lexemes.places import Places
from paramorph_spark.lexemes.richness import RICHNESS, richness_columns, richness_of
from paramorph_spark.lexemes.rounds import IRREGULAR_ROUND, ROUNDS, Round, sifted, sifted_candidates
from paramorph_spark.lexemes.unseen.evidence import UNSEEN
from paramorph_spark.model.scorer import Network, Scorer, Scorers
from paramorph_spark.runtime.threads import in_parallel
from paramorph_spark.settings.lexemes import LexemeSettings
from training.fitting import Layer, Sample, best_offset, fit_line, fit_network
from training.fitting_sets import judges_a_fair_part
from training.gold_sets import GoldSet
from training.lexeme_samples import Judge

THRESHOLD = LexemeSettings().lexeme_threshold
LAYERS = {
    PARTINGS: Layer(units=24, penalty=5e-4, steps=4000),
    SIEVE: Layer(units=24, penalty=3e-4, steps=6000, offset_variance=100),
    PAIRS: Layer(units=64, penalty=3e-4, steps=7000, offset_variance=10),
    GROUPS: Layer(units=48, penalty=7e-4, steps=5000, offset_variance=10),
    UNSEEN: Layer(units=24, penalty=3e-4, steps=4000, offset_variance=3),
    CONTEXT: Layer(units=16, penalty=6e-4, steps=2000, offset_variance=3),
    IRREGULARS: Layer(units=16, penalty=6e-4, steps=1000),
}
_RICHNESS_PENALTY = 8
_WEIGHTS_OF_INVENTED = {
    "regular/invented": {PAIRS: 8, UNSEEN: 5},
    "regular/templatic": {SIEVE: 2, PAIRS: 6, GROUPS: 3},
}
"""Invented languages count more for these. Only they show rare derivations, new compounds and bare templates."""
_SEEN_SHARE = 0.6
"""Of a set's own words, the commonest are learned, and the rest stand for unseen ones."""


class LexemeFitting:
    """It keeps the rows that it fitted on, so that languages can be left out at little cost.

    Each set goes through the rounds with the richness that its gold shows, so the later scorers learn to trust it. An
    invented one goes with the estimate, so that they also learn when the evidence overrules that.
    """

    def __init__(self, sets: Sequence[GoldSet], sets_with_context: Sequence[GoldSet] = ()) -> None:
        self.scorers = Scorers()
        """Fitted on every language."""
        self.samples: defaultdict[Scorer, list[Sample]] = defaultdict(list)
        self._figures: list[tuple[Sample, Sample]] = []
        """For the scorer of richness: a set's one row, and its sample for the sieve."""
        judges = in_parallel(Judge, sets)
        groupings = self._fit_sieve(judges, self._fit_partings(judges))
        for step in ROUNDS:
            groupings = self._fit_round(step, judges, groupings)
        self._fit(
            UNSEEN,
            in_parallel(self._unseen_sample, [one for one in sets if one.kind not in ("isolating", "uncounted")]),
        )
        if sets_with_context:
            self._fit_context(in_parallel(Judge, sets_with_context))

    def without(self, languages: Container[str]) -> Scorers:
        """Every scorer fitted again, on the rows of the other languages."""
        networks = in_parallel(lambda scorer: self._network(scorer, languages), self.samples)
        scorers = Scorers(zip(self.samples, networks, strict=True))
        scorers[RICHNESS] = self._richness(scorers[SIEVE], languages)
        return scorers

    def _fit(self, scorer: Scorer, samples: Iterable[Sample]) -> Network:
        """Add to the scorer's samples, and fit it on all of them."""
        for sample in samples:
            weight = _WEIGHTS_OF_INVENTED.get(sample.name.rpartition("-")[0], {}).get(scorer, 1)
            self.samples[scorer].append(replace(sample, weights=sample.weights * weight))
        self.scorers[scorer] = self._network(scorer)
        return self.scorers[scorer]

    def _network(self, scorer: Scorer, without: Container[str] = ()) -> Network:
        return fit_network(scorer.features, self.samples[scorer], LAYERS[scorer], without=without)

    def _richness(self, sieve: Network, without: Container[str] = ()) -> Network:
        figures = [(row, sample) for row, sample in self._figures if row.language not in without]
        rows = [replace(row, truth=np.array([best_offset(sieve, sample)])) for row, sample in figures]
        return fit_line(RICHNESS.features, rows, _RICHNESS_PENALTY)

    def _fit_partings(self, judges: list[Judge]) -> list[Grouping]:
        places = in_parallel(Places, [judge.hosts for judge in judges])
        self._fit(PARTINGS, [sample for both in in_parallel(Judge.partings, judges, places) for sample in both])

        def start(own: Places) -> Grouping:
            partings = Partings.of(own, self.scorers)
            del own.columns  # Those of all sets would crowd out the pairs.
            return Grouping.start(partings)

        return in_parallel(start, places)

    def _fit_sieve(self, judges: list[Judge], groupings: list[Grouping]) -> list[Grouping]:
        """The candidates' figures are computed twice, since those of all sets would not fit into memory."""
        samples = in_parallel(lambda judge, own: judge.proposals(own, propose_for_sieve(own)), judges, groupings)
        sieve = self._fit(SIEVE, samples)
        for judge, grouping, sample in zip(judges, groupings, samples, strict=True):
            if judges_a_fair_part(judge.one):
                self._figures.append((replace(sample, columns=richness_columns(grouping)), sample))
        self.scorers[RICHNESS] = self._richness(sieve)

        def sift(judge: Judge, grouping: Grouping, sample: Sample) -> Grouping:
            richness = richness_of(grouping, self.scorers) if judge.one.is_invented else best_offset(sieve, sample)
            return sifted(grouping, sieve.log_odds(propose_for_sieve(grouping).columns), richness)

        return in_parallel(sift, judges, groupings, samples)

    def _fit_round(self, step: Round, judges: list[Judge], groupings: list[Grouping]) -> list[Grouping]:
        proposed = in_parallel(step.propose, groupings)
        network = self._fit(step.scorer, in_parallel(Judge.proposals, judges, groupings, proposed))

        def settle(grouping: Grouping, proposals: Proposals) -> Grouping:
            affinity = step.affinities(grouping, network, proposals)
            return step.settle(grouping, proposals, affinity, affinity, THRESHOLD)

        return in_parallel(settle, groupings, proposed)

    def _unseen_sample(self, one: GoldSet) -> Sample:
        learned = one if one.kind == "wordfreq" else one.commonest(int(_SEEN_SHARE * len(one.lexicon)))
        if one.kind != "wordfreq" and len(set(one.lexicon.counts)) == 1:
            # A list without counts stands in the order of the alphabet, whose end has no relatives at its start.
            words = [word for row, word in enumerate(one.lexicon.words) if row % 5 < 5 * _SEEN_SHARE]
            learned = replace(one, lexicon=replace(one.lexicon, words=words, counts=[1] * len(words)))
        return Judge(learned).unseen_words(Lexemes.of(learned.lexicon, self.scorers, THRESHOLD).of_host)

    def _fit_context(self, judges: list[Judge]) -> None:
        """The scorer that revises each round's affinities, and then that of irregular forms."""
        groupings = in_parallel(
            lambda judge: sifted_candidates(Partings.of(Places(judge.hosts), self.scorers), self.scorers), judges
        )
        for step in ROUNDS:
            proposed = in_parallel(step.propose, groupings)
            by_spelling = list(map(step.affinities, groupings, repeat(self.scorers[step.scorer]), proposed))
            columns = in_parallel(context_columns, groupings, proposed, by_spelling)
            heard = [proposals._replace(columns=own) for proposals, own in zip(proposed, columns, strict=True)]
            network = self._fit(CONTEXT, map(Judge.proposals, judges, groupings, heard))
            states = zip(groupings, proposed, [revised(network, own) for own in columns], by_spelling, strict=True)
            groupings = [step.settle(*state, THRESHOLD) for state in states]
        self._fit_round(IRREGULAR_ROUND, judges, groupings)

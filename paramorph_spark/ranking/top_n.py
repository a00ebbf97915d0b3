"""One language's search for its top N sub-hypotheses: a beam and a proof, side by side in the same rounds.

An engine asks for a round's `visits`, finds their sums in its data, and hands them to `record`, until no visit is left.
"""

import math

from paramorph_spark.model.analysis import Ranking
from paramorph_spark.model.prior import cost_of_one
from paramorph_spark.ranking.beam import Beam
from paramorph_spark.ranking.inventory import Inventory
from paramorph_spark.ranking.leaders import Leaders
from paramorph_spark.ranking.proof import Budget, Proof
from paramorph_spark.ranking.visits import Findings, Visit
from paramorph_spark.settings.method import MethodSettings

EXACT_NODES = 2_000_000
"""Where even `--search exact` gives up, before the driver's memory does."""

_LEAST_NODES = 5_000
"""The nodes that `--search auto` allows any proof: a round of so many costs Spark little more than an empty one."""

_PAIRINGS_FOR_A_NODE = 20
"""It allows one more node for so many rows of the candidate table, so that its cost follows the lexicon's size."""

_LEAST_WORK = 1_000_000
"""The rows that it allows any proof to sum: about a second of one core on Spark."""

_WORK_FOR_A_PAIRING = 30
"""It allows so many more for each row of the candidate table."""

_MOST_ROUNDS = 20
"""All languages on Spark wait for the deepest search, and a round adds one suffix."""

_SETTLED_RISE = 1.1
"""A threshold that a round raises by less than this factor has settled, and the proof need wait for it no longer."""


def budget_for(search: str, pairings: int) -> Budget:
    """What the proof may spend under `--search`, on a candidate table of so many rows."""
    if search == "exact":
        return Budget(nodes=EXACT_NODES, work=math.inf, rounds=math.inf)
    if search == "beam":
        return Budget(nodes=0, work=0, rounds=0)
    return Budget(
        nodes=_LEAST_NODES + pairings // _PAIRINGS_FOR_A_NODE,
        work=_LEAST_WORK + _WORK_FOR_A_PAIRING * pairings,
        rounds=_MOST_ROUNDS,
    )


class Search:
    """It depends on no other language's search, and on no engine."""

    def __init__(self, inventory: Inventory, settings: MethodSettings) -> None:
        cost = cost_of_one(settings.prior)
        self._beam = Beam(inventory, cost, settings.top_n)
        self._proof = Proof(inventory, cost, budget_for(settings.search, inventory.pairings))
        self._leaders = Leaders(inventory, settings.top_n)
        """The best that either has found."""
        self._threshold_rising = True
        self._beam_visits: list[Visit] = []
        self._proof_visits: list[Visit] = []

    def visits(self) -> list[Visit]:
        """The next round's visits; none when the search is over."""
        settled = self._beam.finished or not self._threshold_rising
        self._proof_visits = self._proof.visits(self._leaders.threshold, settled=settled)
        self._beam_visits = [] if self._proof.complete else self._beam.visits()
        return self._beam_visits + self._proof_visits

    def record(self, findings: Findings) -> None:
        """Take the answer to `visits`."""
        before = self._leaders.threshold
        visits = self._beam_visits + self._proof_visits
        self._leaders.offer([visit.node for visit in visits], findings)
        self._threshold_rising = before <= 0 or self._leaders.threshold > _SETTLED_RISE * before
        self._beam.record(findings.part(0, len(self._beam_visits)))
        self._proof.record(findings.extensions.of_nodes(len(self._beam_visits), len(visits)), self._leaders.threshold)

    def ranking(self) -> Ranking:
        """The true top N if the proof is complete. Else the beam's, which owes nothing to how far the proof got."""
        leaders = self._leaders if self._proof.complete else self._beam.leaders
        return Ranking(list(leaders.best.values()), self._proof.complete)

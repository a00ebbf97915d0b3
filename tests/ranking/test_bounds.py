"""Each bound against the scores that it bounds, for every set of suffixes that two stems share."""

import math

import pytest

from paramorph_spark.model.prior import cost_of_one
from paramorph_spark.ranking.alphabet import PRICE_UNITS, length_prices
from paramorph_spark.ranking.bounds import reach_bounds, score_bounds
from paramorph_spark.ranking.local.candidates import find_candidates
from paramorph_spark.ranking.local.visitor import Visitor
from paramorph_spark.ranking.visits import Visit, pack_nodes
from paramorph_spark.settings.method import MethodSettings
from tests import oracle

PRIORS = ["inverse-square", "rissanen"]


class Lattice:
    """The oracle's score of every node of a lexicon."""

    def __init__(self, seed, prior):
        words, shortest = oracle.random_words(seed, stems=12 + 3 * seed), 1 + seed % 3
        self.inventory, candidates = find_candidates(words, MethodSettings(min_stem_length=shortest, prior=prior))
        self.visitor = Visitor(self.inventory, candidates, prior)
        ids = {text: number for number, text in enumerate(self.inventory.texts(range(len(self.inventory))))}
        everything = oracle.all_subhypotheses(words, shortest, prior)
        self.scores = {tuple(sorted(map(ids.get, suffixes))): score for score, suffixes, _ in everything}
        self.nodes = [*((number,) for number in ids.values()), *self.scores]


def children(nodes, extensions):
    pairs = zip(extensions.parents(), extensions.sums["id"].tolist(), strict=True)
    return [tuple(sorted((*nodes[parent], suffix))) for parent, suffix in pairs]


@pytest.mark.parametrize("prior", PRIORS)
@pytest.mark.parametrize("seed", [0, 1, 4, 5, 8, 11])
def test_no_score_passes_the_score_bound_or_the_reach_bound_of_a_node_that_it_grows_from(seed, prior):
    lattice = Lattice(seed, prior)
    nodes = lattice.nodes
    extensions = lattice.visitor.visit([Visit(node) for node in nodes]).extensions
    bounds = score_bounds(pack_nodes(nodes), extensions, lattice.inventory.suffixes, cost_of_one(prior))
    assert set(children(nodes, extensions)) == set(lattice.scores) != set()
    for child, bound in zip(children(nodes, extensions), bounds, strict=True):
        assert lattice.scores[child] <= bound < math.inf

    visits = [Visit(()), *(Visit(node, below=node[0], with_own=True) for node in nodes)]
    nodes, extensions = [(), *nodes], lattice.visitor.visit(visits).extensions
    reach = dict(zip(children(nodes, extensions), reach_bounds(pack_nodes(nodes), extensions), strict=True))
    for node, score in lattice.scores.items():
        assert all(score <= reach[node[first:]] < math.inf for first in range(len(node)))


@pytest.mark.parametrize("prior", PRIORS)
def test_the_price_of_a_length_is_no_less_than_its_cost(prior):
    prices = length_prices(3000, cost_of_one(prior))
    assert all(-oracle.log_prior(length, prior) <= prices[length] / PRICE_UNITS for length in range(1, 3001))


@pytest.mark.parametrize("prior", PRIORS)
def test_no_length_is_so_near_a_whole_price_that_the_jvm_could_round_it_another_way(prior):
    exact = [PRICE_UNITS * (2 * math.log(length) + cost_of_one(prior)) for length in range(1, 100_000)]
    assert min(abs(price - round(price)) for price in exact) > 1e-8

"""What a gold set says of each step of the lexeme stage, as rows to fit on."""

from functools import cached_property

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.alignment import find_cores
from paramorph_spark.lexemes.grouping import Grouping, Proposals
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.partings import parting_columns
from paramorph_spark.lexemes.places import Places, running_sum
from paramorph_spark.lexemes.spelled import spell_out
from paramorph_spark.lexemes.unseen.evidence import UNSEEN, edges_of, weigh_lexemes
from paramorph_spark.lexemes.unseen.index import build_index
from paramorph_spark.model.scorer import Columns
from paramorph_spark.text.letters import to_jamo
from training.fitting import Sample
from training.fitting_sets import weight_of
from training.gold_sets import GoldSet

_ROWS = 8_000
"""About the most rows that a set gives."""
_MOST_UNSEEN_WORDS = 2_000


class Judge:
    """One gold set, by its hosts."""

    def __init__(self, one: GoldSet) -> None:
        self.one, self.hosts, self._weight = one, Hosts.of(one.lexicon), weight_of(one)
        self._numbers = {lemma: number for number, lemma in enumerate(sorted(set().union(*one.gold.values())))}

    @cached_property
    def _lemmas(self) -> sparse.csr_array:
        """A row for each host, with a 1 for each of its lemmas."""
        words = zip(self.one.lexicon.words, self.hosts.of_word.tolist(), strict=True)
        cells = sorted({(host, self._numbers[lemma]) for word, host in words for lemma in self.one.gold.get(word, ())})
        return sparse.csr_array((np.ones(len(cells)), tuple(np.array(cells).T)), (len(self.hosts), len(self._numbers)))

    def partings(self, places: Places) -> list[Sample]:
        """A place's truth is the share of its host's relatives whose core with the host ends there, or begins."""
        related = sparse.triu(self._lemmas @ self._lemmas.T, 1).tocoo()
        one, other, lengths = (
            related.row.astype(np.int32),
            related.col.astype(np.int32),
            np.diff(places.spelled.starts) - 1,
        )
        start, other_start, length = find_cores(places.spelled, running_sum(places.letter_rarity), one, other)
        # A lone letter is chance, unless it is half the word.
        is_core = (length > 1) | (2 * length >= np.minimum(lengths[one], lengths[other]))
        begins = np.concatenate([start[is_core], other_start[is_core]])
        relatives = np.bincount(places.host[begins], minlength=len(self.hosts))[places.host]
        samples = []
        for mirrored, edges, root in (
            (False, begins + np.tile(length[is_core], 2), places.start),
            (True, begins, places.end),
        ):
            rows = np.flatnonzero((relatives > 0) & (root.length > 0))
            truth = np.bincount(edges, minlength=len(places))[rows] / relatives[rows]
            samples.append(self._drawn(parting_columns(places, mirrored=mirrored), rows, truth, np.ones(len(rows))))
        return samples

    def proposals(self, grouping: Grouping, proposals: Proposals) -> Sample:
        """The truth of a proposal is the share of its pairs of judged hosts that are related."""
        lemmas, judged = self._by_group(grouping.groups)
        one, other = grouping.groups[proposals.one], grouping.groups[proposals.other]
        rows = np.flatnonzero(judged[one] * judged[other])
        pairs = judged[one[rows]] * judged[other[rows]]
        truth = np.minimum(1, (lemmas[one[rows]] * lemmas[other[rows]]).sum(axis=1) / pairs)
        # A mistake costs as many pairs as it touches, but a few large paradigms must not decide everything.
        return self._drawn(proposals.columns, rows, truth, np.sqrt(pairs))

    def unseen_words(self, groups: np.ndarray) -> Sample:
        """The lexemes that the gold's other words might join. The truth is the share of one that is related."""
        index, known = build_index(self.hosts.spelled, groups), set(self.one.lexicon.words)
        unseen = [word for word in self.one.gold if word not in known]
        figures, lexemes, words = [np.zeros((0, len(UNSEEN.features)))], [], []
        for word in unseen[:: 1 + len(unseen) // _MOST_UNSEEN_WORDS]:
            spelled = spell_out([to_jamo(word)])
            hosts, rows = weigh_lexemes(index, spelled, edges_of(index, spelled))
            figures.append(rows)
            lexemes += groups[hosts].tolist()
            words += [word] * len(hosts)
        lemmas, judged = self._by_group(groups)
        of_lexeme = lemmas.todok()
        related = [
            sum(of_lexeme[lexeme, self._numbers[lemma]] for lemma in self.one.gold[word])
            for word, lexeme in zip(words, lexemes, strict=True)
        ]
        rows, columns = (
            np.flatnonzero(judged[lexemes]),
            dict(zip(UNSEEN.features, np.concatenate(figures).T, strict=True)),
        )
        sizes = judged[lexemes][rows]
        return self._drawn(columns, rows, np.minimum(1, np.array(related)[rows] / sizes), np.sqrt(sizes))

    def _by_group(self, groups: np.ndarray) -> tuple[sparse.csr_array, np.ndarray]:
        """How many hosts of each group have each lemma, and how many are judged."""
        membership = sparse.csr_array((np.ones(len(groups)), (groups, np.arange(len(groups)))))
        return membership @ self._lemmas, np.bincount(groups, self._lemmas.sum(axis=1) > 0)

    def _drawn(self, columns: Columns, rows: np.ndarray, truth: np.ndarray, weights: np.ndarray) -> Sample:
        """Some of the `rows`, drawn by their weights. The sample weighs as much as its set, if it has 500 rows."""
        chance = np.minimum(1, _ROWS * weights / max(weights.sum(), 1))
        drawn = np.random.default_rng(0).random(len(rows)) < chance
        weights = weights[drawn] / chance[drawn]
        kept = {name: column[rows[drawn]].astype(np.float32) for name, column in columns.items()}
        weights *= self._weight / max(weights.sum(), 500)
        one = self.one
        name = one.name if one.name == one.gold_name else f"{one.name} on {one.gold_name}"
        return Sample(name, one.language, kept, truth[drawn], weights, one.gold_name)

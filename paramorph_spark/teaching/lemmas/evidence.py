"""What the scorer of headwords sees.

The likelihood alone cannot tell a form of a headword from a derivation whose own headword is missing. So a scorer
has the last word, which was fitted on whole dictionaries, on parts of them, and on a few corrections.
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from paramorph_spark.lexemes.arrays import best_rows, graph_of, mean_of_others, numbered, paired, sum_of_others
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.model.scorer import Columns, Scorer
from paramorph_spark.teaching.lemmas.candidates import candidates
from paramorph_spark.teaching.lemmas.dictionary import NONE, Dictionary
from paramorph_spark.teaching.lemmas.likelihood import Estimate, Rows

HEADWORDS = Scorer(
    "headwords",
    {
        "chance": "The likelihood's chance that the host is a form of this headword.",
        "chance_of_none": "Its chance that the host has no headword.",
        "margin": "The log odds against the host's best other headword.",
        "against_letters": "The log odds against the host's being spelled letter by letter.",
        "start_cost": "Minus the log chance of the edit at the start.",
        "inner_cost": "The same for the changes inside.",
        "end_cost": "The same for the edit at the end.",
        "shared": "Letters that the host and the headword share.",
        "added_before": "Letters of the host before those.",
        "added_after": "Letters of the host after them.",
        "removed_before": "Letters of the headword before them.",
        "removed_after": "Letters of the headword after them.",
        "edit_forms": "Other hosts that this whole edit makes of their headwords.",
        "edit_wins": "Their share of the open hosts that it makes of some headword.",
        "edit_misses": "How often it makes a host that is given another headword, against chance.",
        "edit_in_lexemes": "How often it makes a host whose lexeme's other forms have that headword.",
        "edit_corrected": "Corrections that have this edit.",
        "ends_like_headwords": "How often hosts with its last four letters are headwords, against chance.",
        "last_like_headwords": "The same for two letters.",
        "other_forms": "The headword's other forms.",
        "fellows": "Other hosts in the host's lexeme.",
        "of_fellows": "The share of those that have this headword.",
        "tied": "The sum of the host's affinities.",
        "of_ties": "The share of that which goes to forms of this headword.",
        "is_seen": "Whether the headword is a host.",
        "is_fellow": "Whether it is one in the same lexeme.",
        "count_ratio": "The log of the host's count over the headword's, or 0 if that is unseen.",
        "is_listed": "Whether a dictionary has the headword, and not only a correction.",
        "unlisted_share": "The share of open hosts that have no headword.",
        "covered_share": "The share of hosts with fellows whose lexeme holds a host with a given headword.",
        "unused_share": "The share of headwords with no form.",
    },
)
_WIDEST_MARGIN = 10
"""In log odds. A headword that is further behind the host's best is not weighed."""
_UNUSED = 0.3
"""Expected forms."""


class Weighed(NamedTuple):
    """The headwords that are worth weighing, for the hosts that are *open*: whose own is not given."""

    host: np.ndarray
    headword: np.ndarray
    """Its place in the list."""
    columns: Columns


def weigh_headwords(
    grouping: Grouping, headwords: Sequence[str], listed: Collection[str], settled: Mapping[int, str]
) -> Weighed | None:
    """`listed` are a dictionary's, and `settled` has the hosts whose headword is given. None if there is no row."""
    groups, size = grouping.groups, len(grouping.groups)
    dictionary = Dictionary(grouping.hosts.spellings, headwords, settled)
    ties = graph_of(size, grouping.pairs.short, grouping.pairs.long, grouping.affinity)
    members = sparse.csr_array((np.ones(size), (np.arange(size), groups)))
    # A host's relatives are those that it is tied to, and those in its lexeme.
    relatives = [sparse.hstack([ties, members], "csr"), sparse.vstack([sparse.eye_array(size), members.T], "csr")]
    host, entry = candidates(dictionary, relatives)
    if (dictionary.settled[host] != NONE).all():
        return None
    rows = Rows(dictionary, host, entry, groups, ties)
    estimate = rows.estimate()
    is_listed = np.array([headword in listed for headword in headwords])[entry - size]
    columns = {
        **_of_likelihood(rows, estimate),
        **_of_edits(rows, estimate),
        **_of_words(rows, estimate, grouping.hosts.counts),
        "is_listed": is_listed,
    }
    kept = np.flatnonzero(rows.is_open & (columns["margin"] > -_WIDEST_MARGIN))
    columns = {name: np.broadcast_to(values, len(host))[kept].astype(np.float32) for name, values in columns.items()}
    return Weighed(host[kept], entry[kept] - size, columns)


def _of_likelihood(rows: Rows, estimate: Estimate) -> Columns:
    log_odds, best = estimate.log_odds, best_rows(rows.host, estimate.log_odds)
    rivals = np.full((2, rows.dictionary.hosts), -np.inf)
    is_best = np.zeros(len(log_odds), np.int8)
    is_best[best] = 1
    np.maximum.at(rivals, (1 - is_best, rows.host), log_odds)
    return {
        "chance": estimate.chances,
        "chance_of_none": estimate.of_none[rows.host],
        "margin": np.minimum(log_odds - rivals[is_best, rows.host], 2 * _WIDEST_MARGIN),
        "against_letters": log_odds,
        "start_cost": -estimate.start,
        "inner_cost": -estimate.inside,
        "end_cost": -estimate.end,
    }


def _of_edits(rows: Rows, estimate: Estimate) -> Columns:
    edits, chances, is_open = rows.edits, estimate.chances, rows.is_open
    edit = numbered(paired(numbered(paired(rows.start.edit, rows.end.edit)), numbered(edits.changes[:, 0].copy())))
    trials, forms = sum_of_others(edit, is_open * 1.0), sum_of_others(edit, chances * is_open)
    misses = sum_of_others(edit, (~is_open & ~rows.is_given) * 1.0)
    by_chance = (np.count_nonzero(rows.dictionary.settled != NONE) + 1) / (rows.dictionary.hosts + 1)
    return {
        "shared": edits.shared,
        "added_before": edits.before[:, 0],
        "added_after": edits.after[:, 0],
        "removed_before": edits.before[:, 1],
        "removed_after": edits.after[:, 1],
        "edit_forms": forms,
        "edit_wins": (forms + 0.3) / (trials + 1),
        "edit_misses": (misses + 1) / ((misses + trials) * by_chance + 1),
        "edit_in_lexemes": (sum_of_others(edit, rows.of_fellows(chances) * is_open) + 0.3) / (trials + 1),
        "edit_corrected": sum_of_others(edit, rows.is_given * 1.0),
    }


def _of_words(rows: Rows, estimate: Estimate, counts: np.ndarray) -> Columns:
    dictionary, host, groups, chances = rows.dictionary, rows.host, rows.groups, estimate.chances
    hosts, twin = np.arange(dictionary.hosts), dictionary.as_host[rows.entry]
    is_headword = np.isin(hosts, dictionary.as_host) * 1.0

    def like_headwords(letters: int) -> np.ndarray:
        shares = mean_of_others(numbered(dictionary.edge(hosts, letters, at_end=True)), is_headword)
        return shares[host] / (is_headword.mean() + 1 / len(hosts))

    is_covered = np.bincount(groups, dictionary.settled != NONE)[groups] > 0
    has_fellows = np.bincount(groups)[groups] > 1
    forms = np.bincount(rows.entry, chances, len(dictionary))[dictionary.hosts :]
    return {
        "ends_like_headwords": like_headwords(4),
        "last_like_headwords": like_headwords(2),
        "other_forms": rows.other_forms(chances),
        "fellows": rows.fellows,
        "of_fellows": rows.of_fellows(chances),
        "tied": rows.tied,
        "of_ties": rows.of_ties(chances),
        "is_seen": twin != NONE,
        "is_fellow": (twin != NONE) & (groups[twin] == groups[host]),
        "count_ratio": np.log(counts[host] / counts[twin]) * (twin != NONE),
        "unlisted_share": np.array(rows.unlisted_share(estimate.of_none)),
        "covered_share": np.array(((is_covered & has_fellows).sum() + 1) / (has_fellows.sum() + 2)),
        "unused_share": np.array(np.mean(forms < _UNUSED)),
    }

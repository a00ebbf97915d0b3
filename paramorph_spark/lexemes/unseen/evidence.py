"""The learned lexemes that a new word might join, and what speaks for and against each."""

from collections import namedtuple
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from paramorph_spark.lexemes.alignment import best_run
from paramorph_spark.lexemes.spelled import Spelled, piece
from paramorph_spark.lexemes.unseen.index import (
    ENDING_PAIRS,
    ENDINGS,
    PREFIX_PAIRS,
    PREFIXES,
    SHORTEST_STEM,
    SPEAKERS,
    STARTS,
    Index,
    alternations,
    count_of,
    edge_chance,
    first_row_of,
)
from paramorph_spark.model.kernel import kernel
from paramorph_spark.model.scorer import Scorer
from paramorph_spark.runtime.kernels import compiled

_FEATURES = {
    "mean_size": "The mean log number of forms in a host's lexeme, in this language.",
    "size": "Forms in the lexeme.",
    "lost_before": "Letters that the forms share before the joint root: what the word has of that.",
    "lost_after": "Letters that the forms share after it.",
    "ending": "Letters of the word after the joint root.",
    "begins": "The chance that the word's root begins where the joint root does.",
    "ends": "The chance that it ends there.",
    "ends_of_best": "That chance, against the best that the word has.",
    "supported_share": "The share of the lexeme's forms that differ from the word as relatives do elsewhere.",
    "mean_support": "The mean log number of relatives that differ as the word and a form do.",
    "core_length": "Letters in the core of the word and the lexeme's closest form.",
    "core_of_longest": "Letters by which another lexeme's closest form has a longer core.",
    "start_crowd": "Hosts that start as the word does, up to the end of that core.",
    "own_rest": "Letters of the word after that core.",
    "form_rest": "Letters of the form after it.",
    "form_ends": "The chance that the root of the lexeme's commonest form ends with the joint root.",
    "prefix_support": "Relatives that have the prefixes of the word and that form.",
    "prefix_completeness": "The same, as a share of the related hosts with the rarer of those prefixes.",
    "ending_support": "Relatives that have the endings of the word and that form.",
    "own_completeness": "The same, as a share of the related hosts with the word's ending.",
    "form_completeness": "The same, as a share of the related hosts with the form's ending.",
    "changed_accents": "Letters of the core whose accents differ.",
    "doubled": "Whether the word's ending begins by doubling the core's last letter.",
}
UNSEEN = Scorer("unseen", _FEATURES)
if TYPE_CHECKING:
    Figures: Any
else:
    Figures = namedtuple("Figures", _FEATURES)
    """One row of the features, which a kernel fills in by name."""

_WIDTH = len(_FEATURES)
_MOST_LEXEMES = 6
_MOST_OF_ONE_ROOT = 3
_UNLIKELY_PREFIX = 0.01


class Edges(NamedTuple):
    """For each place of a word, the chance that its root begins there, and that it ends there."""

    begins: np.ndarray
    ends: np.ndarray


@compiled
def edges_of(index: Index, word: Spelled) -> Edges:
    last = len(word.letters) - 1
    begins, ends = np.zeros(last + 1), np.zeros(last + 1)
    for place in range(last):
        begins[place] = edge_chance(index.tally, word.sums, word.powers, 0, place, last)
        ends[place + 1] = edge_chance(index.tally, word.sums, word.powers, last, place + 1, 0)
    return Edges(begins, ends)


@compiled
def weigh_lexemes(index: Index, word: Spelled, edges: Edges) -> tuple[np.ndarray, np.ndarray]:
    """For each lexeme that the word might join, its closest host, and a row of `UNSEEN`'s features."""
    lexemes = np.empty(_MOST_LEXEMES, np.int64)
    lexemes = lexemes[: _candidates(index, word, edges.begins, lexemes)]
    closest = [_closest_form(index, word, lexeme) for lexeme in lexemes]
    longest = 0
    for form in closest:
        longest = max(longest, form.length)
    hosts, rows = np.empty(len(lexemes), np.int64), np.empty((len(lexemes), _WIDTH))
    for row, form in enumerate(closest):
        hosts[row] = form.host
        for column, figure in enumerate(_figures(index, word, edges, lexemes[row], form, longest)):
            rows[row, column] = figure
    return hosts, rows


@kernel
def _candidates(index: Index, word: Spelled, begins: np.ndarray, found: np.ndarray) -> int:
    """Fill in the lexemes that may have a piece of the word as their root, longer pieces first. Gives their number."""
    stems, last, count = index.stems, len(word.letters) - 1, 0
    for length in range(last, min(SHORTEST_STEM, last) - 1, -1):
        for start in range(last - length + 1):
            if start and begins[start] < _UNLIKELY_PREFIX:
                continue
            key = piece(word.sums, word.powers, start, start + length)
            first = first_row_of(index, key)
            for row in range(first, min(first + _MOST_OF_ONE_ROOT, len(stems))):
                if stems[row] == key and _is_new(index.lexemes[row], found, count):
                    found[count], count = index.lexemes[row], count + 1
                    if count == _MOST_LEXEMES:
                        return count
    return count


@kernel
def _is_new(lexeme: int, found: np.ndarray, count: int) -> bool:
    place = 0
    while place < count and found[place] != lexeme:
        place += 1
    return place == count


class _Closest(NamedTuple):
    """The form of a lexeme that has the longest core with the word, and what all its forms say together."""

    host: int
    start: int
    form_start: int
    length: int
    prefix_support: float
    ending_support: float
    supported_share: float
    mean_support: float


@kernel
def _closest_form(index: Index, word: Spelled, lexeme: int) -> _Closest:
    (keys, counts), letters, starts, shared = index.tally, index.spelled.letters, index.spelled.starts, index.shared
    speakers = shared.members[shared.firsts[lexeme] : min(shared.firsts[lexeme + 1], shared.firsts[lexeme] + SPEAKERS)]
    best, best_rank, supported, log_support = (0, 0, 0, 0, 0.0, 0.0), (-1, 0.0), 0, 0.0
    for host in speakers:
        start, form_start, length = best_run(
            word.letters, 0, len(word.letters) - 1, letters, starts[host], starts[host + 1] - 1, None
        )
        prefixes, endings = alternations(word, 0, start, index.spelled, host, form_start, length)
        prefix_support = float(count_of(keys, counts, PREFIX_PAIRS, prefixes))
        ending_support = float(count_of(keys, counts, ENDING_PAIRS, endings))
        support = min(prefix_support, ending_support)
        supported, log_support = supported + (support > 0), log_support + np.log1p(support)
        if (length, support) > best_rank:
            best, best_rank = (host, start, form_start, length, prefix_support, ending_support), (length, support)
    return _Closest(*best, supported / len(speakers), log_support / len(speakers))


@kernel
def _figures(index: Index, word: Spelled, edges: Edges, lexeme: int, form: _Closest, longest: int) -> tuple[float, ...]:
    (keys, counts), spelled, shared, last = index.tally, index.spelled, index.shared, len(word.letters) - 1
    run, run_end = shared.start[lexeme], shared.start[lexeme] + shared.length[lexeme]
    begin, in_run, root_length = best_run(word.letters, 0, last, spelled.letters, run, run_end, None)
    end, head = begin + root_length, shared.members[shared.firsts[lexeme]]
    form_first, form_last = spelled.starts[form.host], spelled.starts[form.host + 1] - 1
    core_end, form_core_end = form.start + form.length, form.form_start + form.length

    def own(kind: int, start: int, stop: int) -> float:
        return count_of(keys, counts, kind, piece(word.sums, word.powers, start, stop))

    def forms(kind: int, start: int, stop: int) -> float:
        return count_of(keys, counts, kind, piece(spelled.sums, spelled.powers, start, stop))

    with_rarer_prefix = min(own(PREFIXES, 0, form.start), forms(PREFIXES, form_first, form.form_start))
    has_prefix = form.start > 0 or form.form_start > form_first
    head_first, head_last = spelled.starts[head], spelled.starts[head + 1] - 1
    changed_accents, best_end = 0, 0.0
    for chance in edges.ends:
        best_end = max(best_end, chance)
    for letter in range(form.length):
        changed_accents += word.accents[form.start + letter] != spelled.accents[form.form_start + letter]
    return Figures(
        mean_size=index.mean_size,
        size=float(shared.firsts[lexeme + 1] - shared.firsts[lexeme]),
        lost_before=float(in_run - run),
        lost_after=float(run_end - in_run - root_length),
        ending=float(last - end),
        begins=edges.begins[begin],
        ends=edges.ends[end],
        ends_of_best=edges.ends[end] / (best_end + 1e-3),
        supported_share=form.supported_share,
        mean_support=form.mean_support,
        core_length=float(form.length),
        core_of_longest=float(longest - form.length),
        start_crowd=1.0 * own(STARTS, 0, core_end),
        own_rest=float(last - core_end),
        form_rest=float(form_last - form_core_end),
        form_ends=edge_chance(index.tally, spelled.sums, spelled.powers, head_last, in_run + root_length, head_first),
        prefix_support=has_prefix * form.prefix_support,
        prefix_completeness=has_prefix * form.prefix_support / (with_rarer_prefix + 1),
        ending_support=form.ending_support,
        own_completeness=form.ending_support / (own(ENDINGS, core_end, last) + 1),
        form_completeness=form.ending_support / (forms(ENDINGS, form_core_end, form_last) + 1),
        changed_accents=float(changed_accents),
        doubled=1.0 * (word.letters[core_end] == word.letters[core_end - 1]),
    )

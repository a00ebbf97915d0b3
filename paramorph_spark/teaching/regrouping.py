"""The lexemes after corrections and headwords have named, split and joined them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.arrays import best_rows, numbered
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.teaching.affixes import affixes_of, are_alike, distance
from paramorph_spark.teaching.derivations import without_derivations
from paramorph_spark.teaching.lemmas.evidence import HEADWORDS, Weighed, weigh_headwords
from paramorph_spark.teaching.lessons import Lessons
from paramorph_spark.text.letters import to_jamo

_FOR_A_HEADWORD = 0.2
"""A host takes a headword above this chance. It is low, since the chances of several may share what is left."""
_FOR_A_FELLOW, _FOR_A_STRANGER = 0.2, 0.9
"""The same for a name that only corrections give: where the host's lexeme has a word of that name, and where not."""
_SUREST = 0.999


class Choice(NamedTuple):
    name: str
    chance: float


@dataclass(frozen=True)
class TaughtLexemes(Lexemes):
    learned: Lexemes
    """As they were without the lessons."""
    choices: Mapping[int, Choice]
    """For the hosts whose lexeme the lessons name."""

    @cached_property
    def names(self) -> list[str]:
        words = self.hosts.lexicon.words
        naming = zip(self.hosts.of_word.tolist(), self.naming_word[self.of_word].tolist(), strict=True)
        return [self.choices[host].name if host in self.choices else words[row] for host, row in naming]

    @cached_property
    def naming_word(self) -> np.ndarray:
        """A lexeme that keeps its word keeps its name. For one that the lessons name, this is only one of its forms."""
        is_hosted = np.isin(np.arange(len(self.of_word)), list(self.hosts.hosted))
        return best_rows(self.of_word, 2 * np.isin(np.arange(len(is_hosted)), self.learned.naming_word) - is_hosted)

    @cached_property
    def confidences(self) -> np.ndarray:
        chances = np.full(len(self.hosts), np.nan)
        chances[list(self.choices)] = [choice.chance for choice in self.choices.values()]
        chances = chances[self.hosts.of_word]
        chances = np.where(np.isnan(chances), self.learned.confidences, chances)
        is_name = [word == name for word, name in zip(self.hosts.lexicon.words, self.names, strict=True)]
        return np.where(is_name, 1, np.minimum(chances, _SUREST).round(3))


def regrouped(lexemes: Lexemes, lessons: Lessons, scorers: Scorers) -> Lexemes:
    """Each host takes the name that it is given, or else its likeliest one; or else it stays with its lexeme."""
    lessons = lessons.without(_forms_like_proper_names(lexemes, lessons))
    left = dict(_lexemes_left(lexemes, lessons))
    lexemes = without_derivations(lexemes, lessons) if lessons.lexemes else lexemes
    settled = settled_hosts(lexemes.hosts, lessons)
    choices = dict(_likeliest(lexemes, lessons, settled, left, scorers))
    # A dictionary knows better than the spelling does, since `herringbone` may have a headword of its own.
    choices |= {
        host: choice for host, choice in _leavers(lexemes, left) if host not in choices or not lessons.headwords
    }
    choices |= {host: Choice(name, 1) for host, name in settled.items()}
    choices |= dict(_followers(lexemes, choices))

    groups, number_of = (
        lexemes.of_host.astype(np.int64),
        {name: -1 - number for number, name in enumerate(lessons.names)},
    )
    groups[list(choices)] = [number_of[choice.name] for choice in choices.values()]
    return TaughtLexemes(replace(lexemes.grouping, groups=numbered(groups)), lexemes, choices)


def weigh(lexemes: Lexemes, lessons: Lessons) -> Weighed | None:
    """The figures for the scorer. Its headwords are `lessons.names`."""
    settled = settled_hosts(lexemes.hosts, lessons)
    return weigh_headwords(lexemes.grouping, lessons.names, set(lessons.headwords), settled)


def settled_hosts(hosts: Hosts, lessons: Lessons) -> dict[int, str]:
    """The hosts whose lexeme is given. A word with a clitic speaks for its host only if that is no word by itself."""
    words, of_word = hosts.lexicon.words, hosts.of_word.tolist()
    bare = {host for row, host in enumerate(of_word) if row not in hosts.hosted}
    spellings = enumerate(map(hosts.written, hosts.spellings))
    settled = {host: lessons.settled[spelling] for host, spelling in spellings if spelling in lessons.settled}
    for row in sorted(hosts.hosted):
        if words[row] in lessons.settled and of_word[row] not in bare:
            settled.setdefault(of_word[row], lessons.settled[words[row]])
    return settled


def _forms_like_proper_names(lexemes: Lexemes, lessons: Lessons) -> set[str]:
    """Those whose lexeme has an ordinary headword: `jobs` is a form of `job`, though the dictionary has `Jobs`."""
    ordinary = set(lessons.headwords) - lessons.proper_names
    named = list(zip(lexemes.hosts.lexicon.words, lexemes.names, strict=True))
    with_a_headword = {name for word, name in named if word in ordinary}
    return {word for word, name in named if word in lessons.proper_names and name in with_a_headword}


def _likeliest(
    lexemes: Lexemes, lessons: Lessons, settled: Mapping[int, str], left: Mapping[str, str], scorers: Scorers
) -> Iterator[tuple[int, Choice]]:
    """The name that the scorer gives each open host, where it is sure enough."""
    if (weighed := weigh(lexemes, lessons)) is None:
        return
    hosts, groups, chances = lexemes.hosts, lexemes.of_host.tolist(), scorers[HEADWORDS].probabilities(weighed.columns)
    # No row may undo a correction: `new` and `newer` do not follow `news` out of the lexeme `new`.
    for row in np.flatnonzero(np.array([name in left for name in lessons.names])[weighed.headword]):
        form, name = hosts.written(hosts.spellings[weighed.host[row]]), lessons.names[weighed.headword[row]]
        chances[row] *= distance(form, name) < distance(form, left[name])
    names_in_groups = {(groups[host], name) for host, name in settled.items()}
    for row in best_rows(weighed.host, chances).tolist():
        host, name = int(weighed.host[row]), lessons.names[weighed.headword[row]]
        for_a_correction = _FOR_A_FELLOW if (groups[host], name) in names_in_groups else _FOR_A_STRANGER
        if chances[row] > (_FOR_A_HEADWORD if weighed.columns["is_listed"][row] else for_a_correction):
            yield host, Choice(name, float(chances[row]))


def _lexemes_left(lexemes: Lexemes, lessons: Lessons) -> Iterator[tuple[str, str]]:
    """Each word that is corrected to be its own lexeme, with the name of the one that it leaves.

    It leaves none if the other corrections show that name to be a form of it: with `mówi → mówić` among them,
    `robić → robić` only renames the lexeme `robi`.
    """
    edits = Counter(affixes_of(word, lexeme) for word, lexeme in lessons.lexemes.items() if word != lexeme)
    of_forms, of_lexemes = (Counter(edit[side] for edit in edits.elements()) for side in (0, 1))
    for word, name in zip(lexemes.hosts.lexicon.words, lexemes.names, strict=True):
        if word != name and lessons.lexemes.get(word) == word and lessons.settled.get(name) != word:
            its, own = affixes_of(name, word)
            looks_so = of_lexemes[own] > of_forms[own] if any(own) else of_forms[its] > of_lexemes[its]
            if not (looks_so or edits[its, own] > edits[own, its]):
                yield word, name


def _leavers(lexemes: Lexemes, left: Mapping[str, str]) -> Iterator[tuple[int, Choice]]:
    """A word that leaves its lexeme takes the forms along that are made from it: `herring` takes `herrings`."""
    leaving = defaultdict(list)
    for word, name in left.items():
        leaving[name].append(word)
    for row in lexemes.hosts.commonest_word.tolist():
        form, name = lexemes.hosts.lexicon.words[row], lexemes.names[row]
        if taking := [
            word for word in leaving.get(name, ()) if word in form and distance(form, word) < distance(form, name)
        ]:
            yield int(lexemes.hosts.of_word[row]), Choice(max(taking, key=len), float(lexemes.confidences[row]))


def _followers(lexemes: Lexemes, choices: Mapping[int, Choice]) -> Iterator[tuple[int, Choice]]:
    """A host that takes no name stays with the word that named its lexeme; but `wash` does not follow `was` to `be`."""
    hosts = lexemes.hosts
    leaders = lexemes.naming_host.tolist()
    confidences = lexemes.confidences[hosts.commonest_word].tolist()
    for host, (leader, confidence) in enumerate(zip(leaders, confidences, strict=True)):
        if host not in choices and leader in choices:
            name, chance = choices[leader]
            if are_alike(hosts.spellings[leader], to_jamo(name)):
                yield host, Choice(name, confidence * chance)

"""The array code against slow and obvious versions."""

import random
from collections import Counter
from math import log, prod

import numpy as np
import pytest

from paramorph_spark.tables.fitting import fit_mixture, telling_lexemes
from paramorph_spark.tables.forms import Forms, Rooted
from paramorph_spark.tables.mixture import Rows, bands_of, posterior
from paramorph_spark.tables.patterns import pattern_of
from paramorph_spark.tables.readings import Readings
from paramorph_spark.tables.shapes import as_texts, root_log_probabilities


def random_forms(seed):
    """No root ends as an ending begins, nor begins as a prefix ends, so nothing is taken for a repetition."""
    chance, words, roots = random.Random(seed), {}, []
    for _ in range(120):
        stem = "".join(chance.choices("bcdo", k=chance.randint(2, 4)))
        affixes = chance.sample([("", ""), ("", "a"), ("", "as"), ("", "am"), ("", "s"), ("ki", "a"), ("", "es")], 3)
        forms = [prefix + stem + ending for prefix, ending in affixes[: chance.randint(1, 3)]]
        if forms := [form for form in (*forms, stem.replace("o", "ö") + "e") if form not in words]:
            words |= dict.fromkeys(forms, len(roots))
            roots.append(stem + "a" if stem + "a" in forms[0] and chance.random() < 0.5 else stem)
            roots[-1] = roots[-1] if roots[-1] in forms[0] else forms[0]
    counts = np.array([chance.randint(1, 99) for _ in words], float)
    return Forms(list(words), counts, np.array(list(words.values())), None, roots, frozenset("aeio"))


def plain_roots(forms, lexeme, common):
    """The given root, and each other with which the commonest form that has it has a common pattern."""
    given, hosts = forms.roots[lexeme], np.flatnonzero(forms.lexeme == lexeme)
    whole = [forms.spellings[host] for host in sorted(hosts, key=lambda host: -forms.counts[host])]
    whole = [(form[: form.find(given)], form[form.find(given) :]) for form in whole if given in form]
    prefix, rest = whole[0]
    others = (rest[:length] for length in range(2, len(rest) + 1))
    shared = [root for root in others if all(own.startswith(root) for _, own in whole)]
    return {given} | {root for root in shared if (prefix, (), rest[len(root) :]) in common}


@pytest.mark.parametrize("seed", range(4))
def test_readings(seed):
    forms = random_forms(seed)
    readings = Readings.of(rooted := Rooted(forms))
    common, roots = readings.common, rooted.roots(readings.lexeme, readings.length)
    pairs = zip(forms.lexeme, forms.spellings, strict=True)
    users = Counter(pattern_of(forms.roots[own], form) for own, form in pairs if forms.sizes[own] > 1)
    assert set(common) == {pattern for pattern, count in users.items() if count >= 3}
    expected = {(own, root) for own in range(len(forms.roots)) for root in plain_roots(forms, own, common)}
    assert (
        sorted(zip(readings.lexeme.tolist(), roots, strict=True)) == sorted(expected) != sorted(enumerate(forms.roots))
    )

    for lexeme, root, hosts, elsewhere in zip(
        readings.lexeme, roots, readings.hosts.toarray(), readings.elsewhere.toarray(), strict=True
    ):
        own = {pattern_of(root, forms.spellings[host]): host + 1 for host in np.flatnonzero(forms.lexeme == lexeme)}
        assert hosts.tolist() == [own.get(pattern, 0) for pattern in common]
        spelled = [each.is_plain and each not in own and each.spell(root) in forms.spellings for each in common]
        assert elsewhere.tolist() == spelled
    assert readings.elsewhere.nnz


def test_the_mixture_is_its_equation():
    forms = random_forms(0)
    readings = Readings.of(Rooted(forms))
    rows = Rows.of(forms, readings, telling_lexemes(forms, readings))
    mixture = fit_mixture(rows)
    shown, elsewhere = readings.hosts.toarray() > 0, readings.elsewhere.toarray() > 0

    def chance(reading, number):
        band = bands_of(forms.totals, True)[readings.lexeme[reading]]
        odds = mixture.scales[band] * mixture.weights[:, number].astype(float)
        factors = np.where(shown[reading], odds / (1 + odds), np.where(elsewhere[reading], 1, 1 / (1 + odds)))
        return mixture.shares[band, number] * prod(factors)

    expected = np.array([[chance(reading, number) for number in range(len(mixture))] for reading in rows.reading])
    expected *= np.exp(-rows.cost.astype(float))[:, None]
    joint = mixture.log_joint(rows)
    assert np.allclose(joint, np.log(expected), atol=1e-3)
    totals = np.bincount(rows.lexeme, expected.sum(axis=1))[rows.lexeme, None]
    assert np.allclose(posterior(joint, rows), expected / totals, atol=1e-4)


def test_a_root_is_spelled_backwards_as_its_classs_roots_are():
    known, classes = random_forms(1).roots, np.arange(len(random_forms(1).roots)) % 3
    roots = ["bcdoa", "obo", "xyzxyz", "dddddd"]

    def log_probability(root, number):
        total, own = -2.4 * (len(root) - 3), [each for each, its in zip(known, classes, strict=True) if its == number]
        for length in (1, 2, 3):
            now, before = root[-length:], root[len(root) - length + 1 :]
            usual = (sum(each.endswith(now) for each in known) + 8 * np.exp(-2.4)) / (
                sum(each.endswith(before) for each in known) + 8
            )
            total += log(
                (sum(each.endswith(now) for each in own) + 8 * usual) / (sum(each.endswith(before) for each in own) + 8)
            )
        return total

    expected = [[log_probability(root, number) for number in range(3)] for root in roots]
    assert np.allclose(root_log_probabilities(as_texts(roots), as_texts(known), classes, 3), expected, atol=1e-4)

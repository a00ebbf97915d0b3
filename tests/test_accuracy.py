"""A floor on real languages, so that a broken feature or scorer is noticed. The lexemes below are model-labelled."""

from itertools import combinations

import pytest

from paramorph_spark import learn
from training.morph_sets import wordfreq_lexicon

LEXEMES = {
    "en": """walk walk+s walk+ed walk+ing, jump jump+s jump+ed jump+ing, open open+s open+ed open+ing, wall wall+s,
        want want+s want+ed want+ing, car car+s, card card+s, care care+s, cart cart+s, plan plan+s, plant plant+s,
        planet planet+s, star star+s, start start+s start+ed start+ing, window window+s, wind wind+s, mother mother+s,
        moth, paint paint+s paint+ed paint+ing, pain pain+s, listen listen+ed listen+ing, list list+s list+ed""",
    "de": """frag+en frag+t frag+te ge+frag+t, spiel+en spiel+t spiel+te ge+spiel+t, kauf+en kauf+t kauf+te ge+kauf+t,
        lern+en lern+t lern+te ge+lern+t, klein klein+e klein+en klein+er klein+es, kleid kleid+er, haus häus+er,
        schnell schnell+e schnell+en, schnee, kind kind+es kind+er kind+ern, kino kino+s, hund hund+e hund+en,
        hundert, wald wäld+er, wand wänd+e, tisch tisch+e, frau frau+en, auto auto+s, autor autor+en""",
    "pl": """szkoł+a szkoł+y szkoł+ę szkoł+ach, kobiet kobiet+a kobiet+y kobiet+ę kobiet+ami, szkod+a szkod+y,
        problem problem+u problem+y problem+ów problem+ami, program program+u program+y program+ów, kot kot+a kot+y,
        kod kod+u, dobr+y dobr+a dobr+ego dobr+ych dobr+ym, now+y now+a now+ego now+ych, czyta czyta+m czyta+ć czyta+ł,
        czyst+y czyst+a czyst+ego, film film+u film+y film+ów, firm+a firm+y firm+ę firm+ie, prawd+a prawd+y prawd+ę""",
}
FLOORS = {"en": (91, 73), "de": (90, 78), "pl": (95, 85)}
"""F of the pairs of forms, and of the boundaries: about five points under what is reached."""


def f_score(gold, found):
    return 200 * len(gold & found) / (len(gold) + len(found))


def boundaries(word, morphs):
    return {(word, len("".join(morphs[:end]))) for end in range(1, len(morphs))}


@pytest.mark.parametrize("language", LEXEMES)
def test_lexemes_and_morphs_of_common_words(language):
    lexicon = wordfreq_lexicon(language, 15_000)
    model = learn(dict(zip(lexicon.words, lexicon.counts, strict=True)), language=language, method="none")
    groups = [{form.replace("+", ""): form for form in group.split()} for group in LEXEMES[language].split(",")]
    found = {word: model.segment(word) for group in groups for word in group}

    pairs = {frozenset(pair) for group in groups for pair in combinations(group, 2)}
    joined = {
        frozenset((one, other)) for one, other in combinations(found, 2) if found[one].lexeme == found[other].lexeme
    }
    cuts = {cut for group in groups for word, form in group.items() for cut in boundaries(word, form.split("+"))}
    found_cuts = {cut for word, own in found.items() for cut in boundaries(word, own.morphs)}
    scores = f_score(pairs, joined), f_score(cuts, found_cuts)
    assert all(score >= floor for score, floor in zip(scores, FLOORS[language], strict=True)), scores

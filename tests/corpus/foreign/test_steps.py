import math
import random
from collections import Counter

import numpy as np
import pytest

from paramorph_spark.corpus.foreign.comparing import Counted, find_word_sources
from paramorph_spark.corpus.foreign.spelling import Trigrams
from paramorph_spark.corpus.foreign.verdicts import Judge, Source
from paramorph_spark.corpus.local import LocalWords
from tests.corpus.foreign.crawl import HOST, SOURCE, TEXTS, counts, relative_of, tokens


def plain_log_probabilities(weights):
    """`weights` has each word's."""

    def grams(word):
        padded = f"\0\0{word}\0"
        return [[(padded[at - n : at], padded[at]) for n in range(3)] for at in range(2, len(padded))]

    with_letter, in_all = Counter(), Counter()
    for word, weight in weights.items():
        for context, letter in (gram for levels in grams(word) for gram in levels):
            with_letter[context, letter] += weight
            in_all[context] += weight
    found, alphabet = dict.fromkeys(weights, 0), len(set("".join(weights))) + 1
    for word, own in weights.items():
        for levels in grams(word):
            chance = 1 / alphabet
            for context, letter in levels:
                chance = (with_letter[context, letter] - own + 10 * chance) / (in_all[context] - own + 10)
            found[word] += math.log(chance)
    return found


@pytest.mark.parametrize("letters", ["ab", "abcdeż𐐨語"])
def test_trigrams_agree_with_plain_counting(letters):
    chance = random.Random(letters)
    weights = {"".join(chance.choices(letters, k=chance.randint(1, 7))): chance.random() for _ in range(200)}
    found = Trigrams(list(weights)).log_probabilities(np.array(list(weights.values())))
    assert found.tolist() == pytest.approx(list(plain_log_probabilities(weights).values()))


def plain_foreign(own, other, share):
    expected = {word: other[word] * own.total() / other.total() for word in own}
    by_counts = {
        word: max(math.log((expected[word] + 1) / (count + 1)), 0)
        + min(-1.5 * math.log(count / (2 * share * expected[word] + 1)), 0)
        + min(math.log(share / 0.015), 0)
        - 3 * (word not in other)
        for word, count in own.items()
    }
    everything = own + other
    in_source = plain_log_probabilities({word: float(word in other) for word in everything})
    chance_of_own = {word: float(word not in other) for word in own}
    for _ in range(3):
        in_own = plain_log_probabilities({word: chance_of_own.get(word, 0) for word in everything})
        evidence = {word: by_counts[word] + in_source[word] - in_own[word] for word in own}
        chance_of_own = {word: 1 / (1 + math.exp(nats)) for word, nats in evidence.items()}
    surely_own = [word for word, count in own.items() if count > 4 * share * expected[word]]
    bar = -0.5 + 10 * sum(word in other for word in surely_own) / len(surely_own)
    everyday = {word for word in surely_own if own[word] > max(own.total() / 1000, 20)}
    return {word for word, nats in evidence.items() if nats > bar} - everyday


@pytest.mark.parametrize("share", [0.01, 0.1])
def test_verdicts_agree_with_the_equations(share):
    """The two spellings overlap, so that many words are near the bar."""
    host = [word if number % 3 else word[:3] + SOURCE[number][-4:] for number, word in enumerate(HOST[:400])]
    other, own = tokens(1, SOURCE[:400], 3000), tokens(2, host + SOURCE[300:340], 4000) + tokens(3, SOURCE[:500], 400)
    judge = Judge(len(own), [Source("en", counts(other), len(other), share)], size=10_000, min_count=1)
    foreign = plain_foreign(Counter(own), Counter(other), share)
    assert set(judge(counts(own))["word"].to_pylist()) == foreign and len(foreign) > 50


def sources(**texts):
    run = Counted(
        LocalWords({name: counts(text) for name, text in texts.items()}), {n: len(t) for n, t in texts.items()}
    )
    found = find_word_sources(texts, run, Counted(LocalWords({}), {}), among_run=True)
    return {name: {source.language: source.share for source in own} for name, own in found.items()}


def test_a_source_is_found_with_its_share_and_does_not_bring_its_relative():
    assert sources(**TEXTS) == {"sw": {"en": pytest.approx(2 / 22, rel=0.15)}}


@pytest.mark.parametrize("passages", [0, 2_000])
@pytest.mark.parametrize("shared", [0.3, 0.5, 0.7, 0.85, 1])
def test_a_language_keeps_the_words_that_it_shares_with_a_relative(shared, passages):
    own = tokens(1, relative_of(SOURCE, 2, shared), 20_000)
    text = own + tokens(3, SOURCE, passages)
    foreign = set()
    for share in sources(en=TEXTS["en"], sco=text).get("sco", {}).values():
        judge = Judge(len(text), [Source("en", counts(TEXTS["en"]), 20_000, share)], size=10_000, min_count=1)
        foreign = set(judge(counts(text))["word"].to_pylist())
    assert len(foreign & set(own)) <= 0.03 * len(set(own))


def test_a_text_that_is_half_in_a_stranger_has_it_for_a_source_and_not_the_other_way_round():
    found = sources(en=TEXTS["en"], sw=tokens(1, HOST, 10_000) + tokens(2, SOURCE, 10_000))
    assert found == {"sw": {"en": pytest.approx(0.5, rel=0.15)}}


def test_a_language_is_no_source_for_itself_in_another_script_or_if_it_has_few_words():
    assert sources(**{"sw-Arab": TEXTS["en"], "sw": TEXTS["sw"]}) == {}
    assert sources(en=SOURCE[:5], sw=TEXTS["sw"]) == {}

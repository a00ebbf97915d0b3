from itertools import product

import pytest

from training.data import boundaries, wordlists


@pytest.fixture
def few_frequencies(monkeypatch):
    frequencies = {"the": 0.05371, "it's": 0.004, "walked": 0.000123456, "b2": 0.0001, "cat": 0.00002}
    monkeypatch.setattr("wordfreq.get_frequency_dict", lambda language: frequencies)


def test_a_wordlist_has_words_of_letters(few_frequencies):
    assert wordlists.wordlist("en") == b"the\t53710000\nwalked\t123456\ncat\t20000\n"


@pytest.mark.parametrize(
    ("read", "content"),
    [
        (boundaries.morpho_challenge, "walked:walk-ed walked\ncat's:cat-'s\nBaked:Bak-ed\n"),
        (boundaries.tikhonov, "walked\twalk:ROOT/ed:END\nbaked\tbak:ROOT/ed:END\nwalked\twalked:ROOT\n"),
        (
            boundaries.sigmorphon,
            "walked\twalk @@ed\t100\nwalked\twalked\t000\nbaked\tbak @@ed\t100\ntried\ttry @@ed\t100\n",
        ),
        (boundaries.morphagram, "\ufeffwalked\twalk ed , walked \r\n\r\nbaked\tbak ed \r\n"),
    ],
)
def test_each_format_gives_the_same_gold_and_lexicon(files, few_frequencies, read, content):
    gold, lexicon = boundaries.with_wordfreq(read, "en", files(content))
    assert gold == b"baked\tbak ed\nwalked\twalk ed, walked\n"
    assert lexicon == b"the\t53700000\nwalked\t123000\nbaked\t20000\ncat\t20000\n"


def test_a_list_without_counts_gains_the_golds_words(files):
    made = boundaries.with_own_words(files("cats\tcat s\n"), files("dog\nAnt \n12\ndog\n\n"))
    assert made == (b"cats\tcat s\n", b"ant\t1\ncats\t1\ndog\t1\n")


def test_a_large_gold_is_sampled_alike_in_any_order(files):
    lines = [f"{word}\t{word}\n" for word in map("".join, product("abcdefghi", repeat=4))]
    forwards, backwards = (boundaries.with_own_words(files("".join(own)), [])[0] for own in (lines, lines[::-1]))
    assert forwards == backwards
    assert forwards.count(b"\n") == 4000
    assert b"\ni" in forwards

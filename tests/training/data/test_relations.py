import gzip
import sys
from types import SimpleNamespace

import pytest

from tests.conllu import sentence
from training.data.relations import english, french, merging, polish
from training.data.relations.english_suffixes import is_derived


@pytest.fixture
def assert_bases(monkeypatch):
    """Checks a converter's rows, when the judged words are the keys of `expected`."""

    def check(convert, expected):
        monkeypatch.setattr(merging, "judged_words", lambda language: list(expected))
        rows = [f"{word}\t{base}" for word, bases in expected.items() for base in bases.split()]
        assert convert().decode().splitlines() == rows

    return check


def morphynet(*rows):
    return "".join(f"{base}\t{word}\tN\tN\tx\t{kind}\n" for base, word, kind in map(str.split, rows))


WORDNET = """
'no': {n: {sense: [{id: 'no%1:10:00::'}]}}
null: {a: {sense: [{id: 'null%5:00:00::'}]}}
Paris: {n: {sense: [{id: 'paris%1:15:00::'}]}}
blog: {v: {sense: [{id: 'blog%2:32:00::'}]}}
nation: {n: {sense: [{derivation: ['nationalism%1:09:00::', 'state%1:14:00::']}]}}
national: {a: {sense: [{pertainym: ['nation%1:14:00::'], derivation: ['nationalism%1:09:00::']}]}}
"""


def test_english(files, assert_bases):
    lemma_table = gzip.compress(b"building,noun,building\nbuilding,verb,build/re-build\nbuildings,noun,building\n")
    unimorph = "blog\tblogged\tV;PST\nzorp\tzorped\tV;PST\nblog\tbuildings\tN;PL\n"
    treebank = sentence("me", "1 me I PRON")
    words = "happiness\thappy @@ness\t010\nhappinesses\thappy @@ness @@s\t110\nsunset\tsun @@set\t001\n"
    sentences = "it vaped\t it vape @@ed\n"
    inputs = files(lemma_table), files(WORDNET), files(unimorph), files(treebank), files(words), files(sentences)
    expected = {
        "building": "build building",
        "buildings": "building",
        "vaped": "vape",
        "blogged": "blog",
        "zorped": "",
        "me": "i",
        "null": "null",
        "paris": "",
        "nation": "nation",
        "national": "nation national",
        "nationalism": "national nationalism",
        "happiness": "happiness happy",
        "happinesses": "happiness",
        "sunset": "",
    }
    assert_bases(lambda: english.convert(*inputs), expected)


@pytest.mark.parametrize(
    ("word", "base"),
    [("runner", "run"), ("creation", "create"), ("ability", "able"), ("decision", "decide"), ("absence", "absent")],
)
def test_an_english_derivation_may_change_the_spelling_but_has_one_direction(word, base):
    assert is_derived(word, base)
    assert not is_derived(base, word)
    assert not is_derived(f"un{word}", base)


def test_french(files, assert_bases):
    lefff = "la\tcla\tcla\t3fs\nla\tdet\tle\tfs\nLyon\tnp\tLyon\ts\nlente\tadj\tlent\tfs\nchatte\tnc\tchat\tfs\n"
    treebank = sentence("je la", "1 je moi PRON", "2 la lui PRON")
    derivations = morphynet(
        "lente lentement suffix",
        "chat chatte suffix",
        "élève elevage suffix",
        "faire refaire prefix",
        "eau aqueux suffix",
        "or orage suffix",
        "Lyon lyonnais suffix",
    )
    expected = {
        "la": "le",
        "je": "moi",
        "lente": "lent lente",
        "lentement": "lente lentement",
        "chatte": "chat",
        "elevage": "elevage élève",
        "refaire": "",
        "aqueux": "",
        "orage": "",
        "lyonnais": "lyon lyonnais",
    }
    assert_bases(lambda: french.convert(files(lefff), files(derivations), files(treebank)), expected)


class Analyser:
    """Answers as Morfeusz does, for a few words."""

    READINGS = (
        ("kota", "kot:Sm2", "subst:sg:gen.acc:m2", ["nazwa_pospolita"], []),
        ("kota", "kota", "subst:sg:nom:f", ["nazwa_pospolita"], ["daw.,geogr."]),
        ("kota", "Kota", "subst:sg:nom:m1", ["nazwisko"], []),
        ("anny", "Anna", "subst:sg:gen:f", ["imię"], []),
        ("km", "kilometr", "brev:npun", [], []),
        ("mycie", "myć", "ger:sg:nom.acc:n:imperf:aff", [], []),
        ("mycia", "myć", "ger:sg:gen:n:imperf:aff", [], []),
        ("niemycie", "myć", "ger:sg:nom.acc:n:imperf:neg", [], []),
        ("niemycia", "myć", "ger:sg:gen:n:imperf:neg", [], []),
        ("otworzony", "otworzyć", "ppas:sg:nom.voc:m1.m2.m3:perf:aff", [], []),
        ("otwarty", "otworzyć", "ppas:sg:nom.voc:m1.m2.m3:perf:aff", [], []),
        ("otworzona", "otworzyć", "ppas:sg:nom.voc:f:perf:aff", [], []),
        ("lepszy", "dobry:A", "adj:sg:nom.voc:m1.m2.m3:com", [], []),
        ("lepsza", "dobry:A", "adj:sg:nom.voc:f:com", [], []),
        ("najlepiej", "dobrze", "adv:sup", [], []),
    )

    def __init__(self, praet):
        assert praet == "composite"

    def analyse(self, word):
        known = [reading for reading in self.READINGS if reading[0] == word]
        return [(0, 1, reading) for reading in known or [(word, word, "ign", [], [])]]

    def generate(self, lemma):
        return [reading for reading in self.READINGS if reading[1] == lemma]


def test_polish(files, assert_bases, monkeypatch):
    monkeypatch.setitem(sys.modules, "morfeusz2", SimpleNamespace(Morfeusz=Analyser))
    expected = {
        "kota": "kot",
        "anny": "anna",
        "km": "km",
        "mycia": "mycie",
        "mycie": "mycie myć",
        "niemycia": "niemycie",
        "niemycie": "niemycie",
        "otworzona": "otworzony",
        "lepsza": "lepszy",
        "lepszy": "dobry lepszy",
        "najlepiej": "najlepiej",
        "kotek": "kot kotek",
        "xyz": "",
    }
    assert_bases(lambda: polish.convert(files(morphynet("kot kotek suffix"))), expected)

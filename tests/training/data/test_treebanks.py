import pytest

from tests.conllu import sentence
from training.data import treebanks


def gold(select, paths):
    return treebanks.convert(select, paths)[0].decode()


def test_parts_are_joined_and_the_commonest_pair_comes_first(files):
    first = sentence("Cats sat.", "1 Cats cat NOUN", "2 sat sit VERB", "3 . . PUNCT")
    second = sentence("Ann sat", "1 Ann Ann PROPN", "2 sat sit VERB") + sentence("Bees", "1 Bees Bee NOUN").rstrip()
    lemmas, text = treebanks.convert(treebanks.whole_words, files(first), files(second))
    assert lemmas == b"sat\tsit\t2\nbees\tbee\t1\ncats\tcat\t1\n"
    assert text == b"Cats sat.\nAnn sat\nBees\n"


@pytest.mark.parametrize(
    ("text", "tokens", "among_whole_words", "among_all_words"),
    [
        ("teh", ["1 teh the DET Definite=Def Typo=Yes"], "", "teh\tthe\t1\n"),
        ("oui", ["1 oui oui INTJ Foreign=Yes"], "", "oui\toui\t1\n"),
        ("wabayt", ["1 wa wa CCONJ"], "", "wa\twa\t1\n"),
        ("mi\u200cravad", ["1 mi\u200cravad raft VERB"], "", "mi\u200cravad\traft\t1\n"),
        ("email", ["1 email e-mail NOUN"], "email\te-mail\t1\n", ""),
        ("toolbox", ["1 toolbox tool#box NOUN"], "toolbox\ttoolbox\t1\n", "toolbox\ttoolbox\t1\n"),
        ("Cafe\u0301", ["1 Cafe\u0301 cafe\u0301 NOUN"], "café\tcafé\t1\n", "café\tcafé\t1\n"),
        ("de du pain", ["1-2 du _ _", "1 de de ADP", "2 le le DET", "3 pain pain NOUN"], *["pain\tpain\t1\n"] * 2),
        ("go", ["0.1 go go VERB"], "", ""),
        ("b2b two", ["1 b2b b2b NOUN", "2 two 2 NUM"], "", ""),
        ("so", ["1 so _ ADV"], "", ""),
    ],
)
def test_the_two_selections(files, text, tokens, among_whole_words, among_all_words):
    paths = files(sentence(text, *tokens))
    assert gold(treebanks.whole_words, paths) == among_whole_words
    assert gold(treebanks.all_words, paths) == among_all_words


def test_a_sentence_without_text_is_its_written_tokens(files):
    paths = files(sentence(None, "1-2 du _ _", "1 de de ADP", "2 le le DET", "3 pain pain NOUN").replace("\n", "\r\n"))
    assert treebanks.convert(treebanks.whole_words, paths) == (b"pain\tpain\t1\n", b"du pain\n")


def test_the_commonest_lemma(files):
    paths = files(sentence("saw saw saw", "1 saw saw NOUN", "2 saw see VERB", "3 saw see VERB"))
    assert treebanks.commonest_lemmas(paths) == {"saw": "see"}

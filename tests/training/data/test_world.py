import itertools
import random

import pytest

from tests.conllu import sentence
from training.data import conllu
from training.data.world import MORPH_SETS, SETS
from training.data.world.alignment import surface_morphs


def converted(gold_set, *inputs):
    """Each of the set's files, as lines with spaces for tabs."""
    return [content.decode().replace("\t", " ").splitlines() for content in gold_set.convert(*inputs)]


def rows(*lines):
    return "".join("\t".join(line.split()) + "\n" for line in lines)


@pytest.mark.parametrize(
    ("tag", "tokens", "lemmas"),
    [
        ("pt", ["1-2 Dá-lo _ _", "1 dá dar VERB", "2 lo ele PRON"], []),
        ("it", ["1-2 Darlo _ _", "1 dar dare VERB", "2 lo lo PRON"], ["darlo dare 1"]),
        ("it", ["1-2 del _ _", "1 di di ADP", "2 il il DET", "3 re re NOUN"], ["re re 1"]),
        ("it", ["1-2 benfatto _ _", "1 ben bene ADV", "2 fatto fare VERB"], []),
        (
            "en",
            ["1 Ann Ann PROPN", "2 teh the DET Typo=Yes", "3 so _ ADV", "4 bit\xadten bite VERB"],
            ["bitten bite 1"],
        ),
        ("ha", ["1 cikà cik- VERB"], ["cikà cik 1"]),
        ("br", ["1 c'hoar c'hoar NOUN"], ["cʼhoar cʼhoar 1"]),
        ("be", ["1 кнiгi кніга NOUN"], ["кнігі кніга 1"]),
        ("ab", ["1 адҵа а-дҵа\u0301 NOUN"], ["адҵа а-дҵа 1"]),
        ("mr", ["1 केले kara VERB", "2 पीक पीक NOUN"], ["पीक पीक 1"]),
    ],
)
def test_the_judged_words_of_a_treebank(files, tag, tokens, lemmas):
    assert converted(SETS[tag], files(sentence("text", *tokens)))[0] == lemmas


def test_the_cells_and_the_text_of_a_treebank(files):
    treebank = files(sentence("Darlo!", "1-2 Darlo _ _", "1 dar dare VERB VerbForm=Inf", "2 lo lo PRON") * 2)
    assert converted(SETS["it"], treebank)[1:] == [["darlo dare VERB VerbForm=Inf|MWT=*+lo 2"], ["Darlo!"] * 2]
    assert converted(SETS["ja"], files(sentence("猫だ", "1 猫 猫 NOUN", "2 だ だ AUX")))[2] == ["猫 だ"]


def test_georgian_postpositions_rejoin_their_hosts(files):
    tokens = rows(
        "1 ქუჩა ქუჩა NOUN _ _ _ _ _ SpaceAfter=No", "2 ში ში ADP _ _ _ _ _ SpaceAfter=No", "3 . . PUNCT _ _ _ _ _ _"
    )
    assert converted(SETS["ka-gnc"], files(tokens))[0] == ["ქუჩაში ქუჩა 1"]


def test_coptic_is_cut_within_and_between_words_and_lacks_the_new_testament(files):
    group = rows("1-2 ⲁⲣⲙⲏ _ _ _ _ _ _ _ _", "1 ⲁ ⲁ AUX _ _ _ _ _ _", "2 ⲣⲙⲏ ⲣⲙⲏ VERB _ _ _ _ _ MSeg=ⲣ-ⲙⲏ")
    treebank = files(f"# newdoc id = sahidica.mark:1\n{group}\n{group}\n# newdoc id = besa\n{group}")
    assert [each.document for each in conllu.read_sentences(treebank)] == ["sahidica.mark:1"] * 2 + ["besa"]
    assert converted(MORPH_SETS["cop"], treebank) == [["ⲁⲣⲙⲏ ⲁ ⲣ ⲙⲏ"], ["ⲁⲣⲙⲏ 1"]]


def test_korean_lemmas_end_before_the_grammar(files):
    treebank = rows(
        "1 학생들은 학생+들+은 NOUN ncn+xsn+jxt _ _ _ _ _",
        "2 서울의 서울+의 NOUN nq+jcm _ _ _ _ _",
        "3 했다 하 AUX px+ep+ef _ _ _ _ OrigLemma=하+었+다",
    )
    assert converted(SETS["ko"], files(treebank))[0] == ["학생들은 학생 1", "했다 하다 1"]
    assert converted(MORPH_SETS["ko"], files(treebank))[0] == ["서울의 서울 의", "학생들은 학생 들 은"]


def test_morphs_in_the_notes_of_a_treebank(files):
    nahuatl = rows("1 Kichiwa chiwa VERB _ _ _ _ _ Morf=Ø-ki-chīwa", "2 in in DET _ _ _ _ _ _")
    assert converted(MORPH_SETS["nhi"], files(nahuatl)) == [["kichiwa ki chiwa"], ["in 1", "kichiwa 1"]]
    marathi = rows(
        "1 घरात घर NOUN _ _ _ _ _ affix=त", "2 घर घर NOUN _ _ _ _ _ affix=_", "3 घरे घर NOUN _ _ _ _ _ affix=_"
    )
    assert converted(MORPH_SETS["mr"], files(marathi))[0] == ["घर घर", "घरात घरा त"]


def test_hungarian_leaves_out_named_entities(files):
    text = "# global.columns = FORM LEMMA\n" + rows("Házak ház NOUN _ Number=Plur O ház", "Vár vár NOUN _ _ B-LOC vár")
    assert converted(SETS["hu"], files(text)) == [["házak ház 1"], ["házak ház NOUN Number=Plur 1"], ["Házak Vár"]]


def test_tables_alone_and_on_a_word_list(files):
    tables = files(rows("ona anaona V;PRS", "ona aliona V;PST", "ona aliona V;PFV", "soma ˈsoma V", "Juma juma PROPN"))
    assert converted(SETS["ail"], tables)[0] == ["aliona ona 2", "anaona ona 1", "soma soma 1"]
    unilex = "Form\tFrequency\n\n# Corpus-Size: 2000000\n\n" + rows(
        "aliona 1500", "Aliona 500", "ona 500", "na 4000", "a.k 500"
    )
    lemmas, cells, words = converted(SETS["sw-um"], files(unilex), tables)
    assert (lemmas, words) == (["aliona ona 4", "ona ona 1"], ["na 8", "aliona 4", "ona 1"])
    assert cells == ["aliona ona VERB V;PFV 4", "aliona ona VERB V;PST 4"]


def test_an_analysers_word_is_judged_only_if_it_has_one_lemma(files):
    analysed = (
        '<w><ana lex="beta" gr="N,pl"></ana>bati</w>\n<w><ana lex="a" gr="N"></ana><ana lex="b" gr="V"></ana>ab</w>'
    )
    made = converted(SETS["aii"], files(rows("ab 5", "bati 2")), files(analysed))
    assert made == [["bati beta 2"], ["bati beta NOUN pl 2"], ["ab 5", "bati 2"]]


def test_zulu(files):
    words = rows(
        "Umfana u[NPrePre1]-mu[BPre1]-fana[NStem] fana N01", "nemali na[AdvPre]-i[NPrePre9]-mali[NStem] mali ADV"
    )
    text = files(f"<LINE# 1>\n{words}<LINE# 2>\n" + rows("web web[Foreign] web FOR"))
    lemmas, cells, paragraphs = converted(SETS["zu"], text)
    assert (lemmas, paragraphs) == (["nemali mali 1", "umfana fana 1"], ["Umfana nemali", "web"])
    assert cells[1] == "umfana fana NOUN NPrePre1;BPre1;NStem 1"
    assert converted(MORPH_SETS["zu"], text)[0] == ["umfana u m fana"]


def test_hebrew_lemmas_come_from_the_lexicon(files):
    words = '<w lemma="c/1 a" morph="HC/Ncmsc/Sp3ms">ו/אב\u0591/יו</w><w lemma="2" morph="HNp">רות</w>'
    inputs = (
        files('<index xmlns="n"><w aug="1a">x</w><w aug="2">y</w></index>'),
        files('<index xmlns="n"><entry id="x"><w>אב</w></entry><entry id="y"><w>רות</w></entry></index>'),
        files(f'<osis xmlns="o"><verse>{words}<note><w lemma="1 a" morph="HNc">אב</w></note></verse></osis>'),
    )
    assert converted(SETS["hbo"], *inputs) == [["ואביו אב 1"], ["ואביו אב NOUN C/Ncmsc/Sp3ms 1"], ["ואביו רות"]]
    assert converted(MORPH_SETS["hbo"], *inputs)[0] == ["ואביו ו אב יו", "רות רות"]


def test_quechua_words_are_rebuilt_from_their_tokens(files):
    treebank = rows(
        "1 T'antakuna _ Root_Num _ Root=NRoot|Num=+Pl|trans=pan",
        "2 -ta _ Cas _ Cas=+Acc",
        "3 wasi _ Root _ Root=NRoot|trans=casa",
        "4 -pi _ Cas _ Cas=+Loc",
        "5 Lima _ Root _ Root=NRootES",
        "6 VROOT _ _ _ _",
    )
    lemmas, _, text = converted(SETS["quz"], files(treebank))
    assert (lemmas, text) == (["tʼantakunata tʼanta 1", "wasipi wasi 1"], ["Tʼantakunata wasipi Lima"])
    assert converted(MORPH_SETS["quz"], files(treebank))[0] == ["wasipi wasi pi"]


def test_glossed_speech(files):
    utterances = files(
        "Primary_Text,Analyzed_Word,Gloss\n"
        '"gamado, uh madon",#\tga-\tmado\t0\tmado-n,#\t1SG-\tstay.PFV\t0_he\tstay-3\n'
        "madui balpan,mad.u-i\tbal-pan,stay-3\tthrow-give\n"
        "madoni,madon-i,stay-3\n"
    )
    assert converted(SETS["mjk"], utterances)[0] == ["gamado mado 1", "madon mado 1", "madoni mado 1", "madui mado 1"]
    gold = ["balpan bal pan", "gamado ga mado", "madon mado n", "madoni madon i", "madui mad u i"]
    assert converted(MORPH_SETS["mjk"], utterances)[0] == gold


def test_mongolian_and_inuktitut(files):
    mongolian = files("Явсан хүн Батад\tЯвах @@сан хүн Бат @@д\n")
    assert converted(SETS["mn"], mongolian)[0] == ["хүн хүн 1", "явсан явах 1"]
    assert converted(MORPH_SETS["mn"], mongolian)[0] == ["хүн хүн", "явсан яв сан"]
    inuktitut = files('igluit igluit {iglu:iglu/1n}{it:it/tn}\n*mai mai {mai:mai/1n} "é"\n'.encode("latin-1"))
    assert converted(SETS["iu"], inuktitut) == [["igluit iglu 1"], ["igluit iglu _ it/tn 1"]]
    assert converted(MORPH_SETS["iu"], inuktitut)[0] == ["igluit iglu it"]


def test_a_dictionarys_words_join_the_commonest(files):
    gold, words = converted(MORPH_SETS["fr"], files("zorglant\tzorgler @@ant\t100\nyeux\tœil @@s\t100\n"))
    assert gold == ["zorglant zorgl ant"] and words[0].startswith("de ") and len(words) == 50_001


@pytest.mark.parametrize(
    ("word", "morphs", "found"),
    [
        ("felez", "fél ez", "fel ez"),
        ("tɨ\u0301ne", "tɨ ne", "tɨ\u0301 ne"),
        ("chouinerions", "chouiner erions", "chouin erions"),
        ("stopped", "stop ed", ""),
        ("ab", "abcde b", ""),
        ("aaab", "aa aa b", ""),
        ("했다", "하 었 다", ""),
    ],
)
def test_morphs_are_found_in_a_word(word, morphs, found):
    assert surface_morphs(word, morphs.split()) == (found.split() or None)


def test_the_alignment_is_the_only_one_of_all_possible_cuts():
    draw, aligned = random.Random(0), 0
    for _ in range(2000):
        word, *morphs = ("".join(draw.choices("ab", k=draw.randint(1, most))) for most in (6, 4, 4, 2))
        ways = [
            [word[:one], word[one:other], word[other:]]
            for one, other in itertools.combinations(range(1, len(word)), 2)
            if morphs[0].startswith(word[:one]) and morphs[1].startswith(word[one:other]) and morphs[2] == word[other:]
        ]
        assert surface_morphs(word, morphs) == (ways[0] if len(ways) == 1 else None)
        aligned += len(ways) == 1
    assert aligned > 50


def test_sets_of_one_language_say_so():
    for one, other in (("ha", "ha-n"), ("sw", "sw-um"), ("pl", "pl-mid"), ("xh", "zu"), ("hr", "sr"), ("azz", "nhi")):
        assert SETS[one].language == SETS[other].language
    assert all(each.language == SETS[tag].language for tag, each in MORPH_SETS.items() if tag in SETS)
    assert not any("NC" in each.licence for each in (*SETS.values(), *MORPH_SETS.values()))

import random
import unicodedata
from collections import Counter
from itertools import product

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from paramorph_spark.evaluation.metrics import by_word_scores
from paramorph_spark.lexemes.grouping import Grouping
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.partings import Partings
from paramorph_spark.lexemes.places import Places
from paramorph_spark.lexemes.richness import RICHNESS, richness_columns, richness_of
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import SHIPPED
from tests.lexemes.invented import ROOTS, by_word, commonest, counted, learned, share_found

NOUNS = [[root + ending for ending in ("", "s", "en", "ens")] for root in ROOTS]


@settings(deadline=None)
@given(
    st.dictionaries(
        st.text("abж𐌰é\u0301'-\0한\U000f0001", min_size=1, max_size=7), st.integers(0, 99), min_size=1, max_size=60
    )
)
@example({"\u0301": 1})
@example({"abc": 2**62, "abcs": 2**62})
def test_any_lexicon_gets_a_consistent_analysis(counts):
    found = learned(counts)
    lexeme_of, sizes = by_word(found), Counter(found.lexemes)
    assert found.stems == found.lexicon.words
    for word, lexeme, link in zip(found.stems, found.lexemes, found.links or [], strict=True):
        assert lexeme_of[lexeme] == lexeme
        assert (link is not None) == (sizes[lexeme] > 1)
        assert link is None or (lexeme_of[link.linked_to] == lexeme and link.linked_to != word)
    assert [confidence == 1 for confidence in found.confidences] == list(map(str.__eq__, found.stems, found.lexemes))
    assert all(0.25 <= confidence <= 1 for confidence in found.confidences)


@pytest.mark.parametrize("with_counts", [True, False])
def test_a_regular_language_is_learned_whole(with_counts):
    counts = counted(NOUNS)
    assert share_found(NOUNS, learned(counts if with_counts else dict.fromkeys(counts, 1))) > 0.95


def test_a_few_doubled_entries_are_no_counts():
    flat = dict.fromkeys(counted(NOUNS), 1)
    doubled = flat | {forms[0]: 2 for forms in NOUNS[:20]}
    assert by_word(learned(doubled)) == by_word(learned(flat))


def test_long_chains_of_suffixes_join_though_each_is_rare():
    slots = [
        ["", "ler"],
        ["", "im", "in", "imiz", "iniz"],
        ["", "de", "den", "e", "i", "le"],
        ["", "dir", "ydi", "yse"],
    ]
    chains, draw = sorted(map("".join, product(*slots)), key=len), random.Random(0)
    weights = [1 / (place + 2) for place in range(len(chains))]
    lexemes = [
        [
            root + chain
            for chain in sorted(set(draw.choices(chains, weights, k=3 + 400 // (rank + 10))), key=chains.index)
        ]
        for rank, root in enumerate(ROOTS)
    ]
    lexeme_of = by_word(learned(counted(lexemes)))
    joined = [lexeme_of[form] == lexeme_of[forms[0]] for forms in lexemes for form in forms if len(form) > 13]
    assert len(joined) > 100 and sum(joined) > 0.8 * len(joined)
    assert len({lexeme_of[forms[0]] for forms in lexemes}) > 0.95 * len(lexemes)


def test_an_accent_may_change_inside_the_stem():
    umlaut = str.maketrans("aou", "äöü")
    lexemes = [[root, root + "es", root.translate(umlaut) + "er", root.translate(umlaut) + "ern"] for root in ROOTS]
    assert share_found(lexemes, learned(counted(lexemes))) > 0.9


def test_a_higher_threshold_never_gives_fewer_lexemes():
    counts = counted([forms[: 2 + number % 3] for number, forms in enumerate(NOUNS)])
    sizes = [len(set(learned(counts, lexeme_threshold=threshold).lexemes)) for threshold in (0.05, 0.25, 0.9, 1)]
    assert sizes == sorted(sizes) and sizes[-1] == len(counts) > 2 * sizes[0]


def test_links_give_their_figures_as_numbers():
    link = by_word(learned(counted([forms[:2] for forms in NOUNS])), "links")[ROOTS[0] + "s"]
    assert (link.linked_to, link.support) == (ROOTS[0], len(ROOTS)) and 0.25 < link.affinity <= 1
    assert link.evidence == f"-s and ε alternate on {len(ROOTS)} stems; affinity {link.affinity:.2f}"


def test_spelling_rules_are_undone_in_the_base():
    endings = [["", "s", "ed", "ing"]] * 3 + [["e", "es", "ed", "ing"], ["", "s", "{}ed", "{}ing"]]
    found = learned(counted([root + end.format(root[-1]) for end in endings[n % 5]] for n, root in enumerate(ROOTS)))
    assert {"deletion", "doubling"} == {rule.kind for rule in found.rules}
    assert by_word(found, "bases")[ROOTS[3] + "ing"] == ROOTS[3] + "e"
    assert by_word(found, "bases")[ROOTS[4] + ROOTS[4][-1] + "ing"] == ROOTS[4]


def test_prefixes_that_inflect_come_off():
    lexemes = [[prefix + root + ending for prefix in ("", "ya", "ne") for ending in ("", "s")] for root in ROOTS]
    found = learned(counted(lexemes))
    assert share_found(lexemes, found) > 0.9
    assert by_word(found, "bases")["ya" + ROOTS[1] + "s"] == ROOTS[1]


def test_a_prefix_that_makes_new_words_stays():
    derived = [["dru" + form for form in forms] for forms in NOUNS[::-25] + [[root[::-1]] for root in ROOTS[::10]]]
    assert share_found(derived, learned(counted(NOUNS) | counted(derived))) > 0.9


def test_a_mutation_of_the_first_letter_joins():
    lexemes = [[root, root[0] + "h" + root[1:], root + "e", root[0] + "h" + root[1:] + "e"] for root in ROOTS]
    assert share_found(lexemes, learned(counted(lexemes))) > 0.9


def few_forms_of(paradigm, roots=ROOTS):
    """As in a short text: the commoner a lexeme is, the more of its forms are seen."""
    draw = random.Random(0)
    tables = (paradigm(root) for root in roots)
    return [draw.sample(forms, min(len(forms), 2 + 200 // (rank + 20))) for rank, forms in enumerate(tables)]


def bantu(root):
    parts = product(["ni", "u", "a", "tu", "wa"], ["li", "na", "ta", "me"], ["", "m", "ki"], [root], ["a", "wa", "ia"])
    return list(map("".join, parts))


def tagalog(root):
    infixed = [root[0] + infix + root[1:] for infix in ("um", "in")]
    return [root, *infixed, root[:2] + root, root[0] + "um" + root[1] + root, "nag" + root, "nag" + root[:2] + root]


PARADIGMS = {
    "chains of prefixes": bantu,
    "a circumfix": lambda root: [root + "en", root + "e", root + "st", "ge" + root + "t"],
    "infixes and reduplication": tagalog,
    "a changed vowel": lambda root: [root, root + "s", root[:3] + "y" + root[4:], root[:3] + "y" + root[4:] + "en"],
}


@pytest.mark.parametrize("kind", PARADIGMS)
def test_each_way_of_inflecting_is_learned_from_two_thousand_words(kind):
    lexemes = few_forms_of(PARADIGMS[kind], list({root[::2]: root for root in ROOTS}.values()))
    found = learned(counted(lexemes))
    assert len(found.lexemes) < 2000
    gold = {form: [str(number)] for number, forms in enumerate(lexemes) for form in forms}
    scores = by_word_scores(gold, {word: [lexeme] for word, lexeme in by_word(found).items()})
    assert scores["precision"] > 75 and scores["recall"] > 75


def test_forms_that_share_only_their_consonants_join_and_roots_that_share_two_do_not():
    roots = list(dict.fromkeys(root[::2] for root in ROOTS))
    templates = ("{}a{}a{}a", "ya{}{}u{}u", "{}u{}i{}a", "ma{}{}u{}", "{}a{}i{}", "{}u{}u{}")
    lexemes = [[template.format(*root) for template in templates] for root in roots]
    assert share_found(lexemes, learned(counted(lexemes))) > 0.9


def test_verbs_that_share_their_prefixes_are_not_one_lexeme():
    lexemes = [bantu(root) for root in ("fany", "sem", "wek", "fik", "ku", "w")] + few_forms_of(bantu)
    lexeme_of = by_word(learned(counted(lexemes)))
    assert len({lexeme_of["ali" + root + "a"] for root in ("fany", "sem", "wek", "fik")}) == 4


@pytest.mark.parametrize(
    ("kind", "form", "alternation"),
    [("a circumfix", "ge{}t", "ge-…-t and -"), ("a changed vowel", "{2}", "-y- and -")],
)
def test_a_link_names_the_pattern(kind, form, alternation):
    lexemes = [PARADIGMS[kind](root)[:: -2 if kind == "a circumfix" else 2] for root in ROOTS]
    root = ROOTS[0]
    word = form.format(root, "", root[:3] + "y" + root[4:])
    assert by_word(learned(counted(lexemes)), "links")[word].evidence.startswith(alternation)


def test_a_compound_is_no_form_of_its_first_part():
    draw = random.Random(0)
    compounds = [[first + form for form in draw.choice(NOUNS[:100])[:2]] for first in ROOTS[:100] for _ in range(3)]
    lexeme_of = by_word(learned(counted(NOUNS + compounds)))
    assert not [forms for forms in compounds if lexeme_of[forms[0]] == lexeme_of[forms[0][:5]]]


@pytest.mark.parametrize("joined", ["l'{}", "dell'{}", "{}'da"])
def test_a_word_with_a_clitic_is_in_its_hosts_lexeme(joined):
    with_clitic = {joined.format(root): 5000 for root in ROOTS[:40]}
    lexeme_of = by_word(learned(counted(NOUNS) | with_clitic))
    assert [lexeme_of[word] for word in with_clitic] == ROOTS[:40]


def test_an_apostrophe_that_is_a_letter_stays():
    lexemes = [[f"o'{root}", f"o'{root}s"] for root in ROOTS[:100]] + NOUNS[99:]
    lexeme_of = by_word(learned(counted(lexemes)))
    assert lexeme_of[f"o'{ROOTS[99]}"] != lexeme_of[ROOTS[99]]


def test_roots_are_no_prefixes_in_a_list_of_whole_paradigms():
    endings = ["".join(parts) for parts in product(["aba", "are", "aria", "ase"], ["", "s", "mos", "is", "n"])]
    lexemes = [[root + ending for ending in endings] for root in ROOTS[:40]]
    assert share_found(lexemes, learned(dict.fromkeys(counted(lexemes), 1))) > 0.9


def test_hangul_endings_are_found_inside_syllables():
    stems = "세우 비우 태우 키우 데우 누르 고르 따르 오르 나누 가꾸 멈추 다투 건너 끝내 보태 망치 다치 울리 말리"
    endings = ["다", "고", "면", "지만", "는", "\u11ab다", "\u11b8니다", "\u11af", "\u11ab", "\u11b7"]
    lexemes = [[unicodedata.normalize("NFC", stem + ending) for ending in endings] for stem in stems.split()]
    assert share_found(lexemes, learned(dict.fromkeys(counted(lexemes), 1))) == 1


def test_the_words_of_an_isolating_language_stay_apart():
    assert len(set(learned(commonest("vi", 3000)).lexemes)) > 2700


def test_part_of_a_hangul_syllable_is_no_prefix():
    lexeme_of = by_word(learned(commonest("ko", 30_000)))
    assert lexeme_of["비용"] != lexeme_of["이용"] and lexeme_of["간다고"] != lexeme_of["한다고"]


def test_few_patterns_call_for_caution_only_in_a_lexicon_without_function_words():
    def caution(counts):
        grouping = Grouping.start(Partings.of(Places(Hosts.of(Lexicon.from_counts(counts))), SHIPPED))
        return SHIPPED[RICHNESS].log_odds(richness_columns(grouping))[0] - richness_of(grouping, SHIPPED)

    assert caution(counted(NOUNS)) > 1
    assert caution(counted(NOUNS) | dict.fromkeys(["a", "of", "in", "to"], 20_000)) == pytest.approx(0)


@pytest.mark.parametrize("verbs", [3, 10])
def test_a_few_whole_paradigms_stay_apart_though_their_roots_rhyme(verbs):
    roots = ["walk", "talk", "look", "jump", "play", "work", "help", "start", "call", "turn"][:verbs]
    lexemes = [[root + ending for ending in ("", "s", "ed", "ing")] for root in roots]
    assert share_found(lexemes, learned(dict.fromkeys(counted(lexemes), 1))) == 1

"""What a word is, in counting, in lists and in `segment` alike."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paramorph_spark.text.lookup import Lookup
from tests.counted import count, words, write

SPELLINGS = {
    "ar": ["قلم قَلَم قَلَمٌ قلـــم ﻗﻠﻢ", "كلام ﻛﻼﻡ کلام"],
    "fa": ["کشتی كشتي", "دسته\u200cها دسته\u200c\u200cها"],
    "he": ["בית בַּיִת", 'צה״ל צה"ל', "צ'יפס צ׳יפס"],
    "ru": ["молоко молоко́ МОЛОКО́", "авиация а̀виа́ция авѝация", "еж ёж Ёж е\u0308ж", "сова cова Coвa совá"],
    "ro": ["școală şcoală Şcoală", "preț preţ"],
    "uk": ["п'ять п’ять пʼять"],
    "uz": ["oʻgʻil o'g'il o‘g‘il o`g`il", "bogʻ bog' bog‘", "maʼno ma'no"],
    "hi": ["क्षमा क्\u200dषमा क्\u200cषमा"],
    "ml": ["മകൻ മകന്\u200d", "മകൾ മകള്\u200d"],
    "en": ["waffle waﬄe waf\u2060fle waf\u00adfle \ufe0fwaffle", "don't don’t", "café cafe\u0301"],
    "ga": ["t-éan tÉan", "n-athair nAthair"],
    "ca": ["til·la tiŀla til•la"],
    "hy": ["ինչու ինչո՞ւ ինչո՜ւ"],
    "fi": ["yk:ssa YK:ssa", "unesco:n UNESCO:n"],
    "tr": ["izmir İzmir i\u0307zmir"],
    "bo": ["བོད་སྐད"],
    "ce": ["гӏала гӀала гIала г1ала гІала гlала ГIАЛА", "ӏам Iам 1ам", "бухӏ бух1 бухI"],
    "cv": ["ӗҫ ĕç Ĕç", "хӑвӑрт хăвăрт", "кӳлӗ кÿлĕ"],
    "grc": ["καλός καλὸς", "δῶρον δῶρόν", "ἄγγελος ἄγγελός", "παρ παρʼ παρ᾽ παρ᾿", "κ'ἐγώ κ᾽ἐγώ κʼἐγώ"],
    "yo": ["ọ̀rẹ́ ò\u0329ré\u0329 o\u0329\u0300re\u0329\u0301", "aṣọ as\u0329o\u0329"],
    "haw": ["ʻāina 'āina ‘āina ’Āina", "haʻi ha'i"],
    "und": ["гӏала гIала г1ала гІала", "owl оwl", "copy cоpy", "ọjọ o\u0329jo\u0329"],
    "id": ["laba-laba Laba-laba"],
}
"""Each word's stored spelling, and then its others."""
ROWS = [(language, row.split(" ")) for language, rows in SPELLINGS.items() for row in rows]


@pytest.mark.parametrize(("language", "spellings"), ROWS)
def test_one_word_has_one_spelling(read, language, spellings):
    expected = {language: {spellings[0]: len(spellings)}}
    assert read(" ".join(spellings) + " .", language=language) == expected
    assert read("".join(f"{spelling}\t1\n" for spelling in spellings), language=language) == expected
    assert {Lookup(language).normalize(spelling) for spelling in spellings} == {spellings[0]}


@given(st.data(), st.sampled_from(sorted(SPELLINGS)))
def test_counting_lists_and_segmenting_agree_on_any_mix_of_signs(tmp_path_factory, data, language):
    signs = sorted({*"".join(SPELLINGS[language]), *"-:'"} - {" ", '"'})
    chunks = ["a", *data.draw(st.lists(st.text(st.sampled_from(signs), min_size=1, max_size=8), max_size=20))]
    files = {"text": " ".join(chunks), "list": "word\tcount\n" + "".join(f"{chunk}\t1\n" for chunk in chunks)}
    folder, lookup = write(tmp_path_factory.mktemp("spellings"), files), Lookup(language)
    tokens = (found[0] for chunk in chunks for found in lookup.pattern.finditer(chunk))
    expected = {language: Counter(filter(None, map(lookup.normalize, tokens)))}
    assert count(folder / "text", language=language, format="text") == expected
    assert count(folder / "list", language=language, format="wordlist") == expected


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("und", "किताबों தமிழ் کتاب\u200cها", "किताबों தமிழ் کتاب\u200cها"),
        *((language, "İSTANBUL AYNI", "istanbul aynı") for language in ("tr", "tur", "tur_Latn", "az", "azj")),
        ("de", "İstanbul Maße ΟΔΟΣ", "istanbul maße οδος"),
        ("nan", "null nan none na true", "null nan none na true"),
        ("en", "well-known\u00a0hy\u00adphen\u3000'x' b2b http://a.org/b me@a.org " + "a" * 65, "well known hyphen x"),
        ("en", "a par- \n  lia\u00ad\nment of Anglo-\nSaxon owls -\nyes", "a parliament of anglo saxon owls yes"),
        ("en", "&quot; salt &amp; caf&eacute; caf&#233; &amp;quot; R&D", "salt café café r d"),
        ("id", "anak-anak di-rumah", "anak-anak di rumah"),
        ("fi", "sanoi:tule", "sanoi tule"),
        ("he", 'ה"בית"', "ה בית"),
        ("el", "θάλασσα ΘΑΛΑΣΣΑ πότε ποτέ ΠΟΤΕ ή η", "θάλασσα θάλασσα πότε ποτέ ποτε ή η"),
        ("de", "MÃ¼ll und Müll, groÃŸ", "müll und müll groß"),
        ("fr", "CAFÉ\u00a0! été… «déjà»", "café été déjà"),
        ("und", "pa˥ta˩˥ ˗ba ꞊ka da˗ o꞉ni ˥ ꞊", "pa˥ta˩˥ ˗ba ꞊ka da˗ o꞉ni"),
        ("en", "owls¹ fly.²³ ⁴Far a²b CO₂ and12", "owls fly far"),
        (
            "en",
            "@an_owl (@owl@a.social) see owls.com, a.co.uk t.co/x OWLS.ORG we sat.Then sat.down",
            "see we sat then sat down",
        ),
        ("haw", "'aloha' 'o ia", "aloha ʻo ia"),
        ("ru", "Wi-Fi HTMLем том1", "wi fi htmlем"),
        ("uk", "вiкно ПІВ", "вікно пів"),
        ("und", "δ’ οὐ δʼ οὐ", "δ οὐ δ οὐ"),
        ("el", "ο δάσκαλός μου", "ο δάσκαλος μου"),
        # What tells words apart is never folded.
        ("es", "año ano", "año ano"),
        ("vi", "ma má mà", "ma má mà"),
        ("und", "bʌtn\u0329", "bʌtn\u0329"),
        ("yi", "אַ אָ", "אַ אָ"),
        ("tr", "kuş kuş", "kuş kuş"),
        ("und", "ёж еж şi și قَلَم", "ёж еж şi și قلم"),
    ],
)
def test_what_a_word_is(read, language, text, expected):
    assert read(text, language=language)[language] == words(expected)


def test_garbled_text_is_mended_with_a_warning(read):
    found = read("MÃ¼ll und MÃ¼ll")
    assert found.input.mended == 2 and "mended 2 tokens" in found.warnings


def test_exact_and_whitespace_fold_nothing(read):
    text = "ёж ﬁn til·la par-\nty &amp;"
    assert read(text, language="ru", spelling="exact")["ru"] == words("ёж ﬁn til la par ty amp")
    assert read(text, language="ru", tokenizer="whitespace")["ru"] == words(text)


def test_a_lexicon_gives_greek_capitals_their_accent():
    assert Lookup("el").knowing(["θάλασσα"]).normalize("ΘΑΛΑΣΣΑ") == "θάλασσα"

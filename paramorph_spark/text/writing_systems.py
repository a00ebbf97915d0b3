"""Facts about writing systems: what joins a word, what is ignored, and what is one letter typed two ways.

This is data. `text/words.py` applies it. No row names an affix or says anything of a language's morphology, and no row
folds a difference that tells words apart. The patterns mean the same to Python's `regex` and to JavaScript.
"""

import functools
import unicodedata
from dataclasses import dataclass

from paramorph_spark.settings.corpus import WORD_DEFINITION
from paramorph_spark.text.languages import main_language


@dataclass(frozen=True, kw_only=True)
class Fact:
    reason: str
    languages: str = ""
    """Where it holds. With none, it holds for the whole script, and so also for text in an unknown language."""
    but_not: str = ""
    since: int = 1
    """The first definition of a word that has this row. A released definition never changes."""


@dataclass(frozen=True, kw_only=True)
class Letters(Fact):
    """Each of the `signs` is a letter, wherever it stands in a word. These rows hold under `--spelling exact` too."""

    signs: str


@dataclass(frozen=True, kw_only=True)
class Joins(Fact):
    """A `sign` between letters belongs to the word, if `before` and `after` match on its two sides."""

    sign: str
    before: str = ""
    after: str = ""
    ends_words: bool = False
    """Whether it belongs to the word with no letter after it."""
    starts_words: bool = False
    """Whether it belongs to the word with no letter before it."""


@dataclass(frozen=True, kw_only=True)
class SameLetters(Fact):
    """Each letter of `typed` is stored as the letter of `stored` in the same place."""

    typed: str
    stored: str


@dataclass(frozen=True, kw_only=True)
class Respells(Fact):
    """A `sign`, with the letters `joined_to` that stand before it, is `stored` another way."""

    sign: str
    stored: str | None
    """None stands for the sign's compatibility form, NFKC."""
    joined_to: str = ""
    before: str = ""
    after: str = ""


@dataclass(frozen=True, kw_only=True)
class LookAlikes(Fact):
    """In a word that has both Latin and Cyrillic letters, the Latin one that was `typed` is the Cyrillic `stored`."""

    typed: str
    stored: str
    is_a_pattern: bool = False
    since: int = 2


@dataclass(frozen=True, kw_only=True)
class Habit(Fact):
    """What takes code of its own, which asks for the row by its `name`."""

    name: str


_HEBREW = "[א-ת][\u0591-\u05c7]*"
_INDIC = "[\u0900-\u0d7f]"
_APOSTROPHES = "['’‘ʻʼ`´]"
_APOSTROPHE_LANGUAGES = "be ca de en fr ga it nl tr uk"
_INVISIBLE = "[\u2060\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]"
_CHILLUS = {"ണ": "ൺ", "ന": "ൻ", "ര": "ർ", "ല": "ൽ", "ള": "ൾ", "ക": "ൿ"}
_POLYNESIAN = "haw sm to ty"
_WITH_PALOCHKA = "abq ady agx akv ani av bph ce dar ddo inh kap kbd lbe lez rut tab tkr udi"
_CYRILLIC, _SMALL_CYRILLIC = "[\u0400-\u04ff]", "[а-яё]"
_GREEK = "[\u0386-\u03ce\u1f00-\u1fbc\u1fc2-\u1ffc]"
_ACUTE_OF_GRAVE = {
    letter: unicodedata.normalize("NFC", parts.replace("\u0300", "\u0301"))
    for letter in map(chr, range(0x1F00, 0x2000))
    if letter.isalpha() and "\u0300" in (parts := unicodedata.normalize("NFD", letter))
}


def _signs(*ranges: tuple[int, int]) -> str:
    return "".join(chr(code) for first, last in ranges for code in range(first, last + 1))


FACTS: list[Fact] = [
    # Any script.
    Letters(
        signs=_signs((0x02E5, 0x02EB), (0x02EF, 0x02FF), (0xA700, 0xA716), (0xA720, 0xA721)),
        since=2,
        reason="Unicode files the tone letters as symbols, but they spell words: ma˥la˩.",
    ),
    Letters(
        signs=_signs((0x02C2, 0x02C5), (0x02D2, 0x02D7), (0x02DE, 0x02DF), (0xA789, 0xA78A)) + "˭꭛꭪꭫",
        since=2,
        reason="These were made to be letters that look like punctuation: ˗kwa, ꞊dhɛ, ó꞉nen.",
    ),
    Joins(sign=_INVISIBLE, reason="The word joiner and the marks of direction are unseen, and part no letters."),
    Respells(sign=_INVISIBLE, stored="", reason="They are no part of a spelling either."),
    Respells(
        sign="[\ufe00-\ufe0f\u034f\u180b-\u180d\u180f\U000e0100-\U000e01ef]",
        stored="",
        reason="A variation selector chooses a glyph, often that of the emoji before a word.",
    ),
    Respells(
        sign="[\ufb00-\ufb06\ufb13-\ufb17ĲĳſǄ-ǌǱ-ǳＡ-Ｚａ-ｚ\U0001d400-\U0001d7cb]",
        stored=None,
        reason="Ligatures, the long s, and wide or styled letters are other shapes of plain letters.",
    ),
    Respells(
        sign="[\ufb20-\ufb28\ufb4f\ufb50-\ufdf9\ufe70-\ufefc]",
        stored=None,
        reason="Text taken from a PDF holds Arabic and Hebrew letters in the shapes that they were printed in.",
    ),
    Joins(sign="[\u200c\u200d]", reason="A joiner is often typed twice, since it cannot be seen."),
    Respells(sign="[\u200c\u200d]", before="[\u200c\u200d]", stored="", reason="The second joiner changes nothing."),
    # Latin.
    Joins(sign="[·•‧∙]", before="[lL]", after="[lL]", but_not="fr", reason="Catalan's l·l is one long consonant."),
    Respells(sign="[•‧∙]", stored="·", reason="Other dots are typed for Catalan's."),
    Respells(sign="[Ŀŀ]", after="[lL]", stored=None, reason="This letter is an l with Catalan's dot."),
    SameLetters(typed="şţŞŢ", stored="șțȘȚ", languages="ro", reason="Old code pages had only a cedilla for the comma."),
    SameLetters(typed="șȘ", stored="şŞ", languages="az tk tr", reason="Here it is the cedilla that is right."),
    Joins(
        sign=":",
        before=r"(?:[\p{Lu}\p{N}]|(?<![\p{L}\p{M}])\p{L}{1,4})",
        after=r"\p{L}",
        languages="fi se smn sms sv",
        reason="A colon stands between an abbreviation and its ending: EU:ssa. After a long word it is punctuation.",
    ),
    Joins(
        sign=":",
        before=r"\p{L}",
        after=r"\p{Ll}{1,3}(?![\p{L}\p{M}])",
        languages="fi se smn sms sv",
        reason="So few letters after a colon are an ending after any word: Unesco:n.",
    ),
    Joins(sign="[‘`´]", languages=_APOSTROPHE_LANGUAGES, reason="Keyboards offer these in place of the apostrophe."),
    Respells(
        sign="[‘ʼ`´]",
        before=r"\p{L}",
        after=r"\p{L}",
        stored="'",
        languages=_APOSTROPHE_LANGUAGES,
        reason="The apostrophe is stored one way: м'ясо.",
    ),
    Joins(sign="[‘`´]", languages=f"{_POLYNESIAN} uz", reason="These stand in for the letter ʻ, which keyboards lack."),
    Joins(
        sign="['’‘`´]",
        after=r"[aeiouāēīōūAEIOUĀĒĪŌŪ](?![\p{L}\p{M}'’‘]{0,64}[.,!?]?['’](?!\p{L}))",
        starts_words=True,
        languages=_POLYNESIAN,
        since=2,
        reason="Many words start with ʻ and a vowel: 'ōlelo. If the word ends in the sign too, it is quoted.",
    ),
    Respells(sign=_APOSTROPHES, stored="ʻ", languages=_POLYNESIAN, reason="The glottal stop is the letter ʻ."),
    Joins(
        sign="['’‘`´]",
        before="(?<![nN])[gG]",
        ends_words=True,
        languages="uz",
        reason="The letter gʻ ends words: togʻ. After ng, the sign closes a quotation.",
    ),
    Respells(sign=_APOSTROPHES, stored="ʼ", languages="uz", reason="The glottal stop is written ʼ."),
    Respells(sign="ʼ", before="[oOgG]", stored="ʻ", languages="uz", reason="The letters oʻ and gʻ are written with ʻ."),
    Joins(
        sign="[-‐‑]",
        before=r"(?<![\p{L}\p{M}])[nt]",
        after="[aeiouáéíóúAEIOUÁÉÍÓÚ]",
        languages="ga",
        reason="A mutation is written with a hyphen before a small vowel: t-uisce.",
    ),
    Habit(name="hyphen before capitals", languages="ga", reason="Before a capital that hyphen is left out: tUisce."),
    Habit(
        name="doubling",
        languages="ace ban bjn ceb fil id jv mad min ms su tl",
        reason="A doubled word has a hyphen: kupu-kupu.",
    ),
    Respells(sign="[‐‑]", stored="-", reason="A hyphen that stays in a word is stored one way."),
    Habit(name="dotless i", languages="az crh gag tr", reason="The small letter of I is ı."),
    Respells(sign="\u0307", before="i", stored="", but_not="lt", reason="Most programs lower İ to i and a second dot."),
    Respells(
        sign="\u0329",
        before=r"[eiousèéēòóōEIOUSÈÉĒÒÓŌ]\p{M}?",
        stored="\u0323",
        languages="ig pcm und yo",
        since=2,
        reason="The mark below is typed as a dot or as a line: ọmọ. Under other letters the line is IPA's.",
    ),
    # Greek and Cyrillic.
    SameLetters(
        typed="".join(_ACUTE_OF_GRAVE),
        stored="".join(_ACUTE_OF_GRAVE.values()),
        but_not="el",
        since=2,
        reason="A last acute is written as a grave before another word: θεὸς, θεός. Modern Greek has no grave.",
    ),
    Habit(name="second accent", since=2, reason="The next word may add an accent: ἄνθρωπός τις, ἄνθρωπος."),
    Joins(sign="[᾽᾿]", before=_GREEK, after=_GREEK, since=2, reason="These are typed for the apostrophe of elision."),
    Respells(sign="[ʼ᾽᾿]", before=_GREEK, after=_GREEK, stored="'", since=2, reason="It is stored one way."),
    Respells(sign="[ʼ᾽᾿]", before=_GREEK, stored="", since=2, reason="An apostrophe ends no word: ἀλλʼ, ἀλλ’."),
    LookAlikes(
        typed=rf"(?<={_CYRILLIC}[Il1]?)[Il1](?![a-zA-HJ-Z02-9])|(?<![\p{{L}}\p{{N}}])[Il1](?={_CYRILLIC})",
        stored="ӏ",
        is_a_pattern=True,
        languages=_WITH_PALOCHKA,
        reason="Keyboards lack the palochka of the Caucasus, so any upright stroke is typed: кIант, к1ант.",
    ),
    SameLetters(typed="ӀІі", stored="ӏӏӏ", languages=_WITH_PALOCHKA, since=2, reason="So is Ukrainian's letter."),
    LookAlikes(
        typed=f"(?<={_SMALL_CYRILLIC})(?:I(?![A-Z])|1(?={_SMALL_CYRILLIC}))",
        stored="ӏ",
        is_a_pattern=True,
        languages="und",
        reason="Even in an unknown language, a stroke among small Cyrillic letters is the palochka.",
    ),
    Respells(sign="І", before=_SMALL_CYRILLIC, stored="ӏ", languages="und", since=2, reason="So is this stroke."),
    *(
        LookAlikes(typed=latin, stored=cyrillic, languages="cv und", reason="Code pages had this for Chuvash's letter.")
        for latin, cyrillic in zip("ÿŸ", "ӳӲ", strict=True)
    ),
    SameLetters(typed="ăĕçÿĂĔÇŸ", stored="ӑӗҫӳӐӖҪӲ", languages="cv", since=2, reason="A word may have no other: ĕç."),
    *(
        LookAlikes(typed=latin, stored=cyrillic, reason="The two look the same, so typists and scanners mix them.")
        for latin, cyrillic in zip(
            "aceijopsxyhABCEHIJKMOPSTXäăǎæçèëĕěəïöÿÄĂǍÆÇÈËĔĚƏÏÖŸ",
            "асеіјорѕхуһАВСЕНІЈКМОРЅТХӓӑӑӕҫѐёӗӗәїӧӱӒӐӐӔҪЀЁӖӖӘЇӦӰ",
            strict=True,
        )
    ),
    *(
        LookAlikes(typed=latin, stored=f"{vowel}\u0301", reason="Cyrillic has no vowels with the stress mark built in.")
        for latin, vowel in zip("áéóý", "аеоу", strict=True)
    ),
    Habit(name="capitals lose accents", languages="el", reason="A word in capitals has no accent: ΔΡΟΜΟΣ, δρόμος."),
    Respells(
        sign="\u0301",
        before="[аеёиоуыэюяіїєъАЕЁИОУЫЭЮЯІЇЄЪ]",
        stored="",
        languages="be bg ru uk",
        reason="Stress is marked only in dictionaries, primers and the first lines of encyclopedias.",
    ),
    Respells(
        sign="\u0300",
        before="[аёоуыэюяіїєАЁОУЫЭЮЯІЇЄ]",
        stored="",
        languages="be ru uk",
        reason="The grave marks a lesser stress. In Bulgarian it tells ѝ from и, and stays.",
    ),
    *(
        Respells(sign=marked, stored=plain, languages="be ru uk", reason="With these vowels the grave is one sign.")
        for marked, plain in zip("ѐѝЀЍ", "еиЕИ", strict=True)
    ),
    SameLetters(typed="ёЁ", stored="еЕ", languages="ru", reason="Most text leaves the dots out."),
    # Armenian.
    Joins(sign="[՚՛՜՞]", reason="The marks of question, stress and exclamation stand on a word's stressed vowel."),
    Respells(sign="[՛՜՞]", stored="", reason="They belong to the sentence, and not to the word."),
    Respells(sign="՚", stored="'", reason="This is the Armenian apostrophe."),
    # Hebrew.
    Joins(sign="[׳״]", reason="Geresh marks a foreign sound, and gershayim an abbreviation."),
    Joins(sign='["”“]', before=f"{_HEBREW}{_HEBREW}", after=_HEBREW, reason="Quotes are typed for gershayim."),
    Joins(
        sign='["”“]',
        before=_HEBREW,
        after="[א-ת](?![א-ת])",
        reason="After one letter, a quote is gershayim only before a last letter; else it opens a quotation.",
    ),
    Respells(sign='["”“]', before=_HEBREW, stored="״", reason="Gershayim is stored one way."),
    Respells(sign="׳", stored="'", reason="Geresh is nearly always typed as an apostrophe."),
    Respells(sign="[\u0591-\u05af\u05bd]", stored="", reason="The marks of chanting are no part of a spelling."),
    Respells(
        sign="[\u05b0-\u05bc\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]",
        stored="",
        languages="hbo he",
        reason="Most Hebrew text has no vowel points. In Yiddish they make letters, and stay.",
    ),
    *(
        Respells(sign=ligature, stored=letters, reason="Yiddish digraphs are typed as one sign or as two.")
        for ligature, letters in {"װ": "וו", "ױ": "וי", "ײ": "יי"}.items()
    ),
    # Arabic.
    Respells(sign="\u0640", stored="", reason="Tatweel stretches a word to fill a line."),
    Respells(
        sign="[\u064b-\u0652\u0670\u06d6-\u06dc\u06df-\u06e4\u06e7\u06e8\u06ea-\u06ed]",
        stored="",
        but_not="ff ha ks wo",
        reason="Most text has no vowel marks. Kashmiri and the Ajami orthographies always write them.",
    ),
    SameLetters(typed="یکٱ", stored="يكا", languages="ar", reason="Persian keyboards, and the alef of elision."),
    SameLetters(typed="يىك", stored="ییک", languages="azb ckb fa ur", reason="Arabic keyboards give these letters."),
    SameLetters(typed="ك", stored="ک", languages="ps", reason="Pashto tells the yehs apart, but has one kaf."),
    Respells(sign="ۀ", stored="ه\u0654", languages="fa", reason="Heh with hamza is typed as one sign or as two."),
    Respells(sign="\u200c", before="[اآدذرزژو]", stored="", reason="These letters never join the next one anyway."),
    # Mongolian.
    Joins(sign="\u180e", reason="The vowel separator only shapes a word's last letters."),
    # India and Tibet.
    Joins(sign="\u200d", before="[\u0d4d\u09cd]", ends_words=True, reason="The old spellings below end in a joiner."),
    *(
        Respells(
            joined_to=f"{letter}\u0d4d", sign="\u200d", stored=chillu, reason="Malayalam's chillu, as first typed."
        )
        for letter, chillu in _CHILLUS.items()
    ),
    Respells(joined_to="ত\u09cd", sign="\u200d", stored="ৎ", reason="Bengali's khanda ta, as first typed."),
    Respells(joined_to="र\u094d", sign="\u200d", stored="ऱ\u094d", languages="mr", reason="Marathi's eyelash ra."),
    Respells(
        sign="[\u200c\u200d]",
        before=_INDIC,
        stored="",
        reason="From Devanagari to Malayalam, other joiners choose only the shape of a conjunct.",
    ),
    Joins(sign="[་༌]", reason="Tsheg parts the syllables of a Tibetan word, so spaces must part the words."),
    Respells(sign="༌", stored="་", reason="This tsheg only forbids a line break."),
]


@functools.cache
def facts_of(language: str, definition: int = WORD_DEFINITION) -> list[Fact]:
    """The rows that hold for a language, in the order in which they apply."""
    code = main_language(language)
    return [
        fact
        for fact in FACTS
        if (not fact.languages or code in fact.languages.split()) and code not in fact.but_not.split()
        if fact.since <= definition
    ]

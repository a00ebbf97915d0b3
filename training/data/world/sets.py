"""Every set of gold lemmas and of gold morphs that `make data` builds for fitting, with its terms and sources."""

from dataclasses import replace
from functools import partial
from typing import Any

from training.data.sources import Files, Repository, treebank
from training.data.world import (
    hebrew,
    inuktitut,
    multicast,
    nguni,
    segmentation_task,
    squoia,
    treebanks,
    unimorph,
    urmi,
)
from training.data.world.gold_set import LIST, MORPHS, GoldSet, morphs_among_wordfreq, on_word_list

_BY_4, _BY_SA_3, _BY_SA_4 = "CC BY 4.0", "CC BY-SA 3.0", "CC BY-SA 4.0"
_IE = "Indo-European"
_APOSTROPHE_AS_LETTER = {r"(?<=\p{L})['’‘ʻ`]": "ʼ"}
_WITHOUT_STRESS = {"[ˈˌ]": ""}
_CYRILLIC_I = {r"(?i)(?<=\p{Cyrillic})i|i(?=\p{Cyrillic})": "і"}
"""Belarusian is often typed with the Latin letter."""
_SWAHILI_FILES = "not-to-release/data/global_voices/Anno/GlobalVoices.ken.sw.*.conllu"
_UNILEX = Repository("unicode-org/unilex", "b3a9ae27a0c2")
SEGMENTATION_TASK = Repository("sigmorphon/2022SegmentationST", "ac161e1107e4")
_TASK_CREDIT = "Batsuren and others, SIGMORPHON 2022"


def _files(name: str, commit: str, *patterns: str) -> list[Files]:
    return [Files(Repository(name, commit), pattern) for pattern in patterns]


def _ud(
    tag: str, name: str, family: str, credit: str, repository: str, commit: str, parts: str, **unusual: Any
) -> GoldSet:
    """A treebank of Universal Dependencies. `unusual` has the fields in which it differs from most."""
    usual = GoldSet(tag, name, family, _BY_SA_4, credit, treebank(repository, commit, *parts.split()))
    return replace(usual, **unusual)


def _tables(tag: str, name: str, family: str, credit: str, commit: str) -> GoldSet:
    return GoldSet(
        tag,
        name,
        family,
        _BY_SA_3,
        credit,
        _files(f"unimorph/{tag}", commit, tag),
        unimorph.read,
        LIST,
        _WITHOUT_STRESS,
    )


def _tables_on_list(tag: str, name: str, family: str, word_list: str, code: str, commit: str, *more: str) -> GoldSet:
    inputs = [Files(_UNILEX, f"data/frequency/{word_list}.txt"), *_files(f"unimorph/{code}", commit, code, *more)]
    licence = f"{_BY_SA_3}, Unicode"
    return GoldSet(
        tag, name, family, licence, "UniMorph; Unilex", inputs, unimorph.read, on_word_list(unimorph.unilex_counts)
    )


def _multicast(tag: str, name: str, family: str, credit: str, corpus: str, commit: str) -> GoldSet:
    inputs = _files(f"Multi-CAST/{corpus}", commit, "cldf/utterances.csv")
    return GoldSet(tag, name, family, _BY_4, credit, inputs, multicast.read, respelling=_APOSTROPHE_AS_LETTER)


def _nguni(tag: str, name: str) -> GoldSet:
    patterns = (f"data/{part}/SADII.{tag.upper()}.Morph_Lemma_POS.*.txt" for part in ("TEST", "TRAIN"))
    inputs = _files("darthskyy/MORPH_PARSE", "8c94b133ac26", *patterns)
    credit = "Gaustad and Puttkammer, CTexT and SADiLaR"
    return GoldSet(tag, name, "Niger-Congo", _BY_4, credit, inputs, nguni.read, same_as="zu")


def _dictionary_sample(tag: str, name: str, family: str, code: str) -> GoldSet:
    inputs = [Files(SEGMENTATION_TASK, f"data/{code}.word.dev.tsv")]
    return GoldSet(
        tag, name, family, _BY_SA_3, _TASK_CREDIT, inputs, segmentation_task.read, morphs_among_wordfreq(tag)
    )


_TREEBANKS = [
    _ud(
        "ab",
        "Abkhaz",
        "Northwest Caucasian",
        "Meurer",
        "Abkhaz-AbNC",
        "bb04c5b3ecaa",
        "test",
        respelling={"\u0301": ""},
    ),
    _ud("af", "Afrikaans", _IE, "Dirix and others", "Afrikaans-AfriBooms", "a6dd726120c8", "dev test train"),
    _ud(
        "akk",
        "Akkadian",
        "Afro-Asiatic",
        "Luukko and others",
        "Akkadian-RIAO",
        "3c21047797c9",
        "test",
        licence=_BY_SA_3,
    ),
    _ud("aln", "Gheg Albanian", _IE, "Ebert and others", "Gheg-GPS", "2247098511ae", "test", respelling={":": ""}),
    _ud(
        "azz",
        "Highland Puebla Nahuatl",
        "Uto-Aztecan",
        "Pugh and Tyers",
        "Highland_Puebla_Nahuatl-ITML",
        "d33b3f6711f6",
        "test",
        same_as="nah",
    ),
    _ud(
        "be",
        "Belarusian",
        _IE,
        "Lyashevskaya and others",
        "Belarusian-HSE",
        "1233cdd9e512",
        "dev test",
        respelling=_CYRILLIC_I,
    ),
    _ud("br", "Breton", _IE, "Tyers", "Breton-KEB", "639600f9b15a", "test", respelling={"(?<=[cC])['’](?=[hH])": "ʼ"}),
    _ud("bxr", "Buryat", "Mongolic", "Badmaeva and Tyers", "Buryat-BDT", "300aa7089987", "test train"),
    _ud(
        "cop",
        "Coptic",
        "Afro-Asiatic",
        "Abrams and others",
        "Coptic-Scriptorium",
        "f14b8952b3a7",
        "dev test train",
        licence=_BY_4,
        read=partial(treebanks.read, word_of=treebanks.coptic_word),
    ),
    _ud(
        "egy",
        "Old Egyptian",
        "Afro-Asiatic",
        "Díaz Hernández and others",
        "Egyptian-UJaen",
        "2bed7db5697c",
        "test train",
        respelling={r"[][().⸗<>{}⸢⸣]": ""},
    ),
    _ud("en", "English", _IE, "Silveira and others", "English-EWT", "15d613d8447b", ""),
    _ud(
        "gl", "Galician", _IE, "Garcia and others", "Galician-TreeGal", "0b9224483bed", "test train", licence="LGPL-LR"
    ),
    _ud("gub", "Guajajara", "Tupian", "Martín Rodríguez and Gerardi", "Guajajara-TuDeT", "76ac46c2a55f", "test"),
    _ud("gv", "Manx", _IE, "Scannell", "Manx-Cadhan", "906971603f2d", "test train"),
    _ud(
        "ha",
        "Hausa (Southern)",
        "Afro-Asiatic",
        "Caron",
        "Hausa-SouthernAutogramm",
        "4643de47344f",
        "test",
        read=partial(treebanks.read, word_of=treebanks.noted_word),
        respelling=_APOSTROPHE_AS_LETTER,
    ),
    _ud(
        "ha-n",
        "Hausa (Northern)",
        "Afro-Asiatic",
        "Caron",
        "Hausa-NorthernAutogramm",
        "6836c635bc0c",
        "test",
        read=partial(treebanks.read, word_of=treebanks.noted_word),
        respelling=_APOSTROPHE_AS_LETTER,
    ),
    _ud("hi", "Hindi", _IE, "Uszkoreit and others", "Hindi-PUD", "8bc630f73e07", "test", licence=_BY_SA_3),
    _ud("hr", "Croatian", _IE, "Samardžić and others", "Croatian-SET", "54322513ea2a", "dev test"),
    _ud("hsb", "Upper Sorbian", _IE, "Zeman and Nedoluzhko", "Upper_Sorbian-UFAL", "6dc559486190", "test"),
    _ud(
        "hyw", "Western Armenian", _IE, "Yavrumyan", "Western_Armenian-ArmTDP", "66b5ba7c21a3", "dev test", same_as="hy"
    ),
    GoldSet(
        "it",
        "Italian",
        _IE,
        "CC BY 4.0, CC BY-SA 3.0, CC BY-SA 4.0",
        "Paccosi and others",
        treebank("Italian-MarkIT", "b01ee41ef48d", "dev", "test", "train")
        + treebank("Italian-PUD", "71d932aa0963", "test")
        + treebank("Italian-ParlaMint", "fb2c561fb182", "test", "train"),
    ),
    _ud(
        "ja",
        "Japanese",
        "Japonic",
        "Omura and others",
        "Japanese-GSDLUW",
        "bea8d1f91bcb",
        "dev test",
        read=treebanks.read_spaced,
    ),
    _ud("jv", "Javanese", "Austronesian", "Alfina and others", "Javanese-CSUI", "f3baedde383b", "test"),
    _ud(
        "ka-gnc",
        "Georgian",
        "Kartvelian",
        "Meurer",
        "Georgian-GNC",
        "80948dcb6544",
        "dev test train",
        read=treebanks.read_georgian,
    ),
    _ud("kmr", "Kurmanji", _IE, "Gökırmak and Tyers", "Kurmanji-MG", "0dad7c35ec21", "test train"),
    _ud(
        "ko",
        "Korean",
        "Koreanic",
        "Choi and others",
        "Korean-Kaist",
        "ef244243b578",
        "dev test",
        read=partial(treebanks.read, word_of=treebanks.korean_word),
    ),
    GoldSet(
        "kpv",
        "Komi Zyrian",
        "Uralic",
        _BY_SA_4,
        "Partanen and others",
        treebank("Komi_Zyrian-Lattice", "42d60ba4d2ef", "test", "train")
        + treebank("Komi_Zyrian-IKDP", "cbdcdc18fd99", "test"),
    ),
    _ud("krl", "Karelian", "Uralic", "Pirinen", "Karelian-KKPP", "f4c8ec818f4d", "test"),
    _ud("la", "Latin", _IE, "Iurescia and others", "Latin-CIRCSE", "285bb71c9071", "dev test train"),
    _ud("mdf", "Moksha", "Uralic", "Rueter and others", "Moksha-JR", "d4a1a0dd38bf", "test train"),
    _ud("ml", "Malayalam", "Dravidian", "Stephen and Zeman", "Malayalam-UFAL", "45af66d0d76f", "test"),
    _ud(
        "mr",
        "Marathi",
        _IE,
        "Chaudhary",
        "Marathi-CMUPAN",
        "93dc14e0f9fa",
        "dev test",
        read=partial(treebanks.read, word_of=treebanks.marathi_word),
    ),
    _ud("nb", "Norwegian Bokmål", _IE, "Øvrelid and others", "Norwegian-Bokmaal", "e83586ff8b32", "dev test"),
    _ud("nds", "Low Saxon", _IE, "Siewert", "Low_Saxon-LSDC", "2310200e2b05", "test train"),
    _ud(
        "nhi",
        "Western Sierra Puebla Nahuatl",
        "Uto-Aztecan",
        "Pugh and others",
        "Western_Sierra_Puebla_Nahuatl-ITML",
        "011c2e0fce7e",
        "test",
        read=partial(treebanks.read, word_of=treebanks.noted_word),
        same_as="nah",
    ),
    _ud(
        "orv", "Old East Slavic", _IE, "Lyashevskaya and Sitchinava", "Old_East_Slavic-RNC", "4473c65561f7", "dev test"
    ),
    _ud("ota", "Ottoman Turkish", "Turkic", "Yılandiloğlu", "Ottoman_Turkish-DUDU", "40269aa3528d", "test train"),
    _ud("pl", "Polish", _IE, "Wróblewska", "Polish-PUD", "a726e5866e7f", "test"),
    _ud("pl-mid", "Middle Polish", _IE, "Tomaszek and others", "Polish-MPDT", "5f3773f05408", "dev test train"),
    _ud("ps", "Pashto", _IE, "Faryad and Zeman", "Pashto-Sikaram", "0fdb631d2234", "test"),
    _ud("pt", "Portuguese", _IE, "Rademaker and others", "Portuguese-Bosque", "5de7ac34028f", "dev test"),
    _ud("quc", "K'iche'", "Mayan", "Tyers", "Kiche-IU", "a03c9e6a6f05", "test", respelling=_APOSTROPHE_AS_LETTER),
    _ud("sa", "Vedic Sanskrit", _IE, "Scarlata and others", "Sanskrit-Vedic", "09c59eed987f", "dev test"),
    _ud("say", "Zaar", "Afro-Asiatic", "Kahane and others", "Zaar-Autogramm", "e8f3a0ec28e9", "test train"),
    _ud("scn", "Sicilian", _IE, "Bosco and others", "Sicilian-STB", "3d3fb1d44877", "test"),
    _ud("sd", "Sindhi", _IE, "Rahman", "Sindhi-Isra", "f9af22748d91", "dev test train"),
    _ud("sk", "Slovak", _IE, "Gajdošová and others", "Slovak-SNK", "d1ab58f82750", "dev test"),
    _ud("sr", "Serbian", _IE, "Samardžić and Ljubešić", "Serbian-SET", "c88193deceec", "dev test", same_as="hr"),
    GoldSet(
        "sv",
        "Swedish",
        _IE,
        _BY_SA_4,
        "Nivre and others",
        treebank("Swedish-Talbanken", "30067217d275", "dev", "test") + treebank("Swedish-PUD", "1290a6747193", "test"),
    ),
    GoldSet(
        "sw",
        "Swahili",
        "Niger-Congo",
        _BY_SA_4,
        "Steimel",
        [Files(Repository("UniversalDependencies/UD_Swahili-OPUSGV", "ee33345050b4"), _SWAHILI_FILES)],
    ),
    _ud("ta", "Tamil", "Dravidian", "Kengatharaiyer and others", "Tamil-MWTT", "aeb7e4ae69a0", "test"),
    _ud("tl", "Tagalog", "Austronesian", "Or and others", "Tagalog-NewsCrawl", "f997fe90e838", "dev test"),
    _ud("tt", "Tatar", "Turkic", "Taguchi", "Tatar-NMCTT", "0a0a26171d2d", "test"),
    _ud("uz", "Uzbek", "Turkic", "Akhundjanova", "Uzbek-UT", "90817bc520f0", "test", respelling=_APOSTROPHE_AS_LETTER),
    _ud(
        "yi",
        "Yiddish",
        _IE,
        "Andrews",
        "Yiddish-YiTB",
        "c489b45148b2",
        "dev test train",
        respelling={"װ": "וו", "ױ": "וי", "ײ": "יי"},
    ),
]
_UNIMORPH = [
    _tables("ail", "Eibela", "Bosavi", "UniMorph; Aiton", "e88b9d137859"),
    _tables_on_list("am", "Amharic", "Afro-Asiatic", "am", "amh", "02db5a185339"),
    _tables_on_list("az", "Azerbaijani", "Turkic", "az", "aze", "fd9fa8f004be"),
    _tables_on_list("ba", "Bashkir", "Turkic", "ba", "bak", "39e1618c37e9"),
    _tables_on_list("bn-um", "Bengali", _IE, "bn", "ben", "55a44fa60e9b"),
    _tables_on_list("ca", "Catalan", _IE, "ca-valencia", "cat", "5fe904e0fb37"),
    _tables_on_list("et", "Estonian", "Uralic", "et", "est", "97663990872e"),
    _tables("evn", "Evenki", "Tungusic", "UniMorph; Klyachko", "cdbe7b44ba75"),
    _tables_on_list("gu", "Gujarati", _IE, "gu", "guj", "f98348eea353", "guj_ddu"),
    _tables("itl", "Itelmen", "Chukotko-Kamchatkan", "UniMorph", "251a11eb5fdc"),
    # The tables are Indonesian.
    replace(_tables_on_list("ms", "Malay", "Austronesian", "ms", "ind", "4663cf3b8127"), same_as="id"),
    _tables_on_list("mt", "Maltese", "Afro-Asiatic", "mt", "mlt", "9f60b87c1d39"),
    _tables_on_list("sq", "Albanian", _IE, "sq", "sqi", "63fed8fdd510"),
    _tables_on_list("sw-um", "Swahili", "Niger-Congo", "sw", "swc", "02a2bdec0e5c", "swc.sm"),
]
_HEBREW_BOOKS = ("1Sam", "2Sam", "Deut", "Exod", "Gen", "Judg", "Prov", "Ruth")
_OTHERS = [
    _multicast("dar", "Sanzhi Dargwa", "Northeast Caucasian", "Forker and Schiborr", "mcsanzhi", "53063f36af15"),
    _multicast("mjk", "Matukar Panau", "Austronesian", "Barth and others", "mcmatukar", "1c5672994005"),
    _multicast("tab", "Tabasaran", "Northeast Caucasian", "Bogomolova and others", "mctabasaran", "a19172bf5208"),
    _nguni("xh", "Xhosa"),
    _nguni("zu", "Zulu"),
    GoldSet(
        "aii",
        "Urmi Neo-Aramaic",
        "Afro-Asiatic",
        "MIT",
        "Lyavdansky and Arkhangelskiy",
        _files(
            "timarkh/uniparser-grammar-urmi",
            "56b65654b104",
            "wordlists/wordlist.csv",
            "wordlists/wordlist_analyzed.txt",
        ),
        urmi.read,
        on_word_list(urmi.counts),
    ),
    GoldSet(
        "hbo",
        "Biblical Hebrew",
        "Afro-Asiatic",
        _BY_4,
        "Open Scriptures Hebrew Bible Project",
        _files("openscriptures/HebrewLexicon", "21c9add13bc7", "AugIndex.xml", "LexicalIndex.xml")
        + _files("openscriptures/morphhb", "d0b5c35da03f", *(f"wlc/{book}.xml" for book in _HEBREW_BOOKS)),
        hebrew.read,
    ),
    GoldSet(
        "hu",
        "Hungarian",
        "Uralic",
        _BY_SA_4,
        "Simon and Vadász",
        _files("nytud/NYTK-NerKor", "7c9c5b5f1f3e", "data/devel/*/*.conllup", "data/test/*/*.conllup"),
        treebanks.read_nerkor,
    ),
    GoldSet(
        "iu",
        "Inuktitut",
        "Eskimo-Aleut",
        "BSD 3-clause",
        "Farley, National Research Council of Canada",
        _files(
            "LowResourceLanguages/InuktitutComputing",
            "1f96b7b1b727",
            "Inuktitut-Java/ressources/goldstandardHansard.txt",
        ),
        inuktitut.read,
        LIST,
    ),
    GoldSet(
        "mn",
        "Mongolian",
        "Mongolic",
        _BY_SA_3,
        _TASK_CREDIT,
        [Files(SEGMENTATION_TASK, f"data/mon.sentence.{part}.tsv") for part in ("dev", "test.gold", "train")],
        segmentation_task.read,
    ),
    GoldSet(
        "quz",
        "Cusco Quechua",
        "Quechuan",
        "Apache 2.0",
        "Rios, SQUOIA",
        _files("a-rios/squoia", "3f3c3c253bdb", "treebanks/quz/conll/squoia_qu.conll"),
        squoia.read,
        respelling=_APOSTROPHE_AS_LETTER,
        same_as="qu",
    ),
]
_MORPHS_ONLY = [
    # Bora's lemmas do not come out as those that we measure on.
    replace(_multicast("boa", "Bora", "Boran", "Seifart and Hong", "mcbora", "11daa530cf2d"), layout=MORPHS),
    _dictionary_sample("en", "English", _IE, "eng"),
    _dictionary_sample("fr", "French", _IE, "fra"),
    _dictionary_sample("hu", "Hungarian", "Uralic", "hun"),
    _dictionary_sample("it", "Italian", _IE, "ita"),
    # wordfreq has no Latin.
    replace(_dictionary_sample("la", "Latin", _IE, "lat"), layout=MORPHS),
]
_SEGMENTED = ("cop", "dar", "iu", "ko", "mjk", "mn", "nhi", "quz", "tab", "xh", "zu")
"""The sets of lemmas whose sources also give morphs."""
_PARTLY_SEGMENTED = ("ha", "ha-n", "hbo", "mr")
"""These set off only possessives, only clitics, or the whole ending as one."""


def _by_tag(sets: list[GoldSet]) -> dict[str, GoldSet]:
    return {each.tag: each for each in sorted(sets, key=lambda each: each.tag)}


SETS = _by_tag(_TREEBANKS + _UNIMORPH + _OTHERS)
"""The gold lemmas in `world/`."""
MORPH_SETS = _by_tag(
    _MORPHS_ONLY
    + [replace(SETS[tag], layout=MORPHS) for tag in _SEGMENTED]
    + [replace(SETS[tag], layout=MORPHS, marks_every_cut=False) for tag in _PARTLY_SEGMENTED]
)
"""The gold boundaries in `fitting-morphs/`."""

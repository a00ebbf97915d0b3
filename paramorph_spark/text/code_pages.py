"""Telling the user which encodings a file could be in. None is ever chosen in silence."""

import codecs
import re
import unicodedata

import regex

_GUESSED_FROM = 1 << 16
_MOST_SHOWN, _WORDS_SHOWN = 3, 4
_NEARLY_AS_LIKELY = 0.75
_SELDOM_USED = 0.8
"""On a short text some code page of DOS or the Mac fits best by chance, so their scores are lowered to this share."""
_FOR_A_STRAY_SIGN = 0.9
_WIDE = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_STRAY_SIGN = re.compile(r"[^\W\d_](?:[^\w\x00-\x7f\s’‘–—…„“”«»·•\u00ad\u0300-\u1cff\u3000-\uffef]|[¹²³¼½¾])[^\W\d_]")
_has_two_scripts = regex.compile(r"[a-z][^\p{Latin}]|[^\p{Latin}][a-z]").search
_CONTROL = re.compile("[\x80-\x9f]")


def advise_an_encoding(block: bytes) -> str:
    """The remedy for text in a code page: some of its words under each plausible one, the likeliest first."""
    if len(block) > _GUESSED_FROM:
        block = b"\n".join(line for line in block.splitlines() if not line.isascii())
    readings = _plausible_readings(block[:_GUESSED_FROM])
    if not readings:
        return "name its encoding with --encoding"
    shown = (f"--encoding {name} gives “{_telling_words(name, readings)}”" for name in readings)
    return f"{', '.join(shown)}. Pass the one that is right, which is likeliest to be --encoding {next(iter(readings))}"


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if one of them makes text of a file that has no byte-order mark."""
    spaces = {}
    for name in _WIDE:
        text = codecs.getincrementaldecoder(name)("replace").decode(start)
        odd = sum(
            unicodedata.category(sign) in ("Cc", "Cn", "Co") or sign == "\ufffd" for sign in "".join(text.split())
        )
        if 100 * odd <= len(text):
            spaces[name] = sum(map(str.isascii, text))
    return max(spaces, key=spaces.__getitem__) if any(spaces.values()) else None


def _plausible_readings(block: bytes) -> dict[str, str]:
    """The text under each encoding, less those that give the same as a likelier one."""
    import chardet

    def guesses(eras: chardet.EncodingEra) -> dict[str, float]:
        found = chardet.detect_all(block, ignore_threshold=True, encoding_era=eras)
        return {guess["encoding"].lower(): guess["confidence"] for guess in found if guess["encoding"]}

    era = chardet.EncodingEra
    usual = guesses(era.MODERN_WEB | era.LEGACY_ISO)
    others = guesses(era.MODERN_WEB | era.LEGACY_MAC | era.DOS)
    scores, texts = {}, {}
    for name, score in (usual | {name: _SELDOM_USED * others[name] for name in others if name not in usual}).items():
        try:
            texts[name] = codecs.getincrementaldecoder(name)().decode(block)
        except (LookupError, UnicodeError):
            continue
        if not _CONTROL.search(texts[name]) and not _mixes_scripts(texts[name]):
            scores[name] = score * (_FOR_A_STRAY_SIGN if _STRAY_SIGN.search(texts[name]) else 1)
    readings: dict[str, str] = {}
    for name in sorted(scores, key=lambda name: -scores[name]):
        if scores[name] >= _NEARLY_AS_LIKELY * max(scores.values()) and texts[name] not in readings.values():
            readings[name] = texts[name]
    return dict(list(readings.items())[:_MOST_SHOWN])


def _mixes_scripts(text: str) -> bool:
    """Latin text with few accents fits nearly any code page, but a wrong one gives words such as `cafй`."""
    words = [word for word in regex.findall(r"\p{L}+", text) if not word.isascii()]
    return 2 * sum(map(bool, map(_has_two_scripts, words))) > len(words)


def _telling_words(name: str, readings: dict[str, str]) -> str:
    """The same few words for each reading: those that the readings differ in most."""
    words = {name: re.findall(r"[^\x00-\x40\x5b-\x60\x7b-\x7f]+", text) for name, text in readings.items()}
    spellings = dict.fromkeys(zip(*words.values(), strict=False))
    telling = sorted((ways for ways in spellings if not ways[0].isascii()), key=lambda ways: -len(set(ways)))
    return " ".join(ways[list(readings).index(name)][:20] for ways in telling[:_WORDS_SHOWN])

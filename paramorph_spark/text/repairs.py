"""Undoing what happened to text on its way to us: hyphens at line ends, entities, and a wrong decoding."""

import html
import html.entities
import re

import regex

_LINE_HYPHEN = regex.compile(r"(?<=[\p{L}\p{M}])[-\u00ad\u2010] ?\r?\n[ \t]*(?=\p{Ll})")
LINE_HYPHEN_BYTES = re.compile(rb"(?:-(?<=\S-)|\xc2\xad|\xe2\x80\x90) ?\n")
"""In UTF-8, a line end that may lie inside a word."""
_ENTITY = re.compile(r"&(?:amp;)*(#\d{1,7};|#[xX][0-9a-fA-F]{1,6};|[a-zA-Z]\w{1,30};)")

GARBLED_FIRST = "".join(map(chr, range(0xC2, 0xF5)))
"""What the first byte of a letter in UTF-8 becomes when it is read as Windows-1252 or Latin-1."""
GARBLED_NEXT = "".join(map(chr, range(0x80, 0xC0))) + bytes(range(0x80, 0xA0)).decode("cp1252", "ignore")
"""What the letter's other bytes become."""
_GARBLED = re.compile(f"[\xc2-\xdf][{GARBLED_NEXT}]|[\xe0-\xf4][{GARBLED_NEXT}]{{2}}")


def join_line_hyphens(text: str, letters: str = "") -> str:
    """`govern-⏎ment` is `government`, unless that hyphen is one of the `letters`."""
    return _LINE_HYPHEN.sub(lambda found: found[0] if found[0][0] in letters else "", text) if "\n" in text else text


def unescape_entities(text: str) -> str:
    """`caf&eacute;` is `café`, even if it was escaped twice. Without its semicolon, an entity is left alone."""

    def unescape(found: re.Match[str]) -> str:
        name = found[1]
        return html.unescape(f"&{name}") if name.startswith("#") else html.entities.html5.get(name, f"&{name}")

    return _ENTITY.sub(unescape, text) if "&" in text else text


def mend_garbled(text: str) -> str:
    """`schÃ¶n` is `schön`: UTF-8 that was once read in a code page."""
    if not _GARBLED.search(text):
        return text
    import ftfy

    return ftfy.fix_encoding(text, restore_byte_a0=False, replace_lossy_sequences=False, fix_c1_controls=False)

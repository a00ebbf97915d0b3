"""Language names: the user's stay as typed, and tags from data are standardized."""

import functools
import re
import unicodedata
from collections.abc import Collection

import langcodes
from langcodes.data_dicts import MACROLANGUAGES

from paramorph_spark.errors import InputError
from paramorph_spark.settings.corpus import WORD_DEFINITION

NAME = re.compile(r"[^\W_][\w.+-]{0,63}")
"""What can name a language, and so a folder."""
_CODE = re.compile("[a-z]{2,3}([_-][A-Z][a-z]{3})?([_-][A-Z]{2})?")
_SERBO_CROATIAN = re.compile(r"(?i)(sh|hbs)(?=$|[_-])")
"""CLDR, which `langcodes` follows, takes these codes for Serbian."""
_STRAY_SIGNS = " .;:'\"[]()"


def checked_name(language: str) -> str:
    if not NAME.fullmatch(language):
        raise InputError(f"{language!r} cannot name a language; use letters, digits, - and _, such as pl or sr-Latn.")
    return language


@functools.lru_cache(maxsize=4096)
def standard_tag(tags: str, definition: int | None = None) -> str | None:
    """The first of the tags, in its standard form; None if it could not name a folder.

    A run that began under the first `definition` of a word goes on with the names that it gave its languages.
    """
    is_current = (definition or WORD_DEFINITION) > 1
    tag = unicodedata.normalize("NFKC", tags).split(",")[0].strip().removeprefix("__label__")
    if not NAME.fullmatch(tag := tag.strip(_STRAY_SIGNS) if is_current else tag):
        return None
    try:
        if is_current and _SERBO_CROATIAN.match(tag):
            return langcodes.Language.get(_SERBO_CROATIAN.sub("sh", tag, 1), normalize=False).to_tag()
        return langcodes.standardize_tag(tag)
    except ValueError:
        return tag


@functools.lru_cache(maxsize=4096)
def main_language(tag: str) -> str:
    """The tag's language alone, under its best-known code: `azj_Latn` is `az`."""
    parsed = _parsed(tag)
    return (parsed and parsed.prefer_macrolanguage().language) or tag


def is_language_code(text: str) -> bool:
    """Whether a text reads as a registered language's tag, such as `pl`, `pol` or `pol_Latn`."""
    return bool(_CODE.fullmatch(text)) and langcodes.tag_is_valid(text)


def english_name(tag: str) -> str:
    """`swh-Latn` is Swahili. Empty for a name that is no registered language's tag."""
    parsed = _parsed(tag)
    if parsed is None or not parsed.is_valid():
        return ""
    name = parsed.language_name()
    return "" if name.startswith("Unknown language") else name.removesuffix(" (individual language)")


def selects(wanted: str, tag: str) -> bool:
    """Whether a code that a user gave means this tag. A code finds its members and scripts: `ar` finds `arb_Arab`."""
    code, found = _parsed(wanted), _parsed(tag)
    if code is None or found is None:
        return standard_tag(wanted) == standard_tag(tag)
    # Indonesian counts as a member of Malay, but nobody who asks for `ms` means it.
    is_member = MACROLANGUAGES.get(found.language or "") == code.language and found.language != "id"
    if not is_member and main_language(wanted) != main_language(tag):
        return False
    details = {name: value for name, value in code.to_dict().items() if name != "language"}
    return details.items() <= found.assume_script().to_dict().items()


def wanted_languages(languages: str | None) -> list[str]:
    """The codes of `--languages`. With none, every language is wanted."""
    return [] if languages is None else [checked_name(code.strip()) for code in languages.split(",")]


def match_language(tag: str, names: Collection[str]) -> str | None:
    """The one of a dataset's languages that a record's tag means: `spa` finds `es`, and `arb_Arab` finds `ar`."""
    if tag in names:
        return tag
    if (standard := standard_tag(tag)) is None:
        return None
    same = [name for name in names if standard_tag(name) == standard]
    broader = sorted((name for name in names if selects(name, standard)), key=lambda name: (-len(name), name))
    narrower = [name for name in names if selects(standard, name)]
    as_first_named = [name for name in names if name == standard_tag(tag, 1)]
    return next(iter(same or broader or (narrower if len(narrower) == 1 else as_first_named)), None)


@functools.lru_cache(maxsize=4096)
def _parsed(tag: str) -> langcodes.Language | None:
    try:
        standard = standard_tag(tag) or ""
        return langcodes.Language.get(standard, normalize=not _SERBO_CROATIAN.match(standard))
    except ValueError:
        return None

"""Language names: the user's stay as typed, and tags from data are standardized."""

import functools
import re
import unicodedata

import langcodes

from paramorph_spark.errors import InputError

NAME = re.compile(r"[^\W_][\w.+-]{0,63}")
"""What can name a language, and so a folder."""


def checked_name(language: str) -> str:
    if not NAME.fullmatch(language):
        raise InputError(f"{language!r} cannot name a language; use letters, digits, - and _, such as pl or sr-Latn.")
    return language


@functools.lru_cache(maxsize=4096)
def standard_tag(tags: str) -> str | None:
    """The first of the tags, in its standard form; None if it could not name a folder."""
    tag = unicodedata.normalize("NFKC", tags).split(",")[0].strip().removeprefix("__label__")
    if not NAME.fullmatch(tag):
        return None
    try:
        return langcodes.standardize_tag(tag)
    except ValueError:
        return tag


def base_language(language: str) -> str:
    return (standard_tag(language) or language).split("-")[0]


def wanted_languages(languages: str | None) -> set[str | None] | None:
    """The tags of `--languages`, or None for all."""
    return None if languages is None else {standard_tag(checked_name(tag.strip())) for tag in languages.split(",")}

"""Telling a file's format from its name and its first lines."""

import re
from collections.abc import Iterator
from typing import Protocol

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import (
    arrow,
    conllu,
    csv,
    hunspell,
    jsonl,
    ngrams,
    parquet,
    pronunciations,
    subtitles,
    text,
    toolbox,
    unimorph,
    wet,
    wikiextractor,
    wordlist,
)
from paramorph_spark.inputs.records import Records
from paramorph_spark.text.symbols import PHONES


class Format(Protocol):
    """A module of `inputs.formats`."""

    def recognizes(self, file: InputFile) -> bool: ...

    def read(self, file: InputFile) -> Iterator[Records]: ...


_BINARY: dict[str, Format] = {"parquet": parquet, "arrow": arrow}
_TEXTUAL: dict[str, Format] = {
    "wikiextractor": wikiextractor,
    "wet": wet,
    "jsonl": jsonl,
    "conllu": conllu,
    "subtitles": subtitles,
    "toolbox": toolbox,
    "csv": csv,
    "pronunciations": pronunciations,
    "hunspell": hunspell,
    "unimorph": unimorph,
    "ngrams": ngrams,
    "wordlist": wordlist,
    "text": text,
}
"""In the order in which they are tried."""

_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r"(?i)\s*<(\?xml|mediawiki|!doctype|html|head|body)")
_ONE_JSON_VALUE = re.compile(r'\s*(\[\s*[{"]|\{\s*\n\s*")')
_PATH = re.compile(r"\S*/\S*\.(gz|bz2|xz|zst|zip|tar|parquet|arrow|jsonl?|txt|csv|tsv|warc|wet)")


def detect_format(file: InputFile) -> Format:
    """The format that the user named, or else the first that recognizes the file."""
    named = file.settings.format
    if named == "counts":
        raise UnreadableError(f"{file.name} is not a folder written by `paramorph count`; leave out --format.")
    for name, format in _BINARY.items():
        if named == name or (named == "auto" and format.recognizes(file)):
            return format
    _refuse_binary(file)
    if named == "auto":
        _refuse_what_is_no_corpus(file)
        found = next(format for format in _TEXTUAL.values() if format.recognizes(file))
    elif named in ("csv", "wordlist"):
        has_header = named == "csv" and csv.recognizes(file)
        found = wordlist if not has_header and wordlist.recognizes(file) else text
    else:
        return _TEXTUAL[named]
    if file.settings.symbols == PHONES and found in (wordlist, text) and not wordlist.has_given_columns(file):
        return pronunciations
    # A table that fits no layout is asked for the names of its columns.
    return csv if found is text and wordlist.is_tabular(file) and csv.has_rows(file) else found


def can_be_split(file: InputFile, format: Format) -> bool:
    """Whether several tasks can each read a span of the file."""
    is_plain_utf8 = file.encoding in ("utf-8", "utf-8-sig")
    return not file.is_compressed and (format is parquet or (format in (text, jsonl) and is_plain_utf8))


def _refuse_binary(file: InputFile) -> None:
    if 100 * len(_CONTROLS.findall(file.sample)) > len(file.sample) or file.start.startswith(b"%PDF-"):
        remedy = "extract its text, or name its encoding, as --encoding utf-16-le"
        raise UnreadableError(f"{file.name} is a binary file; {remedy}.")


def _refuse_what_is_no_corpus(file: InputFile) -> None:
    if _MARKUP.match(file.sample):
        raise UnreadableError(f"{file.name} is HTML or XML; its text must be extracted first.")
    if _ONE_JSON_VALUE.match(file.sample) and file.extension != "txt":
        raise UnreadableError(f"{file.name} is one JSON value; write it as JSON Lines, a record on each line.")
    if file.sample_rows and all(_PATH.fullmatch(row.strip()) for row in file.sample_rows):
        raise UnreadableError(f"{file.name} lists files, and holds no text; give the files that it lists as the input.")

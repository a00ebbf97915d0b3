"""Telling a file's format from its name and its first lines."""

from collections.abc import Iterator
from typing import Protocol

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import (
    arrow,
    chat,
    conllu,
    csv,
    elan_export,
    gutenberg,
    hunspell,
    json,
    jsonl,
    ngrams,
    parquet,
    pronunciations,
    subtitles,
    text,
    textgrid,
    toolbox,
    unimorph,
    usfm,
    vertical,
    wet,
    wikiextractor,
    wordlist,
    xml,
)
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.refusals import refuse_a_pointer, refuse_binary, refuse_what_is_no_corpus
from paramorph_spark.text.symbols import PHONES


class Format(Protocol):
    """A module of `inputs.formats`."""

    def recognizes(self, file: InputFile) -> bool: ...

    def read(self, file: InputFile) -> Iterator[Records]: ...


_BINARY: dict[str, Format] = {"parquet": parquet, "arrow": arrow}
_TEXTUAL: dict[str, Format] = {
    "xml": xml,
    "wet": wet,
    "json": json,
    "jsonl": jsonl,
    "conllu": conllu,
    "subtitles": subtitles,
    "usfm": usfm,
    "toolbox": toolbox,
    "chat": chat,
    "textgrid": textgrid,
    "gutenberg": gutenberg,
    "elan-export": elan_export,
    "csv": csv,
    "pronunciations": pronunciations,
    "hunspell": hunspell,
    "unimorph": unimorph,
    "ngrams": ngrams,
    "vertical": vertical,
    "wikiextractor": wikiextractor,
    "wordlist": wordlist,
    "text": text,
}
"""In the order in which they are tried."""


def detect_format(file: InputFile) -> Format:
    """The format that the user named, or else the first that recognizes the file."""
    named = file.settings.format
    if named == "counts":
        raise UnreadableError(f"{file.name} is not a folder written by `paramorph count`; leave out --format.")
    refuse_a_pointer(file)
    for name, format in _BINARY.items():
        if named == name or (named == "auto" and format.recognizes(file)):
            return format
    refuse_binary(file)
    if named == "auto":
        found = next(format for format in _TEXTUAL.values() if format.recognizes(file))
        if found not in (xml, vertical):
            refuse_what_is_no_corpus(file)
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

"""Files that hold no text that we can read. Each is refused by what it is."""

import re

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import xml
from paramorph_spark.inputs.paths import is_media
from paramorph_spark.text.code_pages import wide_encoding

_CONTROLS = re.compile("[\x00-\x08\x0e-\x14\x16-\x19]")
"""U+0015 is left out, since CHAT's links to a recording stand between two."""
_MARKUP = re.compile(r"(?i)\s*<(\?xml|mediawiki|!doctype|html|head|body)")
_PATH = re.compile(r"\S*/\S*\.(gz|bz2|xz|zst|zip|tar|parquet|arrow|jsonl?|txt|csv|tsv|warc|wet)")
_POINTERS = {
    "version https://git-lfs.": "a Git LFS pointer, and not the file itself; run `git lfs pull` first",
    "/annex/objects/": "a git-annex pointer, and not the file itself; run `git annex get` first",
}


def refuse_a_pointer(file: InputFile) -> None:
    for start, what in _POINTERS.items():
        if file.sample.startswith(start):
            raise UnreadableError(f"{file.name} is {what}.")


def refuse_binary(file: InputFile) -> None:
    if file.start.startswith(b"%PDF-"):
        raise UnreadableError(f"{file.name} is a binary file, a PDF; extract its text first.")
    if 100 * len(_CONTROLS.findall(file.sample)) <= len(file.sample):
        return
    if is_media(file.name):
        raise UnreadableError(f"{file.name} is a recording or a picture; give its transcript.")
    if encoding := wide_encoding(file.start):
        raise UnreadableError(f"{file.name} is not in UTF-8, and has no byte-order mark; pass --encoding {encoding}.")
    raise UnreadableError(f"{file.name} is a binary file; extract its text first.")


def refuse_what_is_no_corpus(file: InputFile) -> None:
    if _MARKUP.match(file.sample):
        raise UnreadableError(f"{file.name} is HTML, or XML but none of {xml.NAMES}; its text must be extracted first.")
    if file.sample.lstrip().startswith("{\\rtf"):
        raise UnreadableError(f"{file.name} is RTF, a word processor's format; save it as plain text.")
    if file.sample_rows and all(_PATH.fullmatch(row.strip()) for row in file.sample_rows):
        raise UnreadableError(f"{file.name} lists files, and holds no text; give the files that it lists as the input.")

"""Hunspell's dictionaries: the words, without their flags. The `.aff` file's rules are not applied."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched
from paramorph_spark.text.decoding import choose_encoding

_SIZE_LINE = re.compile(r"\s*\d+\s*(#.*)?").fullmatch
_WITH_FLAGS = re.compile(r"[^\s/]+/\S+(\s.*)?").fullmatch
_ENTRY = re.compile(r"(?P<word>(?:\\/|[^/\t ]| ++(?![a-z]{2}:|#))*+)(?:/(?P<flags>\S*))?").match
_KINDS_OF_FLAG = {"long": "..", "num": r"\d+"}
_NO_WORD_ALONE = ("FORBIDDENWORD", "NEEDAFFIX", "PSEUDOROOT", "ONLYINCOMPOUND")


def recognizes(file: InputFile) -> bool:
    first, *entries = file.sample_rows or [""]
    flagged = sum(bool(_WITH_FLAGS(entry)) for entry in entries)
    if _SIZE_LINE(first):
        return file.extension == "dic" or 4 * flagged > len(entries)
    return file.extension == "dic" and 4 * flagged > len(entries)


def read(file: InputFile) -> Iterator[Records]:
    content = file.read_sibling("aff") or b""
    if declared := re.search(rb"(?m)(?:^|\r|\xbf)SET[ \t]+([\w-]+)", content):
        file.declare_encoding(declared[1].decode())
    rules = _Rules(content.decode(choose_encoding(content, file.encoding.removesuffix("-sig")), "replace"))
    file.announce("Hunspell dictionary")
    # A line that starts with a space, a tab or # is a comment.
    entries = (_ENTRY(line) for line in file.lines() if line[:1] not in " \t#" and not _SIZE_LINE(line))
    return batched(Record(entry["word"], 1) for entry in entries if entry and rules.is_a_word(entry["flags"] or ""))


class _Rules:
    """What the `.aff` file says of flags."""

    def __init__(self, text: str) -> None:
        lines = [line.split()[:2] for line in text.splitlines() if len(line.split()) > 1]
        self._flag = re.compile(_KINDS_OF_FLAG.get(dict(lines).get("FLAG", ""), "."))
        self._of_no_words = {flag for name, flag in lines if name in _NO_WORD_ALONE}
        # The first such line gives their number, so the others are numbered from 1.
        self._aliases = {str(number): flags for number, flags in enumerate(f for name, f in lines if name == "AF")}

    def is_a_word(self, flags: str) -> bool:
        return self._of_no_words.isdisjoint(self._flag.findall(self._aliases.get(flags, flags)))

"""USFM, in which Bibles are translated. A verse or a heading is a document."""

import re
from collections import defaultdict
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, all_named, read_tiers

_TEXT, _NOTES, _REFERENCES, _ABOUT = map(Tier, ("text", "notes", "references", "header"))
_ASIDES = {
    **dict.fromkeys(("f", "fe", "ef"), _NOTES),
    **dict.fromkeys(("x", "ex", "rq", "ior", "ca", "va", "vp", "fig", "cat", "fm", "ndx", "pro"), _REFERENCES),
}
"""Each lasts until its own closing marker, and may stand inside a word."""
_PARAGRAPHS_OF_NO_TEXT = {
    **dict.fromkeys(("id", "ide", "usfm", "sts", "rem", "restore", "h", "toc", "toca", "periph"), _ABOUT),
    **dict.fromkeys(("r", "mr", "sr", "cl", "cp"), _REFERENCES),
}
_PARAGRAPH = re.compile(
    "c|v|p[a-z]{0,2}|m|mi|mte?|ms|q[acdmr]?|s|sp|sd|d|b|nb|l[hif]|lim|lit|cd|cls|t[chr]r?|tcc|thc"
    "|i(mte?|s|p[iqr]?|m[iq]?|q|b|li|ot?|ex?)"
).fullmatch
_STYLES_LIKE_PARAGRAPHS = ("pn", "png", "pro")
_MARKER = re.compile(r"\\\+?(?P<name>[a-z]*)[a-z\d]*(?P<milestone>-[a-z\d-]*)?(?:(?P<closes>\*)|[ \t]?)")
_NUMBER_OR_CALLER = re.compile(r"(\\(?:[cv]|f|fe|ef|x|ex))[ \t]++[^\s\\]++")
_ATTRIBUTES = re.compile(r'\|[ \t]*+[\w-]++="[^\\]*+|\|[^\\|]*+(?=\\\+?(?:w[agh]?|rb|xt|jmp|ref)?\*)')
_MOST_PARTS = 10_000
"""A verse has fewer. Text that has no markers is handed on at this many lines."""
_START = re.compile(r"\s*\\id +[A-Z\d]{3}\b", re.IGNORECASE).match
_VERSE = re.compile(r"\\v \d").search
_TOOLBOX_TEXT = re.compile(r"(?m)^\\(tx|t|lx|_sh|ref) ").search
_DECLARED_ENCODING = re.compile(r"(?m)^\\ide +(?:CP-?(?=\d))?([\w-]+)", re.IGNORECASE).search


def recognizes(file: InputFile) -> bool:
    sample = file.sample.replace("\r", "\n")
    is_marked = _START(sample) or (sample.lstrip().startswith("\\") and _VERSE(sample))
    return file.extension == "usfm" or (bool(is_marked) and not _TOOLBOX_TEXT(sample))


def read(file: InputFile) -> Iterator[Records]:
    if declared := _DECLARED_ENCODING("\n".join(file.sample_lines)):
        file.declare_encoding(declared[1])
    return read_tiers(file, "USFM", _annotations(file), all_named(_TEXT.name))


def _annotations(file: InputFile) -> Iterator[Annotation]:
    texts: defaultdict[Tier, list[str]] = defaultdict(list)
    paragraph, aside = _TEXT, ""
    for line in file.lines():
        line = _NUMBER_OR_CALLER.sub(r"\1 ", _ATTRIBUTES.sub("", line)) + "\n"
        place = 0
        for marker in _MARKER.finditer(line):
            texts[_ASIDES.get(aside, paragraph)].append(line[place : marker.start()])
            name, place = marker["name"], marker.end()
            if marker["closes"] or marker["milestone"]:
                aside = "" if name == aside else aside
            elif name in _ASIDES and not aside:
                aside = name
                texts[_ASIDES[aside]].append(" ")
            elif name in _PARAGRAPHS_OF_NO_TEXT or (_PARAGRAPH(name) and name not in _STYLES_LIKE_PARAGRAPHS):
                yield from _taken(texts)
                paragraph, aside = _PARAGRAPHS_OF_NO_TEXT.get(name, _TEXT), ""
        texts[_ASIDES.get(aside, paragraph)].append(line[place:])
        if sum(map(len, texts.values())) > _MOST_PARTS:
            yield from _taken(texts)
    yield from _taken(texts)


def _taken(texts: dict[Tier, list[str]]) -> list[Annotation]:
    """A tilde is a space that does not break."""
    joined = {tier: "".join(parts).replace("~", " ").strip() for tier, parts in texts.items()}
    texts.clear()
    return [Annotation(tier, text) for tier, text in joined.items() if text]

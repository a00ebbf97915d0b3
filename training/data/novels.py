"""Running text from collections of novels, a paragraph a line."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from xml.etree import ElementTree

from training.data.lines import join_lines, one_line

_MOST_BYTES = 36_000_000
"""Of one language, so that the languages weigh alike."""
_TEI = "{http://www.tei-c.org/ns/1.0}"
_PARAGRAPH_TAGS = {f"{_TEI}p", f"{_TEI}head", f"{_TEI}l"}
"""A paragraph, a heading and a line of verse."""


def from_tei(paths: list[Path]) -> bytes:
    """The bodies of ELTeC's novels, without their headers, title pages and notes."""
    bodies = (body for path in paths for body in ElementTree.parse(path).iter(f"{_TEI}body"))
    return _up_to_limit(paragraph for body in bodies for paragraph in _paragraphs(body))


def from_plain_text(paths: list[Path]) -> bytes:
    """RusLit's prose. Some works are there twice, alone and in a collection, so a repeated line is dropped."""
    lines = (one_line(line) for path in paths for line in _russian_text(path).splitlines())
    return _up_to_limit(dict.fromkeys(lines))


def _paragraphs(element: ElementTree.Element) -> Iterator[str]:
    if element.tag in _PARAGRAPH_TAGS:
        yield one_line("".join(element.itertext()))
    else:
        for child in element:
            yield from _paragraphs(child)


def _russian_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        return path.read_text(encoding="windows-1251")


def _up_to_limit(paragraphs: Iterable[str]) -> bytes:
    kept, size = [], 0
    for paragraph in filter(None, paragraphs):
        size += len(paragraph.encode()) + len("\n")
        if size > _MOST_BYTES:
            break
        kept.append(paragraph)
    return join_lines(kept)

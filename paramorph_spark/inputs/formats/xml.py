"""ELAN, FLEx, LIFT, TEI and TMX. The file is streamed, no entity of its own is expanded, and nothing is fetched."""

import re
from collections import ChainMap, defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.parsers import expat

from paramorph_spark.errors import DamageError, UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats.xml_dialects import DIALECTS, Dialect
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, read_tiers
from paramorph_spark.text.decoding import MAX_LINE

DEEPEST_ELEMENT = 200
NAMES = ", ".join(dialect.name for dialect in DIALECTS)
_DECLARED_ENCODING = re.compile(r"""\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)""")
_TAG = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]++:)?+([\w.-]++)", re.DOTALL)
_WRAPPERS = ("form",)
"""LIFT puts this between a text and the element that says what it is."""
_LINE_ENDS = ("lb", "pb", "cb")
_NO_BREAK = "\0"
"""Marks a line end inside a word. No XML can hold this sign."""


def recognizes(file: InputFile) -> bool:
    return _dialect(file) is not None


def read(file: InputFile) -> Iterator[Records]:
    if not (dialect := _dialect(file)):
        raise UnreadableError(f"{file.name} is none of {NAMES}; its text must be extracted first.")
    if declared := _DECLARED_ENCODING.match(file.sample):
        file.declare_encoding(declared[1])
    annotations, count = _Parser(file, dialect).annotations(), 1 if dialect.is_a_list else None
    return read_tiers(file, dialect.name, annotations, dialect.usual, count=count, is_split=dialect.is_split)


def _dialect(file: InputFile) -> Dialect | None:
    if not file.sample.lstrip().startswith("<"):
        return None
    tags = " ".join(filter(None, _TAG.findall(file.sample)))
    return next((dialect for dialect in DIALECTS if re.match(f"(?:{dialect.start})(?!\\S)", tags)), None)


class _Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    text: list[str] | None
    """Where its text is gathered, if it is read."""


class _Parser:
    def __init__(self, file: InputFile, dialect: Dialect) -> None:
        self._file, self._dialect = file, dialect
        self._documents, self._spaced, self._left_out = (
            set(names.split()) for names in (dialect.documents, dialect.spaced, dialect.left_out)
        )
        self._open = [_Element("", {}, None)]
        self._texts: dict[tuple[Tier, str | None], list[str]] = {}
        """Those of the document so far, by their tiers and languages."""
        self._held_letters = 0
        self._finished: list[Annotation] = []
        # The file has been decoded, whatever its declaration says.
        self._expat = expat.ParserCreate("utf-8")
        self._expat.buffer_text = self._expat.specified_attributes = True
        self._expat.StartElementHandler, self._expat.EndElementHandler = self._start, self._end
        self._expat.CharacterDataHandler, self._expat.EntityDeclHandler = self._gather, self._refuse_entity
        # An entity of a DTD that was not fetched, such as &eacute;, is repaired while counting.
        self._expat.SkippedEntityHandler = lambda name, _: self._gather(f"&{name};")

    def annotations(self) -> Iterator[Annotation]:
        """Those that come before any damage are given before its error."""
        fed = 0
        try:
            for block in self._file.text_blocks():
                block = block if fed else block.lstrip()
                self._expat.Parse(block, False)
                fed += len(block)
                if max(fed - self._expat.CurrentByteIndex, self._held_letters) > MAX_LINE:
                    raise DamageError(f"{self._file.name} has a tag or a paragraph of over {MAX_LINE >> 20} MB")
                yield from self._finished
                self._finished.clear()
            self._expat.Parse(b"", True)
        except expat.ExpatError as error:
            yield from self._finished
            where, cause = self._file.line(error.lineno), expat.ErrorString(error.code)
            raise DamageError(f"{where} is cut off or damaged XML ({cause})") from None
        self._end_document()
        yield from self._finished

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._open) > DEEPEST_ELEMENT:
            raise UnreadableError(f"{self._file.name} nests over {DEEPEST_ELEMENT} elements deep; flatten it first.")
        name, outer = name.rpartition(":")[2], self._open[-1]
        self._pass_edge(name, attributes)
        if name in self._dialect.tiers:
            text: list[str] | None = self._texts.setdefault(self._tier_and_language(name, attributes), [])
        else:
            text = None if name in self._left_out or f"{outer.name}/{name}" in self._left_out else outer.text
        self._open.append(_Element(name, attributes, text))

    def _end(self, _: str) -> None:
        element = self._open.pop()
        if element.name in self._dialect.tiers and element.text is not None:
            element.text.append(" ")
        self._pass_edge(element.name, element.attributes)

    def _pass_edge(self, name: str, attributes: dict[str, str]) -> None:
        if name in self._documents:
            self._end_document(self._open[-1].text)
        elif name in self._spaced:
            space = "\n" if name in _LINE_ENDS else " "
            self._gather(_NO_BREAK if attributes.get("break") == "no" else space)

    def _gather(self, text: str) -> None:
        if (gathered := self._open[-1].text) is not None:
            gathered.append(text)
            self._held_letters += len(text)

    def _end_document(self, innermost: list[str] | None = None) -> None:
        """A paragraph inside a note does not end the one that the note interrupts."""
        in_use = [element.text for element in self._open] if self._texts else []
        for key, parts in list(self._texts.items()):
            is_open = any(parts is text for text in in_use)
            if is_open and parts is not innermost:
                continue
            if text := _joined(parts):
                self._finished.append(Annotation(key[0], text, key[1]))
            self._held_letters = max(0, self._held_letters - sum(map(len, parts)))
            parts.clear()
            if not is_open:
                del self._texts[key]

    def _tier_and_language(self, name: str, attributes: dict[str, str]) -> tuple[Tier, str | None]:
        holder = next(element.name for element in reversed(self._open) if element.name not in _WRAPPERS)
        outer = (element.attributes for element in reversed(self._open))
        fields = ChainMap({"holder": holder}, attributes, *outer, defaultdict(str))
        tier = Tier(*(template.format_map(fields) for template in self._dialect.tiers[name]))
        return tier, (fields["xml:lang"] or fields["lang"]) if self._dialect.has_languages else None

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise UnreadableError(
            f"{self._file.name} declares the entity {name[:40]}, and none is expanded; if you trust the file, "
            "write it out with `xmllint --noent --dropdtd`."
        )


def _joined(parts: list[str]) -> str:
    """A line end is one, however the file is indented, so that a word that is hyphenated there can be joined."""
    first, *after_breaks = "".join(parts).split(_NO_BREAK)
    text = "".join(part.strip().removesuffix("-") for part in [first, *after_breaks]) if after_breaks else first
    return "\n".join(filter(None, map(str.strip, text.split("\n"))))

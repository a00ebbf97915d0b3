"""CHAT, the transcripts of CHILDES and TalkBank. An utterance is a document, and each speaker has a tier."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.fields import marked_fields
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, all_named, read_tiers

_START = re.compile(r"\s*@(UTF8|Begin|Font:|Languages:|Participants:)").match
_FIELD = re.compile(r"(?P<marker>[*%][^\s:]++(?=:)|@):?(?P<content>.*)")
_NOT_SPOKEN_WORDS = re.compile(
    r"""
    \x15[^\x15]*+\x15 | \[[^][]*+\]                   # a link to the recording; a code or a comment
    | (?<![^\s<])[&0+][^\s>]*+                        # a noise or a fragment; a word left out; the end of an utterance
    | (?<![^\s<])(?:xxx|yyy|www)(?!\w)                # speech that was not made out
    | [@$][^\s>]*+                                    # what kind of word it is: gato@s:spa
    | \([\d:.]++\)                                    # a pause
    """,
    re.VERBOSE,
)
_INSIDE_WORDS = "<>():^ˈˌ↑↓≠⌈⌉⌊⌋°"
"""The scope of a code; sounds left out, as in `(be)cause`; and length, stress, pitch and overlap."""


def recognizes(file: InputFile) -> bool:
    return bool(_START(file.sample))


def read(file: InputFile) -> Iterator[Records]:
    marks = dict.fromkeys(ord(sign) for sign in _INSIDE_WORDS if sign not in (file.settings.letters or ""))
    annotations = (
        Annotation(Tier(marker), _NOT_SPOKEN_WORDS.sub("", text).translate(marks) if marker[0] == "*" else text)
        for marker, text in marked_fields(file, _FIELD)
        if marker != "@"
    )
    return read_tiers(file, "CHAT", annotations, all_named(r"\*.*"))

"""The kinds of XML that are read, as a table of where each keeps its text."""

from collections.abc import Mapping
from typing import NamedTuple

from paramorph_spark.inputs.tiers import Chooser, Tier, all_named, fullest_named, transcriptions


class Dialect(NamedTuple):
    name: str
    start: str
    """A pattern for the first tags, without their namespaces and attributes."""
    tiers: Mapping[str, Tier]
    """For each element that holds text, its tier. An inner one takes its text out of the outer.

    In braces stand attributes of the element or of those around it, and `holder`, the name of the element around it.
    """
    usual: Chooser
    documents: str
    """The elements at whose edges a document ends."""
    spaced: str = ""
    """The other elements whose edges part words."""
    left_out: str = ""
    """The elements whose text is not read. `choice/sic` is one only inside a `choice`."""
    has_languages: bool = False
    is_a_list: bool = False
    is_split: bool = False


_NOBODY = "-"
"""As the speaker of all tiers, it makes a part of a name choose just one."""

DIALECTS = (
    Dialect(
        "ELAN",
        "ANNOTATION_DOCUMENT",
        {"ANNOTATION_VALUE": Tier("{TIER_ID}", "{PARTICIPANT}", "{LINGUISTIC_TYPE_REF}", "{PARENT_REF}")},
        transcriptions,
        documents="ANNOTATION",
    ),
    Dialect(
        "FLEx",
        "document interlinear-text",
        {"item": Tier("{holder}-{type}-{lang}", _NOBODY)},
        fullest_named("(word|phrase)-txt-.*"),
        documents="phrase interlinear-text",
        is_split=True,
    ),
    Dialect(
        "LIFT",
        "lift",
        {"text": Tier("{holder}-{lang}", _NOBODY)},
        fullest_named("lexical-unit-.*"),
        documents="text",
        is_a_list=True,
        is_split=True,
    ),
    Dialect(
        "TEI",
        r"TEI|TEI\.2|teiCorpus",
        {name: Tier(name) for name in ("text", "teiHeader", "note", "speaker")},
        all_named("text"),
        documents="text teiHeader div p ab head l u s sp stage item cell entry opener closer trailer titlePart",
        spaced="w pc tok lb pb cb gap pause quote q bibl label byline dateline salute signed title author",
        left_out=(
            "del fw rdg desc figDesc formula fs spanGrp interpGrp linkGrp listAnnotation binaryObject "
            "choice/sic choice/orig choice/abbr choice/am"
        ),
    ),
    Dialect(
        "TMX",
        "tmx",
        {name: Tier(name) for name in ("seg", "note", "prop")},
        all_named("seg"),
        documents="tuv seg",
        left_out="bpt ept it ph ut",
        has_languages=True,
    ),
)

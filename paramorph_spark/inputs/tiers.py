"""Files that hold several tiers, such as a transcription, its glosses and its translation: choosing the one to read."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched, in_lists
from paramorph_spark.inputs.report import listed

_TRANSCRIPTIONS = (
    *("tx", "txt", "transcription", "transcript", "trs", "orth", "ortho", "orthography", "ort", "text"),
    *("utterance", "sentence", "speech", "phrase", "ipu", "word", "wd"),
)
"""What linguists put in the name of a tier of text, the likeliest first."""
_ANALYSES = (
    *("ref", "id", "segnum", "title", "punct", "note", "nt", "comment", "gesture", "translation", "transl", "free"),
    *("ft", "fte", "lit", "gls", "gloss", "glosse", "ge", "gn", "mb", "morph", "morpheme", "cf", "pos", "ps", "msa"),
    *("phone", "phoneme", "syllable", "tone", "mau", "kan"),
)
_has_a_letter, _has_a_digit = re.compile(r"[^\W\d_]").search, re.compile(r"\d").search


class Tier(NamedTuple):
    name: str
    speaker: str = ""
    kind: str = ""
    """What the tiers of several speakers have in common, where the format says: ELAN's linguistic type."""
    parent: str = ""


class Annotation(NamedTuple):
    tier: Tier
    text: str
    tag: str | None = None


class Choice(NamedTuple):
    tiers: list[Tier]
    is_a_guess: bool = False


Chooser = Callable[[Counter[Tier]], Choice]
"""From the tiers so far, each with its number of tokens, to those that are read unless the user names others."""


def all_named(pattern: str) -> Chooser:
    return lambda sizes: Choice([tier for tier in sizes if re.fullmatch(pattern, tier.name)])


def fullest_named(pattern: str) -> Chooser:
    """For tiers that hold one text in several ways."""
    return lambda sizes: Choice(sorted(all_named(pattern)(sizes).tiers, key=lambda tier: -sizes[tier])[:1])


def transcriptions(sizes: Counter[Tier]) -> Choice:
    """Where users name the tiers: each speaker's transcription, by its name or its kind; and else the first tier."""
    possible = [tier for tier in sizes if sizes[tier] and _labels(tier.name).isdisjoint(_ANALYSES)]
    for field in ("name", "kind"):
        labels = {tier: _labels(getattr(tier, field)) for tier in possible}
        for label in _TRANSCRIPTIONS:
            if named := [tier for tier in possible if label in labels[tier] and labels[tier].isdisjoint(_ANALYSES)]:
                alike = [tier for tier in named if labels[tier] == labels[named[0]]]
                chosen = _one_for_each_speaker(alike)
                return Choice(chosen, is_a_guess=len(chosen) < len(alike) or (field == "kind" and len(chosen) > 1))
    possible = [tier for tier in possible if not tier.parent] or possible
    alike = [tier for tier in possible if tier == possible[0] or (tier.kind and tier.kind == possible[0].kind)]
    return Choice(_one_for_each_speaker(alike), is_a_guess=len(sizes) > 1)


def read_tiers(
    file: InputFile,
    format: str,
    annotations: Iterable[Annotation],
    usual: Chooser,
    *,
    count: int | None = None,
    is_split: bool = False,
    must_have_the_named: bool = True,
) -> Iterator[Records]:
    """Each annotation of the chosen tiers is a document, or with a `count` an entry of a list.

    The first batch that has a tier to read decides, so a large file is never held whole.
    """
    sizes: Counter[Tier] = Counter()
    chosen: dict[Tier, None] = {}
    tags, is_a_guess = set(), False
    for batch in in_lists(annotations, lambda annotation: len(annotation.text)):
        passed_over = set(sizes) if chosen else set()
        for tier, text, _ in batch:
            sizes[tier] += _tokens_in(text)
        choice = Choice(_named_by_the_user(sizes, file.settings.text_column))
        if not choice.tiers and not (file.settings.text_column and must_have_the_named):
            choice = usual(sizes)
        chosen |= dict.fromkeys(tier for tier in choice.tiers if tier not in passed_over)
        is_a_guess |= choice.is_a_guess
        records = [Record(text, count, tag) for tier, text, tag in batch if tier in chosen]
        tags |= {record.tag for record in records}
        yield from batched(records, is_split=is_split)
    _tell(file, format, list(chosen), [tier for tier in sizes if tier not in chosen], is_a_guess)
    if file.language and len(tags) > 1:
        file.doubt(f"all its languages are read as {file.language}; to keep them apart, leave out {file.language}=")


def _tokens_in(text: str) -> int:
    """A number has none, and neither has an id such as `story.012`."""
    tokens = len(text.split())
    return tokens if _has_a_letter(text) and (tokens > 1 or not _has_a_digit(text)) else 0


def _tell(file: InputFile, format: str, chosen: list[Tier], others: list[Tier], is_a_guess: bool) -> None:
    read, rest = (listed(tier.name for tier in tiers) for tiers in (chosen, others))
    flag = file.flag("text_column")
    if others and not chosen:
        missing = file.settings.text_column or "that is known to hold its text"
        raise UnreadableError(f"{file.name} has no tier {missing}; give one of {rest} with {flag}.")
    tiers = f", the tier{'s' * (len(chosen) > 1)} {read}" if chosen else ""
    file.announce(f"{format}{tiers}" + (f" ({flag} also takes {rest})" if others else ""))
    if is_a_guess:
        remedy = f"for others, pass {flag} with their names, between commas"
        file.doubt(f"the tiers' names do not say which hold the text, and it is read from {read}; {remedy}")


def _named_by_the_user(tiers: Collection[Tier], given: str | None) -> list[Tier]:
    """A whole name; or a part of one, as `ft` is of `ft@Ann` and `ft@Bo`."""
    found: list[Tier] = []
    for name in [given, *map(str.strip, given.split(","))] if given else []:
        by_part = re.compile(rf"(?i)(?<![^\W_]){re.escape(name)}(?![^\W_])").search
        exact = [tier for tier in tiers if tier.name == name]
        found += exact or _one_for_each_speaker([tier for tier in tiers if name and by_part(tier.name)])
    return list(dict.fromkeys(found))


def _one_for_each_speaker(tiers: list[Tier]) -> list[Tier]:
    """A speaker's second tier of one kind is the same speech in another spelling."""
    first: dict[str, Tier] = {}
    for tier in tiers:
        first.setdefault(tier.speaker or tier.name.rpartition("@")[2], tier)
    return list(first.values())


def _labels(name: str) -> set[str]:
    """The usual labels among the parts of a name: `Ann_FreeTranslations` has `free` and `translation`."""
    parts = {part.lower() for part in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", name.partition("@")[0])}
    return {*parts, *(part.removesuffix("s") for part in parts)} & {*_TRANSCRIPTIONS, *_ANALYSES}

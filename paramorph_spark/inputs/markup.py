"""Noticing that a file's commonest tokens are its structure: the tags, keys and labels of a format we do not read."""

import re
from collections import Counter

from paramorph_spark.inputs.files import InputFile

_JUDGED_SIGNS = 1 << 14
_LEAST_USES = 3
_NEARLY_ALWAYS = 0.9
_COMMONEST = 10
_LEAST_SHARE = 0.05
_NEVER_COUNTED = re.compile(r'(?:https?://|www\.)[^\s"<>]*|(?m:^<range>)')
_WORD = re.compile(r"[^\W\d_]+")
_BY_A_SIGN = re.compile(
    r"""
    (?<=[/\\<_|=%${\[])[^\W\d_]++ | (?<=\()[A-Z]++(?=\ [(\w])           # word/TAG, \command, <tag, (NP
    | (?<![^\W\d_])[^\W\d_]++(?=[=_>{|]|":)                             # key=value, "key":
    | (?<=[^\t]\t)[^\W\d_]++(?=\t|$)                                    # a column of labels
    """,
    re.VERBOSE,
)
_IN_CAPITALS = re.compile(r"[A-Z](?<=[^\sA-Z] [A-Z])[A-Z]++(?!\w)")
_MANY_CAPITALS = 0.25
"""If this share of the tokens are in capitals and follow one that is not, they are tags: `owls NOUN fly VERB`."""
_KEY = re.compile(r'(?m)^[ \t>*#@-]*+([^\W\d_]++)(?=\d*+(?:\t| *+[:=]| ++"))')
"""The first word of a line, before a value: `msgid "…"`, `title: …`."""
_has_a_sign = re.compile(r"[/\\<>_|=%${\[(\t]|\":").search
_NAMED_KINDS = {
    "gettext messages": re.compile(r'(?m)^msgid "'),
    "fastText's training data": re.compile("(?m)^__label__"),
    "an Android word list": re.compile("(?m)^ word=.*,f="),
    "LaTeX": re.compile(r"(?m)^\\(documentclass|begin\{)"),
    "Markdown": re.compile(r"(?m)\A---\n\w+:|^```|\]\([\w./:-]+[./][^\s()]+\)"),
    "wiki markup": re.compile(r"\[\[[^][\n]+\|[^][\n]+\]\]|(?m:^\{\{\w)"),
    "HTML or XML": re.compile(r"</[a-zA-Z][\w:-]*>"),
}
_EXTENSIONS = {"md": "Markdown", "markdown": "Markdown", "tex": "LaTeX", "wiki": "wiki markup"}
"""These have much text and little markup, so it is enough that a file with such a name has any."""


def warn_of_markup(file: InputFile, format: str) -> None:
    """`format` is the one that the file is read in. A user who names it is not warned."""
    text = file.sample[:_JUDGED_SIGNS].replace("\r\n", "\n").replace("\r", "\n")
    markers, expected = structural_words(text), _EXTENSIONS.get(file.extension)
    if not markers and not (expected and _NAMED_KINDS[expected].search(text)):
        return
    kinds = (kind for kind, pattern in _NAMED_KINDS.items() if pattern.search(text))
    kind = next(kinds, "text with tags or keys") if markers and not expected else expected
    examples = f", such as {', '.join(sorted(markers))}," if markers else ""
    file.doubt(
        f"this looks like {kind}, and its markup{examples} is counted as words; extract its text first, "
        f"or pass --format {format} if those are words"
    )


def structural_words(text: str) -> list[str]:
    """The commonest words that nearly always stand by a sign of markup, if they are a fair share of the tokens."""
    text = _NEVER_COUNTED.sub(" ", text)
    places = {found.start(1): found[1] for found in _KEY.finditer(text)}
    for line in re.finditer(".+", text):
        if _has_a_sign(line[0]):
            places |= {found.start(): found[0] for found in _BY_A_SIGN.finditer(text, *line.span())}
    capitals = {found.start(): found[0] for found in _IN_CAPITALS.finditer(text)}
    if len(capitals) > _MANY_CAPITALS * len(text.split()):
        places |= capitals
    marked = Counter(places.values())
    if max(marked.values(), default=0) < _LEAST_USES:
        return []
    words = Counter(_WORD.findall(text))
    markers = {word for word, uses in marked.items() if uses >= max(_LEAST_USES, _NEARLY_ALWAYS * words[word])}
    # Editors put single letters in brackets.
    markers = {word for word in markers if word.isascii() or len(word) > 1}
    if sum(words[word] for word in markers) < _LEAST_SHARE * words.total():
        return []
    return [word for word, _ in words.most_common(_COMMONEST) if word in markers][:3]

"""WikiExtractor's output: articles between `<doc>` and `</doc>`. An article is a document."""

import itertools
import re
from collections.abc import Iterator

from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Record, Records, batched

_START = re.compile(r"\s*<doc [^<>]*\bid=")
_ARTICLE_EDGE = re.compile(r"\s*(<doc .*>|</doc>)\s*").fullmatch
_LEFT_OVER_MARKUP = re.compile(
    r"</?[a-z][^<>\n]{0,500}>|&lt;/?[a-z][^\n]{0,500}?&gt;|__[A-Z]+__"
    # It puts these in the place of formulas and of code.
    r"|(?:formula|codice)_\d+"
)


def recognizes(file: InputFile) -> bool:
    return bool(_START.match(file.sample))


def read(file: InputFile) -> Iterator[Records]:
    file.announce("WikiExtractor output")
    runs = itertools.groupby(file.lines(), lambda line: bool(_ARTICLE_EDGE(line)))
    articles = ("\n".join(lines) for is_edge, lines in runs if not is_edge)
    return batched(Record(_LEFT_OVER_MARKUP.sub(_replacement, article)) for article in articles)


def _replacement(markup: re.Match[str]) -> str:
    """A link may end inside a word, as in `<a href="Kot">kot</a>ami`. Other tags part words."""
    return "" if re.match(r"(<|&lt;)/?[abi]\b", markup[0]) else " "

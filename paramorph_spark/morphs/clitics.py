"""A word as its host and its clitics: `l'homme` is `l'` and `homme`."""

import re
from typing import NamedTuple

from paramorph_spark.lexemes.clitics import Clitics
from paramorph_spark.model.analysis import CLITIC

_HALF_SPACE = "\u200c"
"""Persian writes affixes with it, and those belong in the inflection tables."""
_LEADING = re.compile(r"[^'’:-]*['’:-]|.+", re.DOTALL)
_TRAILING = re.compile(r".[^'’:-]*", re.DOTALL)


class Hosted(NamedTuple):
    """What stands on each side of the host keeps its apostrophe, and may be empty."""

    before: str
    host: str
    after: str

    @classmethod
    def of(cls, word: str, clitics: Clitics) -> "Hosted":
        """A doubled word, such as `kupu-kupu`, has no clitic."""
        host = clitics.host(word)
        if host == word or f"{host}-{host}" in word:
            return cls("", word, "")
        # The host's letters may occur in a clitic too, as `el` does in `dell'el`.
        found = re.search(rf"(?<![^\W_]){re.escape(host)}(?![^\W_])", word)
        start = found.start() if found else word.index(host)
        end = start + len(host)
        start = 0 if word[:start].endswith(_HALF_SPACE) else start
        end = len(word) if word[end:].startswith(_HALF_SPACE) else end
        return cls(word[:start], word[start:end], word[end:])

    def around(self, morphs: list[str], kinds: list[str]) -> tuple[list[str], list[str]]:
        """The morphs and kinds of the whole word, from those of its host."""
        leading, trailing = _LEADING.findall(self.before), _TRAILING.findall(self.after)
        return [*leading, *morphs, *trailing], [*[CLITIC] * len(leading), *kinds, *[CLITIC] * len(trailing)]

"""What counting found in one language."""

from __future__ import annotations

import dataclasses
from collections import Counter
from dataclasses import dataclass, field


@dataclass
class Figures:
    """Each task makes its own, and they are merged."""

    tokens: int = 0
    """The sum of the counts."""
    kept: int = 0
    """The tokens that were words. Under `--count-by documents` they are more than the sum of the counts."""
    dropped: Counter[str] = field(default_factory=Counter)
    digits_in_words: Counter[str] = field(default_factory=Counter)
    """How often each digit touched a letter, in the tokens that were dropped for it."""
    mended: int = 0
    scripts: Counter[str] = field(default_factory=Counter)
    """The tokens in each."""
    unsplit_phrases: int = 0
    """The long tokens in a script that has no spaces between words."""
    word_breaker: str = ""
    has_running_text: bool = False
    running_words: int = 0
    """Those of the kept tokens that stood in running text."""
    case_folded: bool = False
    dropped_before: Counter[str] = field(default_factory=Counter)
    """By the runs that wrote the counts folders among the input."""
    cautions_before: set[str] = field(default_factory=set)

    def merge(self, other: Figures) -> None:
        for name in (each.name for each in dataclasses.fields(self)):
            ours, theirs = getattr(self, name), getattr(other, name)
            if isinstance(ours, bool | str):
                setattr(self, name, max(ours, theirs))
            else:
                setattr(self, name, ours | theirs if isinstance(ours, set) else ours + theirs)

"""A pattern says how a form is spelled from its root: what goes before it, what changes in it, and what goes after."""

from __future__ import annotations

from typing import NamedTuple

COPY = "\0"
"""In an ending, the root's last letter again (`stop+ped`). In a prefix, one of its first letters (`su+sulat`)."""
COPY_SIGN = "~"
"""How it is shown."""
ANYWHERE = 1 << 20
"""As the place of a change: wherever the old letters last stand."""
WHOLE = ANYWHERE + 1
"""As the place of a change: all of the root."""
_SKIPS = ((1, 1), (0, 1), (1, 0), (1, 2), (2, 1), (0, 2), (2, 2), (2, 0))
"""The letters of the root and of the form that one change may cover, the likeliest first."""
_LONGEST_COPY = 3


class Change(NamedTuple):
    old: str
    new: str
    place: int
    """The root's letters before `old`; or, below zero, -1 less the letters after it; or `ANYWHERE`."""

    def start_in(self, root: str) -> int:
        """Where the change begins, or -1 if it cannot be made."""
        if self.place == WHOLE:
            return 0 if root == self.old else -1
        if self.place == ANYWHERE:
            return root.rfind(self.old)
        start = self.place if self.place >= 0 else len(root) + self.place + 1 - len(self.old)
        return start if start >= 0 and root.startswith(self.old, start) else -1

    def __str__(self) -> str:
        return f"{self.old}>{self.new or 'ε'}" if self.old else f"-{self.new}-"


class Pattern(NamedTuple):
    prefix: str
    changes: tuple[Change, ...]
    ending: str

    @property
    def is_plain(self) -> bool:
        """Whether it only puts fixed letters around the root, so that it suits any root."""
        return not self.changes and COPY not in self.prefix and COPY not in self.ending

    @property
    def letters(self) -> int:
        return len(self.prefix) + len(self.ending)

    @property
    def replaces_root(self) -> bool:
        return bool(self.changes) and self.changes[0].place == WHOLE

    @property
    def undoubled(self) -> Pattern:
        """`-ed` for the `-~ed` of `stopped`."""
        return self._replace(ending=self.ending.removeprefix(COPY))

    def spell(self, root: str) -> str | None:
        """The form, or None if the root lacks the letters that should change."""
        prefix, changes, ending = self
        if COPY in prefix:
            prefix = prefix.rstrip(COPY) + root[: prefix.count(COPY)]
        if COPY in ending:
            ending = root[-1] + ending[1:]
        spelled, done = prefix, 0
        for change in changes:
            if (start := change.start_in(root)) < done:
                return None
            spelled, done = spelled + root[done:start] + change.new, start + len(change.old)
        return spelled + root[done:] + ending

    def roots_of(self, form: str) -> list[str]:
        """Each root from which the pattern spells the form."""
        start, end = len(self.prefix), len(form) - len(self.ending)
        if end <= start or not (form.startswith(self.prefix.rstrip(COPY)) and form.endswith(self.ending.lstrip(COPY))):
            return []
        roots = [form[start:end]]
        for old, new, _ in self.changes:
            places = [(root, at) for root in roots for at in range(len(root) + 1) if root.startswith(new, at)]
            roots = [root[:at] + old + root[at + len(new) :] for root, at in places]
        return [root for root in dict.fromkeys(roots) if root and self.spell(root) == form]

    def with_copies(self, root: str) -> Pattern:
        """The same spelling, with `COPY` for letters that repeat the root's."""
        prefix, changes, ending = self
        for length in range(min(_LONGEST_COPY, len(prefix), len(root)), 1, -1):
            if prefix.endswith(root[:length]):
                return Pattern(prefix[:-length] + COPY * length, changes, ending)
        return Pattern(prefix, changes, COPY + ending[1:]) if ending[:1] == root[-1] and not changes else self

    def __str__(self) -> str:
        """As in `-ed`, `ku-`, `ge…t`, `-um-`, `a>ä -er` and `ε`. A `~` is a repeated letter of the root."""
        prefix, ending = self.prefix.replace(COPY, COPY_SIGN), self.ending.replace(COPY, COPY_SIGN)
        around = f"{prefix}…{ending}" if prefix and ending else f"{prefix}-" if prefix else ending and f"-{ending}"
        return " ".join(filter(None, [*map(str, self.changes), around])) or "ε"


def pattern_of(root: str, form: str) -> Pattern:
    """The pattern that spells the form from the root. At worst it replaces the whole root, as for `went`."""
    if (start := form.find(root)) >= 0:
        return Pattern(form[:start], (), form[start + len(root) :])
    best, pattern = 0.0, Pattern("", (Change(root, "", WHOLE),), form)
    for start in range(len(form) - 1):
        if start == 0 or form[start] == root[0] or form.startswith(root[1:3], start + 1):
            kept, changes, end = _walk(root, form, start)
            if (merit := kept - len(changes) / 2 - (start > 0) / 4) > best:
                best, pattern = merit, Pattern(form[:start], changes, form[end:])
    return pattern


def _walk(root: str, form: str, start: int) -> tuple[int, tuple[Change, ...], int]:
    """Follow the root through the form: the letters that are kept, the changes, and where the ending begins."""
    in_root, in_form, kept, changes = 0, start, 0, list[Change]()
    while in_root < len(root):
        if root[in_root] == form[in_form : in_form + 1]:
            in_root, in_form, kept = in_root + 1, in_form + 1, kept + 1
            continue
        for old, new in _SKIPS:
            if in_root + old < len(root) and root[in_root + old] == form[in_form + new : in_form + new + 1]:
                changes.append(_change(root, in_root, old, form[in_form : in_form + new], in_root if changes else 1))
                in_root, in_form = in_root + old, in_form + new
                break
        else:
            return kept, (*changes, Change(root[in_root:], "", -1)), in_form
    return kept, tuple(changes), in_form


def _change(root: str, start: int, length: int, new: str, earliest: int) -> Change:
    """Its place is told in the way that suits most other roots: `sumulat` is `s-um-ulat`, and not `su-mu-lat`."""
    while not length and start > earliest and root[start - 1] == new[-1]:
        start, new = start - 1, new[-1] + new[:-1]
    old, after = root[start : start + length], len(root) - start - length
    if old and start and root.rfind(old) == start:
        return Change(old, new, ANYWHERE)
    return Change(old, new, start if start < after else -1 - after)

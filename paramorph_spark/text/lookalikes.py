"""Putting a word that mixes Latin and Cyrillic look-alikes back into one script: `cпит` with a Latin c is `спит`."""

import regex

from paramorph_spark.text.writing_systems import LookAlikes

is_latin = regex.compile(r"[\p{Latin}1]").search
"""The digit 1 is typed for a letter too."""
is_cyrillic = regex.compile(r"\p{Cyrillic}").search
_LETTERS = regex.compile(r"[\p{L}\p{M}]+")


class OneScript:
    """One language's rows of look-alikes, compiled."""

    def __init__(self, facts: list[LookAlikes]) -> None:
        self.in_context = [(fact.typed, fact.stored) for fact in facts if fact.is_a_pattern]
        pairs = [(fact.typed, fact.stored) for fact in facts if not fact.is_a_pattern]
        self.to_cyrillic = dict(reversed(pairs))
        self.to_latin = {cyrillic: latin for latin, cyrillic in reversed(pairs) if len(cyrillic) == 1}
        self._tables = [str.maketrans(self.to_cyrillic), str.maketrans(self.to_latin)]

    def respell(self, token: str) -> str:
        if not _is_mixed(token):
            return token
        for pattern, stored in self.in_context:
            token = regex.sub(pattern, stored, token)
        return _LETTERS.sub(lambda letters: self._in_one_script(letters[0]), token)

    def _in_one_script(self, letters: str) -> str:
        """Where either script is possible, that of most letters wins. Where neither is, the letters stay."""
        latin, cyrillic = (sum(map(bool, map(test, letters))) for test in (is_latin, is_cyrillic))
        if not latin or not cyrillic:
            return letters
        spellings = (letters.translate(table) for table in self._tables[:: 1 if cyrillic >= latin else -1])
        return next((spelling for spelling in spellings if not _is_mixed(spelling)), letters)


def _is_mixed(text: str) -> bool:
    return bool(is_cyrillic(text) and is_latin(text))

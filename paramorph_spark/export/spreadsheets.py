"""Rows of tab-separated text that a spreadsheet opens as text."""

from collections.abc import Iterable


def tsv_row(values: Iterable[object]) -> str:
    """A list, such as a word's morphs, is joined by spaces, which no word holds."""
    return "\t".join(map(_cell, values)) + "\n"


def _cell(value: object) -> str:
    if value is None:
        return ""
    text = " ".join(value) if isinstance(value, list | tuple) else str(value)
    if text.startswith(("=", "+", "-", "@")):
        text = f"'{text}"
    return '"{}"'.format(text.replace('"', '""')) if '"' in text else text

"""What `inflect` reads and prints."""

import os
import re
from collections.abc import Iterator

from paramorph_spark.errors import InputError
from paramorph_spark.export.spreadsheets import tsv_row
from paramorph_spark.runtime.logs import log
from paramorph_spark.segmentation.streams import read_text
from paramorph_spark.tables.stored import StoredTables

_AT_A_TIME = 2000
"""Words, so that a long list needs little memory and its first rows come soon."""


def inflected_rows(stored: StoredTables, file: str, encoding: str | None, *, alike: bool) -> Iterator[bytes]:
    """UTF-8, a piece for each word of the file that has a table."""
    words, without = _read_words(file, encoding), []
    step = max(len(words), 1) if alike else _AT_A_TIME
    for some in (words[start : start + step] for start in range(0, len(words), step)):
        for word, table in zip(some, stored.tables(some, alike=alike), strict=True):
            if table is None:
                without.append(word)
                continue
            rows = ((word, form, cell, f"{probability:g}") for cell, (form, probability) in table.entries.items())
            yield "".join(map(tsv_row, rows)).encode()
    if without:
        log.warning(
            "%s of %s lines got no table, such as %r. A line must hold one word that a pattern can spell.",
            f"{len(without):,}",
            f"{len(words):,}",
            without[0][:40],
        )


def _read_words(file: str, encoding: str | None) -> list[str]:
    """A word a line. A spreadsheet may have put quotes around it, and empty cells after it."""
    if file.isalpha() and not os.path.exists(file):
        raise InputError(f"There is no file {file}; to inflect that word, run `echo {file} | paramorph inflect …`.")
    lines = (line.strip().rstrip(",;\t").strip() for line in read_text(file, encoding).splitlines())
    return [re.sub(r'^"(.+)"$', r"\1", line).strip() for line in lines if line.strip('"')]

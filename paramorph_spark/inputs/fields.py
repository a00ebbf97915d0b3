"""Files in which a line starts with a marker that says what it holds."""

import re
from collections.abc import Iterator

from paramorph_spark.errors import DamageError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.text.decoding import MAX_LINE


def marked_fields(file: InputFile, start: re.Pattern[str]) -> Iterator[tuple[str, str]]:
    """Each field's `marker` and `content`, as `start` finds them. A line with no marker goes on with the one above."""
    marker, size = "", 0
    lines: list[str] = []
    for line in file.lines():
        if field := start.match(line):
            if marker:
                yield marker, " ".join(lines)
            marker, line, lines, size = field["marker"], field["content"], [], 0
        lines.append(line)
        if (size := size + len(line) + 1) > MAX_LINE:
            raise DamageError(f"{file.name} has a field of over {MAX_LINE >> 20} MB")
    if marker:
        yield marker, " ".join(lines)

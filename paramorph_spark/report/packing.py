"""How data is made small for the report. `packing.js` undoes each step."""

import base64
import gzip
import json
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from typing import Any


def packed(value: Any) -> str:
    """Compressed JSON in base 64, which is inert in HTML and costs a browser little until it is unpacked."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def in_lines(words: Iterable[str]) -> str:
    """No word has a line break, so one can stand on both sides of each. A list would take far more memory."""
    return "\n".join(["", *words, ""])


def numbered(column: Iterable[Hashable]) -> dict[str, list[Any]]:
    """A column with many repeats: its distinct `values`, commonest first, and each row's number among them."""
    rows = list(column)
    numbers = {value: number for number, (value, _) in enumerate(Counter(rows).most_common())}
    return {"values": list(numbers), "numbers": [numbers[value] for value in rows]}


def abridged(texts: Iterable[str | None], models: Iterable[str]) -> Iterator[tuple[int, int, str] | None]:
    """Each text by what it takes off both ends of its model, and then adds: `love` from `loving` is (0, 3, "e")."""
    for text, model in zip(texts, models, strict=True):
        if text is None:
            yield None
        elif (start := model.find(text)) >= 0:
            yield start, len(model) - start - len(text), ""
        else:
            shared = next((at for at, letter in enumerate(model) if text[at] != letter), len(model))
            yield 0, len(model) - shared, text[shared:]

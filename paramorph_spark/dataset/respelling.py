"""Rewriting all the words of a language's tables, and the parts of words, in one way."""

from collections.abc import Callable, Mapping
from typing import Any

import pyarrow as pa

_NO_WORDS = {"language", "kind", "morph_kinds"}
"""The columns of text that hold our own terms."""


def respelled(tables: Mapping[str, pa.Table], spell: Callable[[str], str]) -> dict[str, pa.Table]:
    def rewritten(value: Any) -> Any:
        return list(map(rewritten, value)) if isinstance(value, list) else value and spell(value)

    def column(table: pa.Table, field: pa.Field) -> Any:
        if field.name in _NO_WORDS or field.type not in (pa.string(), pa.list_(pa.string())):
            return table[field.name]
        return pa.array(map(rewritten, table[field.name].to_pylist()), field.type)

    return {
        name: pa.table([column(own, field) for field in own.schema], schema=own.schema) for name, own in tables.items()
    }

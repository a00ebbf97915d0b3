"""How a setting is declared: its default, help and range stand once, and flags and TOML keys follow from them."""

import dataclasses
import math
import os
from typing import Any

from paramorph_spark.errors import InputError

Several = tuple[str, ...]
"""The type of a setting whose flag may be repeated. It takes one text or path, or a list, whose order is not kept."""


def setting(
    default: Any,
    help: str,
    *,
    choices: tuple[str, ...] = (),
    minimum: float | None = None,
    maximum: float | None = None,
) -> Any:
    """Declare a field of type bool, int, float, str, or `Several`. A bool, int or str may be None."""
    metadata = {"help": help, "choices": choices, "minimum": minimum, "maximum": maximum}
    return dataclasses.field(default=default, metadata=metadata)


@dataclasses.dataclass(frozen=True, kw_only=True)
class Checked:
    """A group of settings that refuses a value of the wrong type or out of range."""

    def __post_init__(self) -> None:
        for field in dataclasses.fields(self):
            if field.type == Several:
                object.__setattr__(self, field.name, _as_several(getattr(self, field.name)))
            if problem := _problem(field, getattr(self, field.name)):
                name = field.name.replace("_", "-")
                raise InputError(f"The setting {name} must be {problem}, not {getattr(self, field.name)!r}.")


_FLAGS = (bool, bool | None)
_TYPE_NAMES: dict[Any, str] = {
    **dict.fromkeys(_FLAGS, "true or false"),
    **dict.fromkeys((int, int | None), "a whole number"),
    float: "a number",
}


def _as_several(value: Any) -> Any:
    """An empty text stands for none, so that a flag can undo a preset. What is no text stays, to be refused."""
    values = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(each, str | os.PathLike) for each in values):
        return value
    return tuple(sorted(set(map(os.fspath, values)) - {""}))


def _problem(field: dataclasses.Field[Any], value: Any) -> str | None:
    kind: Any = field.type
    if kind == Several:
        return None if isinstance(value, tuple) and all(isinstance(each, str) for each in value) else "text, or a list"
    is_bool_as_number = isinstance(value, bool) and kind not in _FLAGS
    if not isinstance(value, int | float if kind is float else kind) or is_bool_as_number:
        return "a table of settings" if dataclasses.is_dataclass(kind) else _TYPE_NAMES.get(kind, "text")
    if value is None:
        return None
    if kind is float and not math.isfinite(value):
        return "a finite number"
    choices, minimum, maximum = (field.metadata.get(key) for key in ("choices", "minimum", "maximum"))
    if choices and value not in choices:
        return f"one of {', '.join(choices)}"
    if minimum is not None and value < minimum:
        return f"at least {minimum}"
    if maximum is not None and value > maximum:
        return f"at most {maximum}"
    return None

"""Messages in Python's terms. The stages name a setting by its flag, and a program knows it as a keyword."""

import dataclasses
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from paramorph_spark.errors import ParamorphError
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings import LinguisticaSettings, Settings

_KINDS = {each.name: each.type for group in (Settings, LinguisticaSettings) for each in dataclasses.fields(group)}
_KINDS |= {"engine": str, "overwrite": bool}
_CHOICES = {each.name: each.metadata.get("choices") for each in dataclasses.fields(Settings)}
_CHOICES["engine"] = ("auto", "local", "spark")
_FLAG = re.compile(r"(?<![^\s(])--(?P<name>[a-z]+(?:-[a-z]+)*)(?![\w/]|\.\w)(?P<rest> (?P<value>[^\s,;]*[^\s,;.]))?")
_is_a_value = re.compile(
    r"(?!LANG=).*[\d¹²³⁰-⁹:,].*|none|fold|phones|(utf|mac|koi|shift|euc|gb|big|cp|iso).*"
).fullmatch
"""Whether what follows a flag with no list of choices is its value, and not the sentence going on."""
_PHRASES = {
    "no --master, --refine-on executors, Spark frame or session": "no Spark frame or session",
    "give the --out folder of `paramorph learn`": "give a folder that `Model.save` or `paramorph learn` wrote",
    "change --out": "choose another path",
    "give --out a folder": "give a folder",
    "`count --context`": "counts that were made with their context",
}
_is_in_python = ContextVar("is_in_python", default=False)


def as_python(message: str) -> str:
    """`lower --min-count` becomes `lower min_count`, and `pass --on-error skip` becomes `pass on_error="skip"`."""
    for phrase, ours in _PHRASES.items():
        message = message.replace(phrase, ours)
    message = re.sub(r"(?<=The setting )[a-z-]+", lambda found: found[0].replace("-", "_"), message)
    return _FLAG.sub(_as_keyword, message)


def _as_keyword(found: re.Match[str]) -> str:
    name, value, rest = found["name"].replace("-", "_"), found["value"], found["rest"] or ""
    if name not in _KINDS:
        return found[0]
    if _KINDS[name] in (bool, bool | None):
        return f"{name}=True{rest}"
    if not value or not (value in choices if (choices := _CHOICES.get(name)) else _is_a_value(value)):
        return name + rest
    return f"{name}={value}" if _KINDS[name] in (int, int | None, float) else f'{name}="{value}"'


@contextmanager
def in_pythons_terms() -> Iterator[None]:
    """Reword the errors and the log of a block, or of a function that this decorates."""
    token = _is_in_python.set(True)
    try:
        yield
    except ParamorphError as error:
        error.args = (as_python(str(error)),)
        raise
    finally:
        _is_in_python.reset(token)


def _reword(record: logging.LogRecord) -> bool:
    if _is_in_python.get():
        record.msg, record.args = as_python(record.getMessage()), ()
    return True


log.addFilter(_reword)

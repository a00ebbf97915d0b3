"""Telling the language of a record that has no tag, with the package py3langid."""

import functools
import importlib.util
from typing import Any

import pyarrow as pa

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.records import TEXT

LEAST_CONFIDENCE = 0.5
"""The likeliest language must be likelier than all the others together."""
_READ_LETTERS = 1000
"""The time grows with the length, and a longer text makes the answer no surer."""
_NO_LANGUAGE = ("zxx", "und")


def check_installed() -> None:
    if importlib.util.find_spec("py3langid") is None:
        raise InputError(
            "--identify-language needs the extra langid, on the executors too; run `pip install py3langid`, "
            'or `pip install ".[langid]"` in a clone of this project.'
        )


def identify(texts: pa.Array) -> pa.Array:
    """Each text's language, or null where the model is unsure."""
    guesses = (_model().classify(_middle(text)) for text in texts.to_pylist())
    return pa.array(
        [tag if sure >= LEAST_CONFIDENCE and tag not in _NO_LANGUAGE else None for tag, sure in guesses], TEXT
    )


def _middle(text: str) -> str:
    """A web page starts and ends with its menus."""
    start = max(0, (len(text) - _READ_LETTERS) // 2)
    return text[start : start + _READ_LETTERS]


@functools.cache
def _model() -> Any:
    check_installed()
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)

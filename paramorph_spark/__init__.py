"""Learn stems, suffixes, paradigms and lexemes from raw text."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from paramorph_spark.errors import DatasetError, InputError, ParamorphError
from paramorph_spark.version import __version__ as __version__

if TYPE_CHECKING:
    from paramorph_spark.api.learning import learn, learn_languages
    from paramorph_spark.api.model import Model, load
    from paramorph_spark.segmentation.tokens import Token
    from paramorph_spark.segmentation.words import Segmentation

__all__ = [
    "DatasetError",
    "InputError",
    "Model",
    "ParamorphError",
    "Segmentation",
    "Token",
    "learn",
    "learn_languages",
    "load",
]

# Imported on first use, so that `--help` loads neither Arrow nor Spark.
_MODULES = {
    "learn": "api.learning",
    "learn_languages": "api.learning",
    "load": "api.model",
    "Model": "api.model",
    "Segmentation": "segmentation.words",
    "Token": "segmentation.tokens",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

"""Settings from a TOML file or a preset, with flags or keyword arguments over them."""

import dataclasses
import difflib
import os
import tomllib
from collections.abc import Mapping
from importlib import resources
from pathlib import Path
from typing import Any

from paramorph_spark.errors import InputError
from paramorph_spark.settings import Settings


def load_settings(config: str | os.PathLike[str] | None = None, **overrides: Any) -> Settings:
    """The defaults, then `config` (a file, or the name of a preset), then `overrides`."""
    values = {} if config is None else _read(os.fspath(config))
    try:
        configured = _updated(Settings(), values)
    except InputError as error:
        raise InputError(f"{config}: {error}") from None
    return _updated(configured, overrides)


def _presets() -> dict[str, Any]:
    """The wheel holds `conf` inside the package, and a checkout beside it."""
    packaged = resources.files("paramorph_spark") / "conf"
    folder = packaged if packaged.is_dir() else Path(__file__).parents[2] / "conf"
    return {file.name.removesuffix(".toml"): file for file in folder.iterdir() if file.name.endswith(".toml")}


def _read(config: str) -> dict[str, Any]:
    name = config.removeprefix("conf/").removesuffix(".toml")
    file = Path(config) if os.path.exists(config) and not os.path.isdir(config) else _presets().get(name)
    if file is None:
        raise InputError(f"There is no settings file {config}; the presets are {', '.join(sorted(_presets()))}.")
    try:
        content = file.read_bytes()
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return tomllib.loads("\n".join(text.splitlines()))
    except OSError as error:
        raise InputError(f"Cannot read the settings file {config}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"The settings file {config} is not in UTF-8; save it again as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"The settings file {config} is not valid TOML: {error}.") from None


def _updated(settings: Any, values: Mapping[str, Any]) -> Any:
    known = [field.name for field in dataclasses.fields(settings)]
    changes = {}
    for key, value in values.items():
        name = key.replace("-", "_")
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1)
            hint = f"did you mean {close[0]}?" if close else f"the settings are {', '.join(known)}."
            raise InputError(f"There is no setting {key}; {hint}")
        if isinstance(value, Mapping) and dataclasses.is_dataclass(getattr(settings, name)):
            value = _updated(getattr(settings, name), value)
        elif name == "languages" and isinstance(value, list | tuple):
            value = ",".join(map(str, value))
        elif isinstance(value, os.PathLike):
            value = os.fspath(value)
        elif (name.endswith("_column") or name == "letters") and type(value) is int:
            value = str(value)
        changes[name] = value
    return dataclasses.replace(settings, **changes)

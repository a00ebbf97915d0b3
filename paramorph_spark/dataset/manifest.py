"""The manifest: what made a language's tables, from what input, and which files hold them."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from paramorph_spark.dataset.schemas import FORMAT_VERSION
from paramorph_spark.errors import DatasetError
from paramorph_spark.settings import Settings
from paramorph_spark.settings.corpus import UNLESS_INHERITED, WORD_DEFINITION
from paramorph_spark.text.languages import NAME
from paramorph_spark.text.lookup import Lookup
from paramorph_spark.version import __version__

TableFiles = Mapping[str, Mapping[str, int]]
"""For each table, the number of rows in each of its files."""


@dataclass(frozen=True)
class InputReport:
    """What was read and lost on the way to one language's counts."""

    tokens: int = 0
    dropped: dict[str, int] = field(default_factory=dict)
    """The tokens that were no words, by reason."""
    mended: int = 0
    """The tokens of UTF-8 that had been read in a code page, and were restored."""
    skipped: dict[str, int] = field(default_factory=dict)
    """The records and files that the whole run passed over, by reason."""
    damaged_files: list[str] = field(default_factory=list)
    readings: list[str] = field(default_factory=list)
    """How the whole run's files were read: each format with its columns and encoding."""
    case_folded: bool = False
    """Whether the source had folded case, as `wordfreq` has: `strasse` for `Straße`."""
    word_breaker: str = ""
    """What split any text in a script without spaces, with its version. Empty where the input came as words."""


@dataclass(frozen=True)
class Manifest:
    language: str
    settings: dict[str, Any] = field(default_factory=dict)
    """Those that hold for the tables."""
    asked: dict[str, Any] = field(default_factory=dict)
    """What the command asked for instead, where a setting was inherited or could not apply."""
    fingerprint: str = ""
    """A hash of the input."""
    input: InputReport = field(default_factory=InputReport)
    facts: dict[str, Any] = field(default_factory=dict)
    """What the stages say of their result, such as `method` and `log_probability`. In JSON they stand at the top."""
    seconds: dict[str, float] = field(default_factory=dict)
    tables: TableFiles = field(default_factory=dict)
    package_version: str = __version__
    cautions: list[str] = field(default_factory=list)
    """What should make a reader doubt the tables, such as `mixed-scripts`."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "settings", _as_in_json(self.settings))

    @classmethod
    def from_json(cls, entries: Mapping[str, Any]) -> Manifest:
        """Read the entries of `manifest.json`. Raises ValueError where they cannot be a manifest's."""
        own = {name: entries[name] for name in _JSON_TYPES if name in entries}
        if "language" not in own or not all(isinstance(value, _JSON_TYPES[name]) for name, value in own.items()):
            raise ValueError("an entry is missing, or of the wrong type")
        # Folders are named after the language and the files, so neither may lead anywhere else.
        if not NAME.fullmatch(own["language"]):
            raise ValueError(f"{own['language']!r} cannot name a language")
        if not all(map(_lists_files, own.get("tables", {}).values())):
            raise ValueError("its tables do not list their files")
        known = {each.name for each in dataclasses.fields(InputReport)}
        own["input"] = InputReport(**{name: value for name, value in own.get("input", {}).items() if name in known})
        facts = {name: value for name, value in entries.items() if name not in (*_JSON_TYPES, "format_version")}
        return cls(**own, facts=facts)

    def to_json(self) -> dict[str, Any]:
        entries = dataclasses.asdict(self)
        facts, tables = entries.pop("facts"), entries.pop("tables")
        return {"format_version": FORMAT_VERSION, **entries, **facts, "tables": tables}

    def setting(self, name: str) -> Any:
        """A setting that came after this manifest was written has the value that keeps things as they were."""
        return self.settings.get(name, _BEFORE_IT_WAS_A_SETTING[name])

    def asked_for(self, name: str) -> Any:
        return self.asked.get(name, self.setting(name))

    def is_made_by(self, fingerprint: str, settings: Mapping[str, Any]) -> bool:
        """Whether a command with this input and these settings would make the same tables."""
        is_same_command = ("method" in self.settings) == ("method" in settings)
        given = {name: value for name, value in settings.items() if value is not None or name not in UNLESS_INHERITED}
        agrees = all(value in (self.setting(name), self.asked_for(name)) for name, value in _as_in_json(given).items())
        return is_same_command and fingerprint == self.fingerprint and agrees

    def lookup(self) -> Lookup:
        """The definition of a word that this language was learned under."""
        if self.setting("word_definition") > WORD_DEFINITION:
            raise DatasetError(f"{self.language} has a newer definition of a word than ours; upgrade paramorph-spark.")
        return Lookup(
            self.language,
            tokenizer=self.setting("tokenizer"),
            spelling=self.setting("spelling"),
            symbols=self.setting("symbols"),
            keep_case=self.setting("keep_case"),
            case_folded=self.input.case_folded,
            letters=self.setting("letters"),
            definition=self.setting("word_definition"),
            came_split=not self.input.word_breaker,
        )


def _as_in_json(settings: Mapping[str, Any]) -> dict[str, Any]:
    return {name: list(value) if isinstance(value, tuple) else value for name, value in settings.items()}


_BEFORE_IT_WAS_A_SETTING = _as_in_json(
    dataclasses.asdict(Settings(spelling="exact", symbols="letters", context=False, letters="", word_definition=1))
)
_JSON_TYPES = {
    "language": str,
    "settings": dict,
    "asked": dict,
    "fingerprint": str,
    "input": dict,
    "seconds": dict,
    "tables": dict,
    "package_version": str,
    "cautions": list,
}


def _lists_files(files: Any) -> bool:
    if not isinstance(files, dict) or not files:
        return False
    return all("/" not in name and isinstance(rows, int) for name, rows in files.items())

"""The manifest: what made a language's tables, from what input, and which files hold them."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from paramorph_spark.dataset.schemas import FORMAT_VERSION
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
    skipped: dict[str, int] = field(default_factory=dict)
    """The records and files that the whole run passed over, by reason."""
    damaged_files: list[str] = field(default_factory=list)
    case_folded: bool = False
    """Whether the source had folded case, as `wordfreq` has: `strasse` for `Straße`."""


@dataclass(frozen=True)
class Manifest:
    language: str
    settings: dict[str, Any] = field(default_factory=dict)
    fingerprint: str = ""
    """A hash of the input."""
    input: InputReport = field(default_factory=InputReport)
    facts: dict[str, Any] = field(default_factory=dict)
    """What the stages say of their result, such as `method` and `log_probability`. In JSON they stand at the top."""
    seconds: dict[str, float] = field(default_factory=dict)
    tables: TableFiles = field(default_factory=dict)
    package_version: str = __version__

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

    def lookup(self) -> Lookup:
        """The definition of a word that this language was learned under."""
        return Lookup(
            self.language,
            tokenizer=self.settings.get("tokenizer", "words"),
            keep_case=self.settings.get("keep_case", False),
            case_folded=self.input.case_folded,
        )


_JSON_TYPES = {
    "language": str,
    "settings": dict,
    "fingerprint": str,
    "input": dict,
    "seconds": dict,
    "tables": dict,
    "package_version": str,
}


def _lists_files(files: Any) -> bool:
    if not isinstance(files, dict) or not files:
        return False
    return all("/" not in name and isinstance(rows, int) for name, rows in files.items())

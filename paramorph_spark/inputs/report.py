"""How the input was read, and what was lost on the way."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from paramorph_spark.errors import InputError
from paramorph_spark.settings.corpus import CountSettings

SKIP_REMEDY = "; mend it, or pass --on-error skip."
_MOST_NAMES = 40


def listed(names: Iterable[str]) -> str:
    """The names of columns or tiers, for a message."""
    distinct = [" ".join(name.split())[:100] for name in dict.fromkeys(names)]
    rest = [f"and {len(distinct) - _MOST_NAMES:,} more"] if len(distinct) > _MOST_NAMES else []
    return ", ".join([*distinct[:_MOST_NAMES], *rest])


@dataclass
class FileGroups:
    """Files by something that is true of them. Of each group, only its size and its first file are kept."""

    sizes: Counter[str] = field(default_factory=Counter)
    first_files: dict[str, str] = field(default_factory=dict)

    def add(self, fact: str, file: str, size: int = 1) -> None:
        self.sizes[fact] += size
        self.first_files[fact] = min(file, self.first_files.get(fact, file))

    def merge(self, other: FileGroups) -> None:
        for fact, file in other.first_files.items():
            self.add(fact, file, other.sizes[fact])

    def sentences(self) -> list[str]:
        return [f"{self._name(fact)}: {fact}" for fact in sorted(self.sizes, key=lambda fact: self.first_files[fact])]

    def _name(self, fact: str) -> str:
        others = self.sizes[fact] - 1
        return self.first_files[fact] + (f" and {others:,} more" if others else "")


@dataclass
class ReadingReport:
    readings: FileGroups = field(default_factory=FileGroups)
    """Each format, with its columns and encoding."""
    doubts: FileGroups = field(default_factory=FileGroups)
    """Each other reading that is plausible too, with the flags that choose it."""
    untagged: FileGroups = field(default_factory=FileGroups)
    """The files that have no language, by the parts of their paths that look like one."""
    skipped: Counter[str] = field(default_factory=Counter)
    """The records that were passed over, by reason."""
    damaged_files: set[str] = field(default_factory=set)
    """The files that lost a record or a token to damage."""
    cut_off_files: dict[str, str] = field(default_factory=dict)
    """The files that were read only up to some damage, and what it was."""
    unreadable_files: dict[str, str] = field(default_factory=dict)
    """The files that were refused, and why."""

    def merge(self, other: ReadingReport) -> None:
        self.readings.merge(other.readings)
        self.doubts.merge(other.doubts)
        self.untagged.merge(other.untagged)
        self.skipped += other.skipped
        self.damaged_files |= other.damaged_files
        self.cut_off_files |= other.cut_off_files
        self.unreadable_files |= other.unreadable_files


class Origin:
    """Where records come from, a file or a frame. Its reader tells it how they were read, and which were lost."""

    def __init__(self, name: str, settings: CountSettings, report: ReadingReport, *, announces: bool = True) -> None:
        """Of the several tasks that read one file, only the first `announces`."""
        self.name, self.settings, self.report, self.announces = name, settings, report, announces

    def announce(self, reading: str) -> None:
        if self.announces:
            self.report.readings.add(reading, self.name)

    def doubt(self, other_reading: str) -> None:
        if self.announces:
            self.report.doubts.add(other_reading, self.name)

    def lose(self, reason: str, cause: str) -> None:
        """A record is broken. That ends the run, unless the user has said to skip such records."""
        if self.settings.on_error == "fail":
            raise InputError(cause + SKIP_REMEDY) from None
        self.report.skipped[reason] += 1
        self.note_damage()

    def note_damage(self) -> None:
        self.report.damaged_files.add(self.name)

    def flag(self, setting: str, value: object = None) -> str:
        """A setting as its user writes it: in Python for a frame, and as a flag for a file."""
        return setting if value is None else f'{setting}="{value}"'

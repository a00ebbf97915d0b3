"""Which languages of a run go on to be learned, and how each one ends."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.settings import Settings

LARGEST_LEXICON = 2_000_000
"""One language is refined in one process."""


@dataclass(frozen=True)
class Outcome:
    """A row of the table that ends a run."""

    language: str
    status: str
    """`done`, `kept` from an earlier run, `skipped` or `failed`."""
    reason: str = ""
    words: int = 0
    suffixes: int = 0
    paradigms: int = 0
    seconds: float = 0


def kept_outcomes(finished: Mapping[str, LanguageDataset]) -> list[Outcome]:
    def sizes(dataset: LanguageDataset) -> Iterable[int]:
        return map(dataset.row_count, ["counts"] if dataset.has("counts") else ["words", "suffixes", "paradigms"])

    return [Outcome(language, "kept", "", *sizes(dataset)) for language, dataset in finished.items()]


class Roster:
    """`sizes` has the languages that are still in the running. If `strict`, a language that fails is an error."""

    def __init__(
        self, sizes: Mapping[str, int], settings: Settings, kept: Iterable[Outcome] = (), *, strict: bool = False
    ) -> None:
        self.sizes, self.outcomes, self._strict = dict(sorted(sizes.items())), list(kept), strict
        any_kept = bool(self.outcomes)
        for language, size in sizes.items():
            if size > LARGEST_LEXICON:
                reason = f"{size:,} words are too many for one process; set --max-words to {LARGEST_LEXICON} or less"
                self.settle(Outcome(language, "failed", reason, size))
            elif size == 0:
                self.settle(Outcome(language, "skipped", "no words are left; lower --skip-top or --min-count"))
            elif size < settings.min_words:
                reason = f"{size:,} words are fewer than --min-words {settings.min_words}"
                self.settle(Outcome(language, "skipped", reason, size))
        if not self.sizes and not any_kept:
            gravest = min(self.outcomes, key=lambda outcome: outcome.status, default=None)
            cause = gravest.reason if gravest else "no words are left; check the input, the languages and the minimums"
            raise InputError(f"Nothing can be learned: {cause}.")

    def settle(self, outcome: Outcome) -> None:
        if self._strict and outcome.status == "failed":
            raise InputError(f"{outcome.language} cannot be learned: {outcome.reason}.")
        del self.sizes[outcome.language]
        self.outcomes = sorted([*self.outcomes, outcome], key=lambda each: each.language)

"""Which languages of a run go on to be learned, and how each one ends."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.model.analysis import Ranking
from paramorph_spark.model.scorer_files import shipped_hashes
from paramorph_spark.runtime.logs import log
from paramorph_spark.settings import Settings

LARGEST_LEXICON = 2_000_000
"""One language is refined in one process."""


@dataclass(frozen=True)
class Outcome:
    """How one language ended: a row of the table that ends a run.

    Attributes:
        language: The language's tag.
        status: `done`, `kept` from an earlier run, `skipped` or `failed`.
        reason: Why it was skipped, or failed.
        words: The number of its distinct words.
        suffixes: The number of its suffixes.
        paradigms: The number of its paradigms.
        seconds: How long it took to refine.
        cautions: What should make a reader doubt its tables, as in its manifest.

    Example:
        >>> outcomes = [Outcome("en", "done", words=6), Outcome("pl", "skipped", "no words are left")]
        >>> [outcome.language for outcome in outcomes if outcome.status in ("done", "kept")]
        ['en']
    """

    language: str
    status: str
    reason: str = ""
    words: int = 0
    suffixes: int = 0
    paradigms: int = 0
    seconds: float = 0
    cautions: tuple[str, ...] = ()


def kept_outcomes(finished: Mapping[str, LanguageDataset]) -> list[Outcome]:
    def outcome(dataset: LanguageDataset) -> Outcome:
        kept = Outcome(dataset.language, "kept", cautions=tuple(dataset.manifest.cautions))
        if dataset.has("counts"):
            return replace(kept, words=dataset.row_count("counts"))
        words, suffixes, paradigms = map(dataset.row_count, ("words", "suffixes", "paradigms"))
        return replace(kept, words=words, suffixes=suffixes, paradigms=paradigms)

    if outdated := [language for language, dataset in finished.items() if _has_other_scorers(dataset)]:
        log.warning("%s: kept, though other scorers made the lexemes; --overwrite learns anew.", ", ".join(outdated))
    return list(map(outcome, finished.values()))


def run_entry(languages: Iterable[str], ended: Iterable[Outcome]) -> dict[str, Any]:
    """For the manifests: the languages that the run found, and why some get no folder."""
    skipped = {each.language: [each.reason, each.words] for each in ended if each.status == "skipped"}
    return {"languages": sorted(languages), "skipped": skipped}


def outcomes_of_finished_run(finished: Mapping[str, LanguageDataset]) -> list[Outcome] | None:
    """None unless a manifest shows that the input has no language left to learn."""
    for run in (dataset.manifest.facts.get("run") for dataset in finished.values()):
        if run and all(name in finished or name in run["skipped"] for name in run["languages"]):
            skipped = [Outcome(name, "skipped", *why) for name, why in run["skipped"].items() if name not in finished]
            return sorted([*kept_outcomes(finished), *skipped], key=lambda outcome: outcome.language)
    return None


def _has_other_scorers(dataset: LanguageDataset) -> bool:
    """Only the stage that uses scorers writes `links`."""
    return dataset.has("links") and dataset.manifest.facts.get("scorers") != shipped_hashes()


class Roster:
    """`sizes` has the languages that are still in the running. If `strict`, a language that fails is an error."""

    def __init__(
        self, sizes: Mapping[str, int], settings: Settings, kept: list[Outcome], empty: list[Outcome], *, strict: bool
    ) -> None:
        """`kept` are the languages that an earlier run finished, and `empty` those that have no words."""
        self.sizes, self._settings, self._strict = dict(sorted(sizes.items())), settings, strict
        self._ended: list[Outcome] = []
        self._others = [*kept, *empty]
        for language, size in sizes.items():
            if size > LARGEST_LEXICON:
                reason = f"{size:,} words are too many for one process; set --max-words to {LARGEST_LEXICON} or less"
                self.settle(Outcome(language, "failed", reason, size))
            elif size == 0:
                self.settle(Outcome(language, "skipped", "no words are left; lower --skip-top or --min-count"))
            elif size < settings.min_words:
                reason = f"{size:,} words are fewer than --min-words {settings.min_words}"
                self.settle(Outcome(language, "skipped", reason, size))
        if not self.sizes and not kept:
            gravest = min(self._ended, key=lambda outcome: outcome.status != "failed")
            raise InputError(f"Nothing can be learned: {gravest.reason}.")

    @property
    def outcomes(self) -> list[Outcome]:
        return sorted([*self._others, *self._ended], key=lambda outcome: outcome.language)

    def check_proofs(self, rankings: Mapping[str, Ranking]) -> None:
        """Under `--search exact`, a language whose top N is not proven fails."""
        for language, ranking in rankings.items():
            if self._settings.search == "exact" and not ranking.proven:
                self.settle(Outcome(language, "failed", "the proof outgrew the driver; use --search auto"))

    def settle(self, outcome: Outcome) -> None:
        if self._strict and outcome.status == "failed":
            raise InputError(f"{outcome.language} cannot be learned: {outcome.reason}.")
        del self.sizes[outcome.language]
        self._ended.append(outcome)
        if self._strict and outcome.status == "skipped":
            log.warning("%s is skipped: %s.", outcome.language, outcome.reason)

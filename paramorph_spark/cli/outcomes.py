"""What ends a run: a table of the languages, and then those that have cautions."""

import os
import sys
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import typer

_MOST_ROWS_IN_A_LOG = 40
_MOST_FAILURES_IN_A_LOG = 10
_LINE_WIDTH = 120


def finish(outcomes: Sequence[Any], columns: Sequence[str]) -> None:
    """Print how each language ended, and exit with 1 if any failed.

    A program that reads standard output gets a row for each. Where that is part of the log, a long table is summed up.
    """
    is_summed_up = len(outcomes) > _MOST_ROWS_IN_A_LOG and _output_is_in_the_log()
    print(*(_summary(outcomes) if is_summed_up else _table(outcomes, columns)), sep="\n", flush=True)
    for line in _cautions(outcomes):
        print(line, file=sys.stderr)
    if any(outcome.status == "failed" for outcome in outcomes):
        raise typer.Exit(1)


def _output_is_in_the_log() -> bool:
    """As on a terminal, or after `2>&1`."""
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except (OSError, ValueError):
        return False


def _table(outcomes: Sequence[Any], columns: Sequence[str]) -> Iterator[str]:
    width = max(len("language"), *(len(outcome.language) for outcome in outcomes))
    yield " ".join([f"{'language':<{width}}", *(f"{column:>10}" for column in columns), " status"])
    for outcome in outcomes:
        cells = (f"{getattr(outcome, column):>10{'.1f' if column == 'seconds' else ','}}" for column in columns)
        ending = f" {outcome.status}{outcome.reason and ': '}{outcome.reason}"
        yield " ".join([f"{outcome.language:<{width}}", *cells, ending])


def _summary(outcomes: Sequence[Any]) -> Iterator[str]:
    tally = ", ".join(f"{count:,} {status}" for status, count in sorted(Counter(o.status for o in outcomes).items()))
    yield f"{len(outcomes):,} languages: {tally}. `paramorph show DIR --overview` has a line for each finished one."
    for status in ("skipped", "failed"):
        if own := [outcome for outcome in outcomes if outcome.status == status]:
            yield _wrapped(f"{status}: {', '.join(outcome.language for outcome in own)}")
            explained = own[: _MOST_FAILURES_IN_A_LOG if status == "failed" else 1]
            yield from (f"  {outcome.language}: {outcome.reason}" for outcome in explained)


def _cautions(outcomes: Sequence[Any]) -> Iterator[str]:
    from paramorph_spark.dataset.cautions import MEANINGS  # It loads Arrow, which `--help` does not need.

    if cautioned := [outcome for outcome in outcomes if outcome.cautions]:
        yield f"Cautions, for {len(cautioned):,} of {len(outcomes):,} languages:" if outcomes[1:] else "Cautions:"
    for caution, meaning in MEANINGS.items():
        if names := [outcome.language for outcome in cautioned if caution in outcome.cautions]:
            yield _wrapped(f"  {caution} ({meaning}): {', '.join(names)}")


def _wrapped(line: str) -> str:
    return textwrap.fill(line, _LINE_WIDTH, subsequent_indent="    ", break_on_hyphens=False)

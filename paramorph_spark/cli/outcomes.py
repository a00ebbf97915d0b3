"""The table that ends a run."""

from collections.abc import Sequence
from typing import Any

import typer


def finish(outcomes: Sequence[Any], columns: Sequence[str]) -> None:
    """Print a row for each language, and exit with 1 if any failed."""
    width = max(len("language"), *(len(outcome.language) for outcome in outcomes))
    print(f"{'language':<{width}}", *(f"{column:>10}" for column in columns), " status")
    for outcome in outcomes:
        cells = (f"{getattr(outcome, column):>10{'.1f' if column == 'seconds' else ','}}" for column in columns)
        print(f"{outcome.language:<{width}}", *cells, f" {outcome.status}{outcome.reason and ': '}{outcome.reason}")
    if any(outcome.status == "failed" for outcome in outcomes):
        raise typer.Exit(1)

"""Progress, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.text import Text


class Progress:
    """Shows each stage, and keeps its seconds for the manifest."""

    def __init__(self, *, quiet: bool = False) -> None:
        self._console = Console(file=sys.stderr, quiet=quiet, soft_wrap=True)
        self.seconds: dict[str, float] = {}

    @contextmanager
    def stage(self, name: str, where: str = "") -> Iterator[Callable[[str], None]]:
        """Yields a function that says how far the stage is. `where` names its engine."""
        start, title = time.perf_counter(), f"{name} ({where})" if where else name
        with self._console.status(title) as status:
            show = status.update if self._console.is_terminal else self._console.print
            yield lambda detail: show(Text(f"{title}: {detail}"))
        self.seconds[name] = round(time.perf_counter() - start, 2)
        self._console.print(Text(f"{title}: done in {self.seconds[name]:.1f} s"))

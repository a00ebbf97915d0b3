"""Progress, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.text import Text

_SHORTEST_PAUSE, _LONGEST_PAUSE = 15, 900
"""In seconds, between two lines of one stage in a pipe or a file."""


class Stopwatch:
    """Adds up the seconds of named stages, which may run at the same time."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}

    @contextmanager
    def __call__(self, name: str) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds[name] = round(self.seconds.get(name, 0) + time.perf_counter() - start, 2)


class Progress:
    """Shows each stage, and keeps its seconds for the manifest."""

    def __init__(self, *, quiet: bool = False, clock: Callable[[], float] = time.perf_counter) -> None:
        self._console, self._clock = Console(file=sys.stderr, quiet=quiet, soft_wrap=True), clock
        self.seconds: dict[str, float] = {}

    @contextmanager
    def stage(self, name: str, where: str = "") -> Iterator[Callable[[str], None]]:
        """Yields a function that says how far the stage is. `where` names its engine."""
        start, title = self._clock(), f"{name} ({where})" if where else name
        with self._console.status(title) as status:
            show = status.update if self._console.is_terminal else self._now_and_then(start)
            yield lambda detail: show(Text(f"{title}: {detail}"))
        self.seconds[name] = round(self._clock() - start, 2)
        self._console.print(Text(f"{title}: done in {self.seconds[name]:.1f} s"))

    def _now_and_then(self, start: float) -> Callable[[Text], None]:
        """Print the first line, and then pause for as long as the stage has run, so that a long one takes few lines."""
        due = start

        def show(line: Text) -> None:
            nonlocal due
            if (now := self._clock()) >= due:
                self._console.print(line)
                due = now + min(max(now - start, _SHORTEST_PAUSE), _LONGEST_PAUSE)

        return show

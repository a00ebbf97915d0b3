"""The log. All modules write to the logger `paramorph_spark`, and the command line shows it on standard error."""

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager

log = logging.getLogger("paramorph_spark")


class _StandardError(logging.Handler):
    """It looks `sys.stderr` up for each line, since a progress display takes that over while it runs."""

    def emit(self, record: logging.LogRecord) -> None:
        label = "" if record.levelno == logging.INFO else f"{record.levelname.lower()}: "
        print(label + self.format(record), file=sys.stderr, flush=True)


@contextmanager
def shown_on_standard_error() -> Iterator[None]:
    """Warnings and notes are shown within the block. So are details, once the level is set to DEBUG."""
    handler, level, propagates = _StandardError(), log.level, log.propagate
    log.addHandler(handler)
    log.setLevel(logging.INFO)
    log.propagate = False
    try:
        yield
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
        log.propagate = propagates

"""Acting on Ctrl-C at once, before any clean-up that might wait."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType


@contextmanager
def on_interrupt(action: Callable[[], object]) -> Iterator[None]:
    """After Ctrl-C the block ends in KeyboardInterrupt, whatever a library's clean-up raises in its place."""
    usual, interrupted = signal.getsignal(signal.SIGINT), False
    if not callable(usual) or threading.current_thread() is not threading.main_thread():
        yield
        return

    def handle(number: int, frame: FrameType | None) -> None:
        nonlocal interrupted
        try:
            usual(number, frame)
        except KeyboardInterrupt:
            interrupted = True
            action()
            raise

    signal.signal(signal.SIGINT, handle)
    try:
        yield
    except Exception:
        if interrupted:
            raise KeyboardInterrupt from None
        raise
    finally:
        if signal.getsignal(signal.SIGINT) is handle:
            signal.signal(signal.SIGINT, usual)

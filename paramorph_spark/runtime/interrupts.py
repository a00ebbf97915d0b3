"""Acting on Ctrl-C at once, before any clean-up that might wait; and ending as tidily on SIGTERM."""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from types import FrameType

_Handler = Callable[[int, FrameType | None], object]

TERMINATED_STATUS = 128 + signal.SIGTERM
"""The exit status that a shell reports for a process that SIGTERM ended."""

_WATCH_SECONDS = 0.5
"""How long a process may outlive its parent unawares."""


@contextmanager
def on_interrupt(action: Callable[[], object]) -> Iterator[None]:
    """After an interrupt the block ends in KeyboardInterrupt, whatever a library's clean-up raises in its place."""
    interrupted = False

    def acting_after(usual: _Handler) -> _Handler:
        def handle(number: int, frame: FrameType | None) -> None:
            nonlocal interrupted
            try:
                usual(number, frame)
            except KeyboardInterrupt:
                interrupted = True
                action()
                raise

        return handle

    with ExitStack() as stack:
        for number in (signal.SIGINT, signal.SIGTERM):
            if callable(usual := signal.getsignal(number)):
                stack.enter_context(_handled(number, acting_after(usual)))
        try:
            yield
        except Exception:
            if interrupted:
                raise KeyboardInterrupt from None
            raise


@contextmanager
def sigterm_as_interrupt() -> Iterator[None]:
    """SIGTERM ends the block as Ctrl-C would, and the process with `TERMINATED_STATUS`. A second one kills."""
    terminated = False

    def handle(number: int, frame: FrameType | None) -> None:
        nonlocal terminated
        terminated = True
        signal.signal(number, signal.SIG_DFL)
        raise KeyboardInterrupt

    with ExitStack() as stack:
        if signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
            stack.enter_context(_handled(signal.SIGTERM, handle))
        try:
            yield
        finally:
            if terminated:
                raise SystemExit(TERMINATED_STATUS)


@contextmanager
def ending_with_parent() -> Iterator[None]:
    """If the parent process ends during the block, this one gets SIGTERM."""
    parent, ended = os.getppid(), threading.Event()

    def watch() -> None:
        while not ended.wait(_WATCH_SECONDS):
            if os.getppid() != parent:
                signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
                return

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        ended.set()


@contextmanager
def _handled(number: int, handler: _Handler) -> Iterator[None]:
    """Only the main thread gets signals, so in any other this does nothing."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual = signal.signal(number, handler)
    try:
        yield
    finally:
        if signal.getsignal(number) is handler:
            signal.signal(number, usual)

import signal

import pytest

from paramorph_spark.runtime.interrupts import on_interrupt, sigterm_as_interrupt


@pytest.fixture(autouse=True)
def pythons_handler():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_the_action_comes_before_a_clean_up_whose_error_does_not_hide_the_interrupt():
    events = []
    with pytest.raises(KeyboardInterrupt), on_interrupt(lambda: events.append("action")):
        try:
            signal.raise_signal(signal.SIGINT)
        finally:
            events.append("clean-up")
            raise ConnectionError
    assert events == ["action", "clean-up"]
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@pytest.mark.parametrize("handler", [signal.SIG_IGN, lambda *_: None])
def test_a_caller_who_goes_on_after_an_interrupt_is_left_alone(handler):
    signal.signal(signal.SIGINT, handler)
    with pytest.raises(ConnectionError), on_interrupt(lambda: pytest.fail("acted")):
        signal.raise_signal(signal.SIGINT)
        raise ConnectionError
    assert signal.getsignal(signal.SIGINT) is handler


def test_sigterm_cleans_up_as_an_interrupt_does_and_sets_its_own_status():
    events = []
    with pytest.raises(SystemExit, match="143"), sigterm_as_interrupt(), on_interrupt(lambda: events.append("action")):
        try:
            signal.raise_signal(signal.SIGTERM)
        finally:
            events.append("clean-up")
    assert events == ["action", "clean-up"]
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL

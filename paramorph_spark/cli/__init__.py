"""The `paramorph` command. Each command's module imports its stage only when it runs, so that `--help` is quick."""

import importlib
import io
import logging
import signal
import sys
from collections.abc import Sequence

import typer

from paramorph_spark.errors import ParamorphError
from paramorph_spark.runtime.interrupts import on_interrupt, sigterm_as_interrupt
from paramorph_spark.runtime.logs import log, shown_on_standard_error
from paramorph_spark.runtime.memory import seldom_collecting
from paramorph_spark.version import __version__

COMMANDS = ("learn", "count", "show", "segment", "inflect", "evaluate", "experiment", "export", "report")


def build_app() -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)

    def print_version(wanted: bool) -> None:
        if wanted:
            print(__version__)
            raise typer.Exit

    @app.callback()
    def paramorph(
        version: bool = typer.Option(False, "--version", help="Print the version.", callback=print_version),
        verbose: bool = typer.Option(False, "--verbose", "-v", help="Show the log, with tracebacks and Java's output."),
    ) -> None:
        """Learn stems, suffixes, paradigms and lexemes from raw text, in any language."""
        if verbose:
            log.setLevel(logging.DEBUG)

    for name in COMMANDS:
        app.command(name)(getattr(importlib.import_module(f"{__name__}.{name}"), name))
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command, and exit with its status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8")
    with shown_on_standard_error(), sigterm_as_interrupt(), seldom_collecting():
        _run(arguments)


def _run(arguments: Sequence[str] | None) -> None:
    try:
        # A second Ctrl-C kills, which an output folder survives. Breaking off the clean-up would unlock it too soon.
        with on_interrupt(lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)):
            build_app()(args=arguments, prog_name="paramorph")
    except KeyboardInterrupt:
        sys.exit(130)
    except ParamorphError as error:
        log.error("%s", error, exc_info=log.isEnabledFor(logging.DEBUG))
        sys.exit(error.exit_status)
    except OSError as error:
        message = f"A file could not be read or written ({error}); mend that, and run the same command again."
        log.error("%s", message, exc_info=log.isEnabledFor(logging.DEBUG))
        sys.exit(1)

"""A command as a job for spark-submit, or for a managed platform's runner."""

import sys
from contextlib import nullcontext

from paramorph_spark.cli import main
from paramorph_spark.runtime.interrupts import ending_with_parent
from paramorph_spark.runtime.spark.presence import under_spark_submit

_VERBOSE = ("-v", "--verbose")


def run_job(command: str) -> None:
    """Run a command on the script's arguments. Success returns, since platforms take any SystemExit for a failure."""
    arguments = sys.argv[1:]
    verbose = [arguments.pop(0)] if arguments and arguments[0] in _VERBOSE else []
    try:
        # spark-submit passes no signal on, and would leave this Python running with the output folder locked.
        with ending_with_parent() if under_spark_submit() else nullcontext():
            main([*verbose, command, *arguments])
    except SystemExit as stop:
        if stop.code:
            raise

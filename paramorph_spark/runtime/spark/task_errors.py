"""Bringing a task's InputError to the user. The task fails, so that Spark stops the others at once."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager

from paramorph_spark.errors import InputError

_MARK = "paramorph cannot use its input: "
_MARKED = re.compile(rf'{_MARK}("(?:[^"\\]|\\.)*")')


@contextmanager
def sent_to_the_driver() -> Iterator[None]:
    """For a task's own code."""
    try:
        yield
    except InputError as error:
        raise InputError(_MARK + json.dumps(str(error))) from None


@contextmanager
def errors_of_tasks() -> Iterator[None]:
    """For the driver's call that runs the tasks."""
    try:
        yield
    except Exception as error:
        if found := _MARKED.search(str(error)):
            raise InputError(json.loads(found[1])) from error
        raise

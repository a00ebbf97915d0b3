"""What Windows does otherwise with files."""

import re
import sys
import time
from collections.abc import Callable

_RESERVED = r"(?i)^(con|aux|nul|prn|com[1-9]|lpt[1-9])"
"""Devices have these names in every folder, whatever follows a dot. The first four are also codes of languages."""
_PAUSES = (0.05, 0.2, 0.5, 1, 2)
"""In seconds."""


def is_windows() -> bool:
    return sys.platform == "win32"


def allowed_name(name: str) -> str:
    """A name for a file or folder that Windows takes: `con_` for `con`, and most as they are."""
    return re.sub(_RESERVED + r"(?=$|\.)", r"\1_", name)


def intended_name(name: str) -> str:
    """The reverse of `allowed_name`."""
    return re.sub(_RESERVED + r"_(?=$|\.)", r"\1", name)


def rename_patiently(rename: Callable[[], object]) -> None:
    """Windows renames nothing that is open, and a virus scanner or an indexer opens every new file for a moment."""
    for pause in _PAUSES if is_windows() else ():
        try:
            rename()
            return
        except PermissionError:
            time.sleep(pause)
    rename()

"""Any signs as a set in a pattern."""

import itertools
from collections.abc import Iterable


def any_sign(signs: Iterable[str]) -> str:
    """No sign has a meaning of its own in it, and with no signs it matches nothing. Ranges make it quick to compile."""
    numbered = enumerate(sorted(set(map(ord, signs))))
    runs = ([code for _, code in run] for _, run in itertools.groupby(numbered, lambda pair: pair[1] - pair[0]))
    ranges = "".join("-".join(map(_written, sorted({run[0], run[-1]}))) for run in runs)
    return f"[{ranges}]" if ranges else r"[\p{L}&&\p{N}]"


def _written(code: int) -> str:
    return rf"\x{code:02x}" if code < 0x80 else chr(code)

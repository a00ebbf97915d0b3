"""What a program may give to learn from."""

import itertools
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from typing import Any

import pyarrow as pa

from paramorph_spark.api.arguments import is_of_spark
from paramorph_spark.errors import InputError
from paramorph_spark.pipeline.run import Input
from paramorph_spark.runtime.logs import log

_FIRST_ITEMS = 20
"""So many show whether an iterable holds paths, names of files, or text."""
_LONGEST_NAME = 1_000
_has_an_extension = re.compile(r"(?i)\S+\.(txt|[ct]sv|jsonl?|parquet|xml|conllu|xlsx|dic|gz|bz2|xz|zst|zip)").fullmatch
_MIXED = "The list holds both paths and text; make each file's name a pathlib.Path."


def as_input(source: Any, held: ExitStack, *, is_read_twice: bool) -> Input:
    """Strings in a list are text, and only `os.PathLike` names a file. The input lasts while `held` is open."""
    if is_of_spark(source, "DataFrame"):
        return Input(frame=source)
    if isinstance(source, os.PathLike):
        return Input(paths=[source])
    import pandas as pd

    from paramorph_spark.inputs.frames import as_frame
    from paramorph_spark.inputs.iterables import TextStream

    if isinstance(source, pa.Array | pa.ChunkedArray):
        source = source.to_pandas()
    if isinstance(source, pd.DataFrame | pd.Series | pa.Table | Mapping | str | bytes) or not isinstance(
        source, Iterable
    ):
        return Input(frame=as_frame(source))
    items = iter(source)
    first = list(itertools.islice(items, _FIRST_ITEMS))
    items = itertools.chain(first, items)
    if first and isinstance(first[0], os.PathLike):
        return Input(paths=list(_all_of_one_kind(items, are_paths=True)))
    if first and all(map(_names_a_file, first)):
        log.warning("%r is read as text, though it looks like a file's name; for files, give pathlib.Path.", first[0])
    texts = _all_of_one_kind(items, are_paths=False)
    return Input(frame=held.enter_context(TextStream(texts, is_read_twice=is_read_twice)))


def _all_of_one_kind(items: Iterator[Any], *, are_paths: bool) -> Iterator[Any]:
    for item in items:
        if (not isinstance(item, str) and isinstance(item, os.PathLike)) != are_paths:
            raise InputError(_MIXED)
        yield item


def _names_a_file(item: object) -> bool:
    """A word such as `docs` may name a folder by chance, so that needs a slash."""
    if not isinstance(item, str) or len(item) > _LONGEST_NAME:
        return False
    return bool(_has_an_extension(item)) or os.path.isfile(item) or (os.sep in item and os.path.isdir(item))

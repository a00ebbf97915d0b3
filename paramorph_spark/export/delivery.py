"""Handing a result to the user: on standard output, or as a file that appears whole."""

import os
import sys
import uuid
from collections.abc import Iterable
from pathlib import Path

from paramorph_spark.dataset.schemas import MANIFEST
from paramorph_spark.errors import InputError
from paramorph_spark.runtime.storage import Location, with_slashes
from paramorph_spark.runtime.windows import rename_patiently


def deliver(pieces: Iterable[bytes], out: str | None) -> None:
    if out is None or out == "-":
        for piece in pieces:
            sys.stdout.buffer.write(piece)
            sys.stdout.buffer.flush()
        return
    target = Location.of(out)
    if (
        target.is_folder()
        or with_slashes(out).endswith("/")
        or target.name == MANIFEST
        or target.name.endswith(".parquet")
    ):
        raise InputError(f"{out} names a folder or a dataset's file; give --out the name of a new file.")
    try:
        if target.is_on_a_disk and (os.path.isfile(target.path) or not target.exists()):
            _replace(Path(target.path).resolve(), pieces)
        else:
            if target.is_local:
                Path(target.path).parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(b"".join(pieces))
    except OSError as error:
        raise InputError(f"Cannot write {out} ({error.strerror or error}); choose another --out.") from None


def _replace(file: Path, pieces: Iterable[bytes]) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".paramorph-{uuid.uuid4().hex}")
    try:
        with draft.open("wb") as stream:
            stream.writelines(pieces)
        rename_patiently(lambda: draft.replace(file))
    finally:
        draft.unlink(missing_ok=True)

"""Common Crawl's WET: WARC records of plain text, each under its first language tag."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.errors import DamageError, UnreadableError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import BATCH_BYTES, TEXT, Records, texts_between
from paramorph_spark.inputs.tables import decoded
from paramorph_spark.text.compression import gathered
from paramorph_spark.text.decoding import MAX_LINE


def recognizes(file: InputFile) -> bool:
    return file.sample.lstrip().startswith("WARC/")


def read(file: InputFile) -> Iterator[Records]:
    from paramorph_spark.inputs.formats.warc_records import find_records

    file.announce("WET")
    rest = b""
    for block in gathered(file.blocks(), BATCH_BYTES):
        block = rest + block
        offsets, is_sound = find_records(np.frombuffer(block, np.uint8))
        # Each record is a header and then a body.
        parts = texts_between(block, offsets).view(pa.large_binary())
        yield _pages(parts.take(np.arange(0, len(parts), 2)), parts.take(np.arange(1, len(parts), 2)), file)
        if not is_sound:
            raise DamageError(f"{file.name} is damaged, or is not a WET file")
        if len(rest := block[offsets[-1] :]) > MAX_LINE:
            raise DamageError(f"{file.name} has a record of over {MAX_LINE >> 20} MB")
    if rest.strip():
        raise DamageError(f"{file.name} has a record that is cut off")


def _pages(headers: pa.Array, bodies: pa.Array, file: InputFile) -> Records:
    kinds = _field(headers, "WARC-Type")
    if pc.any(pc.equal(kinds, "response")).as_py():
        raise UnreadableError(f"{file.name} is a WARC of responses; its text must be extracted first, as WET.")
    is_page = pc.equal(kinds, "conversion")
    tags = _field(headers.filter(is_page), "WARC-Identified-Content-Language")
    return Records(decoded(bodies.filter(is_page), file, file.settings.encoding), tags=tags)


def _field(headers: pa.Array, name: str) -> pa.Array:
    found = pc.extract_regex(headers, rf"(?i)\n{name}:[ \t]*(?P<value>[!-~]*)")
    return pc.struct_field(found, "value").cast(TEXT)

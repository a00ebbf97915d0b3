"""Parquet. A task reads the row groups that start in its span."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.errors import DamageError
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats.arrow import read_batches
from paramorph_spark.inputs.records import BATCH_BYTES, BATCH_ROWS, Records
from paramorph_spark.inputs.tables import field_paths


def recognizes(file: InputFile) -> bool:
    # The fifth byte starts the first page, or the footer of a table with no rows.
    return file.start.startswith(b"PAR1\x15")


def read(file: InputFile) -> Iterator[Records]:
    try:
        table = pq.ParquetFile(file.seekable(), page_checksum_verification=True)
        paths = field_paths(table.schema_arrow)
        columns = file.resolve_columns(list(paths), "Parquet", is_text=False)
        wanted = {paths[name][0] for name in columns.names() if name in paths}
        rows_before = 0
        for number, start in enumerate(row_group_starts(table)):
            group = table.metadata.row_group(number)
            if file.span is None or file.span.start <= start < file.span.end:
                rows = max(1, min(BATCH_ROWS, BATCH_BYTES * group.num_rows // (1 + group.total_byte_size)))
                batches = table.iter_batches(rows, [number], sorted(wanted), use_threads=False)
                yield from read_batches(batches, paths, columns, file, rows_before)
            rows_before += group.num_rows
    except (OSError, pa.ArrowException, UnicodeDecodeError) as error:
        raise DamageError(f"{file.name} is cut off, damaged or not Parquet ({error})") from None


def row_group_starts(table: pq.ParquetFile) -> list[int]:
    """Near enough where each row group starts: the bytes of those before it."""
    starts = [0]
    for group in map(table.metadata.row_group, range(table.num_row_groups)):
        starts.append(starts[-1] + sum(group.column(n).total_compressed_size for n in range(group.num_columns)))
    return starts[:-1]

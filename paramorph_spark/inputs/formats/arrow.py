"""Arrow's streams, as Hugging Face's `datasets` saves them, and its files, which are also called Feather."""

from collections.abc import Iterable, Iterator, Mapping

import pyarrow as pa

from paramorph_spark.errors import DamageError
from paramorph_spark.inputs.columns import Columns
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tables import Path, field_at, field_paths, records_of

_FILE_START = b"ARROW1\0\0"
_STREAM_START = b"\xff\xff\xff\xff"


def recognizes(file: InputFile) -> bool:
    return file.start.startswith((_FILE_START, _STREAM_START))


def read(file: InputFile) -> Iterator[Records]:
    try:
        if file.start.startswith(_FILE_START):
            reader = pa.ipc.open_file(file.seekable())
            batches = map(reader.get_batch, range(reader.num_record_batches))
        else:
            reader = batches = pa.ipc.open_stream(file.stream())
        paths = field_paths(reader.schema)
        yield from read_batches(batches, paths, file.resolve_columns(list(paths), "Arrow", is_text=False), file)
    except (OSError, pa.ArrowException, UnicodeDecodeError) as error:
        raise DamageError(f"{file.name} is cut off, damaged or not Arrow ({error})") from None


def read_batches(
    batches: Iterable[pa.RecordBatch],
    paths: Mapping[str, Path],
    columns: Columns,
    file: InputFile,
    rows_before: int = 0,
) -> Iterator[Records]:
    for batch in batches:
        arrays = {name: field_at(batch, paths[name]) for name in columns.names() if name in paths}
        # Neither format's reader checks its strings, and the kernels trust them.
        for array in arrays.values():
            array.validate(full=True)
        first = rows_before + 1
        yield records_of(
            file.with_partitions(arrays),
            columns,
            file,
            lambda row, first=first: f"{file.name}, row {first + row}",  # type: ignore[misc]
        )
        rows_before += len(batch)

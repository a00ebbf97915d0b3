"""Write one language's folder: its tables, and then the manifest that marks it as complete."""

import json
import uuid
from collections.abc import Mapping
from functools import partial

import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.schemas import MANIFEST
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.threads import in_parallel


def write_part(folder: Location, name: str, table: pa.Table) -> dict[str, int]:
    """Write a new file in `folder/name`, and return its entry for the manifest's `tables`."""
    file_name = f"part-{uuid.uuid4().hex}.parquet"
    (folder / name).make_folder()
    file = folder / name / file_name
    pq.write_table(table, file.path, filesystem=file.filesystem, write_page_checksum=True)
    return {file_name: table.num_rows}


def write_manifest(folder: Location, manifest: Manifest) -> None:
    text = json.dumps(manifest.to_json(), ensure_ascii=False, indent=2)
    (folder / MANIFEST).write_bytes(f"{text}\n".encode())


def write_tables(folder: Location, tables: Mapping[str, pa.Table]) -> dict[str, dict[str, int]]:
    return dict(zip(tables, in_parallel(partial(write_part, folder), tables, tables.values()), strict=True))

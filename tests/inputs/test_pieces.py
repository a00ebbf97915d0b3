import gzip
import json
import random

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from paramorph_spark.inputs import pieces
from paramorph_spark.inputs.sources import Source, find_sources
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import CountSettings
from tests.counted import count, write


def cut(path, tasks):
    return pieces.cut_into_pieces(find_sources([path], CountSettings()).sources, CountSettings(), tasks)


def test_shards_that_cannot_be_split_are_dealt_out_evenly():
    shards = [Source(Location.of(f"{number}.jsonl.gz"), None, 66 << 20) for number in range(4)]
    assert [len(hand) for hand in pieces.deal(pieces.cut_into_pieces(shards, CountSettings(), 2), 2)] == [2, 2]


@pytest.mark.parametrize("count_by", ["tokens", "documents"])
@pytest.mark.parametrize("name", ["text", "windows", "json", "parquet", "packed"])
def test_counts_do_not_depend_on_the_pieces(tmp_path, monkeypatch, name, count_by):
    chance = random.Random(0)
    lines = [
        " ".join(chance.choices(["żółw", "sowa", "rząd-", "rząd- ", "  ", "koń"], k=chance.randint(2, 4)))
        for _ in range(60)
    ]
    text, records = "\n".join(lines), "\n".join(json.dumps({"text": line}) for line in lines)
    windows = "\ufeff" + text.replace("\n", "\r\n")
    write(tmp_path, {"text": text, "windows": windows, "json": records, "packed": gzip.compress(text.encode())})
    pq.write_table(pa.table({"text": lines}), tmp_path / "parquet", row_group_size=7)
    whole = count(tmp_path / name, count_by=count_by)
    monkeypatch.setattr(pieces, "SMALLEST_PIECE", 1)
    for size in (7, 100):
        monkeypatch.setattr(pieces, "LARGEST_PIECE", size)
        assert len(cut(tmp_path / name, 2)) in {"packed": [1], "parquet": range(5, 10)}.get(name, range(9, 999))
        in_pieces = count(tmp_path / name, count_by=count_by)
        assert (in_pieces, in_pieces.input) == (whole, whole.input)


def test_a_stray_small_file_is_read_before_the_large_ones():
    files = [Source(Location.of(f"{size}.gz"), None, size) for size in (90 << 20, 80 << 20, 70 << 20, 1000)]
    in_order = pieces.cut_into_pieces(files, CountSettings(), 2)
    assert in_order[0].source.size == 1000 and 1000 in [hand[0].source.size for hand in pieces.deal(in_order, 2)]

"""Input and output on an S3 server: moto's, on loopback."""

import pyarrow.parquet as pq
import pytest
from moto.server import ThreadedMotoServer

from paramorph_spark.inputs import sources
from paramorph_spark.runtime.storage import Location
from tests.samples import tables, write_inputs

pytestmark = pytest.mark.slow


@pytest.fixture
def s3(monkeypatch):
    """The address of a key in an empty bucket."""
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    options = f"region=us-east-1&scheme=http&endpoint_override=127.0.0.1:{server.get_host_and_port()[1]}"

    def address(key):
        return f"s3a://key:secret@bucket/{key}?{options}&allow_bucket_creation=true"

    Location.of(address("")).make_folder()
    yield address
    server.stop()


def test_count_learn_resume_and_overwrite_on_s3(spark, paramorph, s3, tmp_path, monkeypatch):
    inputs, flags = write_inputs(tmp_path), ("--top-n", 5)
    assert paramorph("learn", *inputs, *flags, "--out", tmp_path / "local")[0] == 0
    for name in ("en", "nan"):
        Location.of(s3(f"in/{name}.txt")).write_bytes((tmp_path / f"{name}.txt").read_bytes())
    monkeypatch.setattr(sources, "SMALL_INPUT_BYTES", 0)
    status, _, error = paramorph("count", s3("in/*.csv"), "--out", s3("counts"))
    assert (status, "no file or folder s3a://bucket/in/*.csv;" in error) == (2, True)
    assert paramorph("count", f"en={s3('i*/e*.txt')}", f"nan={s3('in/nan.txt')}", "--out", s3("counts"))[0] == 0

    learn = "learn", s3("counts"), "--out", s3("out")
    assert paramorph(*learn, "--method", "hillclimb", "--max-words", 10)[0] == 0
    status, _, error = paramorph(*learn, *flags)
    assert (status, "--overwrite" in error, "secret" in error) == (2, True, False)
    assert paramorph(*learn, *flags, "--overwrite", "--refine-on", "executors")[0] == 0
    assert paramorph(*learn, *flags)[1].count("kept") == 2

    out, local = Location.of(s3("out")), tables(tmp_path / "local")
    assert {name: pq.read_table((out / name).path, filesystem=out.filesystem).to_pylist() for name in local} == local

"""Input and output on emulators of S3, Google Cloud Storage and Azure."""

import pickle

import pandas as pd
import pyarrow.parquet as pq
import pytest

from paramorph_spark.runtime.listing import list_files
from paramorph_spark.runtime.storage import Location
from tests import emulators
from tests.made import make_dataset
from tests.samples import tables, write_inputs

pytestmark = pytest.mark.slow

NAMES = ["a.txt", "b.txt", "cc.txt", "x/a.txt", "x/y z/ż.txt", "x/_SUCCESS", "x/.hidden/a.txt", "lang=en/a.csv"]
GLOBS = ["", "x", "*.txt", "**/*.txt", "**/a.*", "?.txt", "[ab].txt", "[!a].txt", "x/**", "*/a.txt", "x/y z", "no*"]


@pytest.fixture(scope="module", params=[emulators.s3, emulators.gcs, emulators.azure], ids=lambda start: start.__name__)
def store(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        with request.param(tmp_path_factory.mktemp("store")) as started:
            yield started


def test_folders_and_globs_match_as_local_ones_do(store, tmp_path):
    for name in NAMES:
        store.put(f"tree/{name}", name.encode())
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name, encoding="utf-8")

    def contents(path):
        return [listed.file.read_bytes() for listed in list_files(path) or []]

    found = {glob: contents(store.address(f"tree/{glob}")) for glob in GLOBS}
    assert found == {glob: contents(f"{tmp_path}/{glob}") for glob in GLOBS}
    assert (len(found["**/*.txt"]), len(found["?.txt"])) == (5, 2)
    names = [child.name for child in Location.of(store.address("tree")).children()]
    assert names == ["a.txt", "b.txt", "cc.txt", "lang=en", "x"]


def test_count_learn_resume_and_overwrite(store, paramorph, tmp_path):
    flags = "--top-n", 5, "--no-lexemes"
    assert paramorph("learn", *write_inputs(tmp_path), *flags, "--out", tmp_path / "local")[0] == 0
    for name in ("en", "nan"):
        store.put(f"in/{name}/2020/text.txt", (tmp_path / f"{name}.txt").read_bytes())
    inputs = f"en={store.address('i?/e*/**/*.txt')}", f"nan={store.address('in/nan')}"
    assert paramorph("count", *inputs, "--out", store.address("counts"))[0] == 0

    learn, out = ("learn", store.address("counts"), "--out", store.address("out")), Location.of(store.address("out"))
    assert paramorph(*learn, "--method", "hillclimb", "--max-words", 10, "--no-lexemes")[0] == 0
    status, _, error = paramorph(*learn, *flags)
    assert (status, "--overwrite" in error, emulators.SECRET in error) == (2, True, False)
    assert paramorph(*learn, *flags, "--overwrite")[0] == 0
    out.filesystem.delete_file((out / "en/manifest.json").path)
    resumed = paramorph(*learn, *flags)[1]
    assert (resumed.count("kept"), resumed.count("done")) == (1, 1)

    local = tables(tmp_path / "local")
    assert {name: read_all_parts(out / name) for name in local} == local
    assert (out / ".paramorph").children() == []


@pytest.mark.parametrize("kind", ["parquet", "jsonl"])
def test_a_table_is_segmented_from_the_store_to_the_store(store, spark, paramorph, tmp_path, kind):
    rows = pd.DataFrame({"text": ["Walked"], "lang": ["en"], "id": [7]})
    content = rows.to_parquet() if kind == "parquet" else rows.to_json(orient="records", lines=True).encode()
    for name in ("a", "x/y/b"):
        store.put(f"rows/{name}.{kind}", content)
    flags = "--language-column", "lang", "--out", store.address(kind)
    status, _, error = paramorph("segment", make_dataset(tmp_path), store.address(f"rows/**/?.{kind}"), *flags)
    assert status == 0, error
    expected = {"text": "Walked", "lang": "en", "id": 7, "segmented": "Walk+ed"}
    assert read_all_parts(Location.of(store.address(kind))) == [expected] * 2


def read_all_parts(folder):
    parts = [part for part in folder.children() if part.name != "_SUCCESS"]
    return [row for part in parts for row in pq.read_table(part.open()).to_pylist()]


def test_sparks_credentials_are_used_and_reach_the_executors(store, spark):
    store.put("secret.txt", b"seen")
    hadoop = spark._jsc.hadoopConfiguration()
    try:
        for name, value in store.hadoop_settings.items():
            hadoop.set(name, value)
        location = Location.of(store.bare_address("secret.txt"))
    finally:
        for name in store.hadoop_settings:
            hadoop.unset(name)
    assert pickle.loads(pickle.dumps(location)).read_bytes() == b"seen"


@pytest.mark.parametrize("is_in_the_uri", [False, True])
def test_azures_blob_address_keeps_its_container_and_takes_a_signature(is_in_the_uri, tmp_path, monkeypatch):
    with emulators.azure(tmp_path) as azure:
        azure.put("x/secret.txt", b"seen")
        settings = {name.replace(".dfs.", ".blob."): value for name, value in azure.hadoop_settings.items()}
        del settings["fs.azure.account.key.account.blob.core.windows.net"]
        address, signature = "wasbs://bucket@account.blob.core.windows.net/x/secret.txt", emulators.azure_signature()
        settings |= {} if is_in_the_uri else {"fs.azure.sas.fixed.token": signature}
        monkeypatch.setattr("paramorph_spark.runtime.stores.hadoop_setting", settings.get)
        location = Location.of(f"{address}?{signature}" if is_in_the_uri else address)
        assert pickle.loads(pickle.dumps(location)).read_bytes() == b"seen"

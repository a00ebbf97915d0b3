import os
from pathlib import Path

import pytest
from pyarrow import fs

from paramorph_spark.errors import InputError
from paramorph_spark.runtime import stores
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.stores import Uri, open_store


@pytest.mark.parametrize("path", ["dbfs:/x", "oss://bucket/x", "s3:bucket/x", Path("gs://bucket/x"), "file://host/x"])
def test_a_scheme_is_never_a_local_name(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    os.makedirs(path)
    with pytest.raises(InputError, match="Cannot reach"):
        Location.of(path)
    assert Location.of(f"./{path}").is_folder()


@pytest.mark.parametrize("form", ["{}/a b?.txt", "file:{}/a b?.txt", "file://{}/a%20b%3F.txt", "FILE://{}/a b?.txt"])
def test_local_files_by_path_and_by_uri(form, tmp_path):
    assert Location.of(form.format(tmp_path)).path == f"{tmp_path}/a b?.txt"


def test_a_colon_alone_makes_no_scheme():
    assert Location.of("notes:1.txt").is_local


def test_on_databricks_dbfs_is_its_mount(tmp_path, monkeypatch):
    monkeypatch.setenv("DATABRICKS_RUNTIME_VERSION", "15.4")
    monkeypatch.setattr(stores, "_DBFS_MOUNT", str(tmp_path))
    assert [Location.of(path).path for path in ("dbfs:/x", "dbfs:/Volumes/x")] == [f"{tmp_path}/x", "/Volumes/x"]


@pytest.mark.parametrize(
    ("uri", "server"),
    [
        ("hdfs:///x", ("default", 0)),
        ("hdfs:/x", ("default", 0)),
        ("hdfs://service/x", ("hdfs://service", 0)),
        ("viewfs://name:8020/x", ("viewfs://name", 8020)),
    ],
)
def test_hdfs_with_no_host_is_the_clusters_own(uri, server, monkeypatch):
    monkeypatch.setattr(fs, "HadoopFileSystem", lambda host, port, user: (host, port))
    assert open_store(Uri.parse(uri)) == (server, "/x")


@pytest.mark.parametrize(
    ("text", "path", "options", "shown"),
    [
        ("s3://b/part-?.gz", "/part-?.gz", "", "s3://b/part-?.gz"),
        ("s3://key:se/cret@b/?.gz?region=x", "/?.gz", "region=x", "s3://b/?.gz"),
        ("s3://b/?/lang=en", "/?/lang=en", "", "s3://b/?/lang=en"),
        ("hdfs://name:8020/me@work", "/me@work", "", "hdfs://name:8020/me@work"),
        ("abfs://box@me.dfs.core.windows.net/x?sig=y", "/x", "sig=y", "abfs://box@me.dfs.core.windows.net/x"),
    ],
)
def test_a_glob_is_told_from_options_and_secrets_are_not_shown(text, path, options, shown):
    uri = Uri.parse(text)
    assert (uri.path, uri.options, str(uri)) == (path, options, shown)


def test_credentials_that_only_java_can_use_are_warned_of(monkeypatch, caplog):
    monkeypatch.delenv("GOOGLE_APPLICATION_CREDENTIALS", raising=False)
    monkeypatch.setattr(stores, "hadoop_setting", {"fs.gs.auth.service.account.json.keyfile": "/key.json"}.get)
    monkeypatch.setattr(fs, "GcsFileSystem", dict)
    open_store(Uri.parse("gs://bucket/x"))
    assert "json.keyfile cannot be used" in caplog.text

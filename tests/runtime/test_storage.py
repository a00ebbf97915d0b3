import errno
import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from pyarrow import fs

from paramorph_spark.dataset import locking, replacing
from paramorph_spark.errors import InputError
from paramorph_spark.runtime import stores
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.stores import Uri, open_store
from tests.counted import count, words, write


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


def opened(uri, settings, monkeypatch):
    """The arguments that pyarrow would get, and the path. Nothing is reached."""
    monkeypatch.setattr(stores, "hadoop_setting", settings.get)
    monkeypatch.setattr(fs, "S3FileSystem", dict)
    monkeypatch.setattr(fs, "AzureFileSystem", lambda account, **others: {"account": account, **others})
    monkeypatch.setattr(stores, "_by_pyarrow", lambda uri: {"uri": stores._whole(uri)})
    return open_store(Uri.parse(uri))


@pytest.mark.parametrize(
    ("host", "account", "server"),
    [
        ("me.blob.core.windows.net", "me", ".blob.core.windows.net"),
        ("me.dfs.core.chinacloudapi.cn", "me", ".blob.core.chinacloudapi.cn"),
        ("onelake.dfs.fabric.microsoft.com", "onelake", ".blob.fabric.microsoft.com"),
    ],
)
def test_azures_container_is_kept_under_any_host(host, account, server, monkeypatch):
    given, path = opened(f"wasbs://box@{host}/x/y", {}, monkeypatch)
    assert (given["account"], given["blob_storage_authority"], path) == (account, server, "box/x/y")
    given, path = opened(f"wasbs://box@{host}/x?credential_kind=cli", {}, monkeypatch)
    assert given["uri"].startswith(f"abfss://box@{account}.dfs.core.windows.net/x?blob_storage_authority={server}&")
    assert path == "box/x"


KEYS = {"fs.s3a.access.key": "key", "fs.s3a.secret.key": "secret"}


@pytest.mark.parametrize(
    ("endpoint", "region"),
    [
        ("s3.eu-west-1.amazonaws.com", "eu-west-1"),
        ("https://s3-us-gov-west-1.amazonaws.com", "us-gov-west-1"),
        ("s3.dualstack.cn-north-1.amazonaws.com.cn", "cn-north-1"),
        ("bucket.vpce-1a.s3.ap-south-1.vpce.amazonaws.com", "ap-south-1"),
        ("localhost:9000", "us-east-1"),
    ],
)
def test_a_regional_endpoint_gives_the_region(endpoint, region, monkeypatch):
    settings = KEYS | {"fs.s3a.endpoint": endpoint}
    assert opened("s3a://b/x", settings, monkeypatch)[0]["region"] == region
    assert opened("s3a://b/x", settings | {"fs.s3a.endpoint.region": "own"}, monkeypatch)[0]["region"] == "own"


def test_a_role_beside_keys_is_not_dropped_in_silence(monkeypatch, caplog):
    role = {"fs.s3a.aws.credentials.provider": "AssumedRoleCredentialProvider", "fs.s3a.assumed.role.arn": "arn"}
    settings = KEYS | role | {"fs.s3a.endpoint.region": "own"}
    monkeypatch.delenv("AWS_ACCESS_KEY_ID", raising=False)
    assert opened("s3a://b/x", settings, monkeypatch)[0]["access_key"] == "key"
    assert "set the same keys as AWS_ACCESS_KEY_ID" in caplog.text
    monkeypatch.setenv("AWS_ACCESS_KEY_ID", "key")
    assert opened("s3a://b/x", settings, monkeypatch)[0] == {"role_arn": "arn", "region": "own"}


def test_spark_is_given_databricks_mounts_under_dbfs(monkeypatch):
    paths = ["/Volumes/a/x", "/dbfs/x", "/tmp/x"]
    assert list(map(stores.for_hadoop, paths)) == [f"file://{path}" for path in paths]
    monkeypatch.setenv("DATABRICKS_RUNTIME_VERSION", "15.4")
    assert list(map(stores.for_hadoop, paths)) == ["dbfs:/Volumes/a/x", "dbfs:/x", "file:///tmp/x"]


@pytest.mark.parametrize("kind", ["fuse.gcsfuse", "lustre"])
def test_a_mount_without_locks_or_renames_takes_a_dataset(kind, paramorph, tmp_path, monkeypatch):
    def unsupported(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    mounts = [SimpleNamespace(mountpoint="/", fstype="ext4"), SimpleNamespace(mountpoint=str(tmp_path), fstype=kind)]
    monkeypatch.setattr("psutil.disk_partitions", lambda all: mounts)
    monkeypatch.setattr("fcntl.flock", unsupported)
    if kind.startswith("fuse"):
        monkeypatch.setattr(replacing, "_move", unsupported)
    for text in ("owls fly", "we sleep"):
        write(tmp_path, {"a": text})
        assert paramorph("count", tmp_path / "a", "--overwrite", "--out", tmp_path / "out")[0] == 0
        assert count(tmp_path / "out") == {"und": words(text)}
    monkeypatch.setattr(locking, "RENEW_SECONDS", 0.05)
    with locking.locked(Location.of(tmp_path / "out/.paramorph")):
        assert "Another run is writing" in paramorph("count", tmp_path / "a", "--out", tmp_path / "out")[2]

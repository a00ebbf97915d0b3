"""Object stores on loopback. Every address names its server and has made-up credentials, so no client looks further."""

import base64
import hmac
import os
import sys
import urllib.request
from collections.abc import Callable
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import quote, urlencode

import boto3
import pytest

from paramorph_spark.runtime.storage import Location
from tests.processes import TOOLS, free_port, listening, running, wait_for

SECRET = base64.b64encode(b"made up for the tests???").decode()


class Store(NamedTuple):
    address: Callable[[str], str]
    """The URI of a key, with the server and credentials in it."""
    bare_address: Callable[[str], str]
    """The same as a cluster's user writes it. It may be used only under `hadoop_settings`."""
    hadoop_settings: dict[str, str]
    put: Callable[[str, bytes], object]
    """Write an object as other tools do, with no marker objects for its folders."""


@contextmanager
def serving(port, *command, folder, **variables):
    """Each server is a process of its own, since pyarrow holds the GIL in some calls."""
    with running(*command, log=folder / "log", environment=os.environ | variables):
        wait_for(lambda: listening(port))
        yield


@contextmanager
def s3(folder):
    port = free_port()
    endpoint = f"127.0.0.1:{port}"
    client = boto3.client(
        "s3", "us-east-1", endpoint_url=f"http://{endpoint}", aws_access_key_id="key", aws_secret_access_key=SECRET
    )
    settings = {"access.key": "key", "secret.key": SECRET, "endpoint": endpoint, "connection.ssl.enabled": "false"}
    with serving(port, sys.executable, "-m", "moto.server", "-H", "127.0.0.1", "-p", port, folder=folder):
        client.create_bucket(Bucket="bucket")
        yield Store(
            lambda key: f"s3a://key:{SECRET}@bucket/{key}?region=us-east-1&scheme=http&endpoint_override={endpoint}",
            lambda key: f"s3a://bucket/{key}",
            {f"fs.s3a.bucket.bucket.{name}": value for name, value in settings.items()},
            lambda key, content: client.put_object(Bucket="bucket", Key=key, Body=content),
        )


@contextmanager
def gcs(folder):
    port = free_port()
    flags = "--host", "127.0.0.1", "--port", port, "--in-memory", "--default-bucket", "bucket"

    def put(key, content):
        upload = f"http://127.0.0.1:{port}/upload/storage/v1/b/bucket/o?uploadType=media&name={quote(key)}"
        urllib.request.urlopen(urllib.request.Request(upload, content, {"Content-Type": "text/plain"})).close()

    with serving(port, sys.executable, "-m", "gcp_storage_emulator", "start", *flags, folder=folder):
        yield Store(
            lambda key: f"gs://anonymous@bucket/{key}?scheme=http&endpoint_override=127.0.0.1:{port}",
            lambda key: f"gs://bucket/{key}",
            {"fs.gs.storage.root.url": f"http://127.0.0.1:{port}/", "fs.gs.auth.type": "UNAUTHENTICATED"},
            put,
        )


@contextmanager
def azure(folder):
    program, port = TOOLS / "azurite/node_modules/.bin/azurite-blob", free_port()
    if not program.exists():
        pytest.skip("needs Azurite: run `make test-all`")
    flags = "--blobHost", "127.0.0.1", "--blobPort", port, "--inMemoryPersistence", "--disableTelemetry"
    with serving(port, program, *flags, "--skipApiVersionCheck", folder=folder, AZURITE_ACCOUNTS=f"account:{SECRET}"):

        def address(key):
            return f"abfs://account:{SECRET}@127.0.0.1:{port}/bucket/{key}?enable_tls=false"

        Location.of(address("")).make_folder()
        settings = {"account.key": SECRET, "abfs.endpoint": f"127.0.0.1:{port}", "always.use.https": "false"}
        yield Store(
            address,
            lambda key: f"abfs://bucket@account.dfs.core.windows.net/{key}",
            {f"fs.azure.{name}.account.dfs.core.windows.net": value for name, value in settings.items()},
            lambda key, content: Location.of(address(key)).write_bytes(content),
        )


def azure_signature():
    """A shared access signature that lets its holder read the emulator's account."""
    fields = {"sp": "rl", "ss": "b", "srt": "sco", "st": "", "se": "2999-01-01T00:00:00Z", "sip": "", "spr": ""}
    fields["sv"] = "2019-12-12"
    signed = hmac.digest(base64.b64decode(SECRET), "\n".join(["account", *fields.values(), ""]).encode(), "sha256")
    return urlencode({name: value for name, value in fields.items() if value} | {"sig": base64.b64encode(signed)})

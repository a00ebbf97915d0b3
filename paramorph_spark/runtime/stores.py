"""From a URI to a `pyarrow.fs` file system, with the credentials that a running Spark has for it."""

import functools
import logging
import os
import re
from collections.abc import Callable, Mapping
from datetime import timedelta
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, quote, unquote, urlencode

from pyarrow import fs

from paramorph_spark.runtime.spark.presence import hadoop_setting

_log = logging.getLogger(__name__)

_URI = re.compile(
    r"""(?P<scheme>[a-z][a-z0-9+.-]*):
    (?://(?:(?P<user>[^/@:]*)(?::(?!\d+/)(?P<password>[^@]*))?@)?(?P<host>[^/?]*))?
    (?P<path>.*?)
    (?:\?(?P<options>\w+=[^?]*))?  # Any other question mark belongs to a glob.
    """,
    re.IGNORECASE | re.VERBOSE | re.DOTALL,
)

_DBFS_MOUNT = "/dbfs"
"""Where Databricks shows `dbfs:` as a local folder. Its volumes are at `/Volumes`."""

_GCS_RETRY_SECONDS = 60
"""Left alone, the client tries a server that is not there for a quarter of an hour."""

_S3_SETTINGS = {
    "access_key": "access.key",
    "secret_key": "secret.key",
    "session_token": "session.token",
    "endpoint_override": "endpoint",
    "region": "endpoint.region",
}
"""pyarrow's name for each setting under `fs.s3a`."""

_REGION_IN_ENDPOINT = re.compile(r"[.-]([a-z]{2}(?:-[a-z]+)+-\d+)\.(?:vpce\.)?amazonaws\.com")
"""As in `s3.eu-west-1.amazonaws.com`. A request that is signed for another region is refused."""

_AZURE_SETTINGS = {
    "account_key": "account.key",
    "sas_token": "sas.fixed.token",
    "client_id": "account.oauth2.client.id",
    "client_secret": "account.oauth2.client.secret",
}
"""pyarrow's name for each setting under `fs.azure`."""

_JAVA_ONLY_SETTINGS = {
    "s3": ["fs.s3a.security.credential.provider.path", "fs.s3a.delegation.token.binding", "fs.s3a.encryption.key"],
    "gs": [
        "fs.gs.auth.service.account.json.keyfile",
        "google.cloud.auth.service.account.json.keyfile",
        "fs.gs.auth.service.account.private.key",
        "fs.gs.auth.access.token.provider",
    ],
    "abfs": ["fs.azure.sas.token.provider.type", "fs.azure.account.keyprovider"],
}
"""For each kind of store, the credentials that only Hadoop's own connector can use."""


class Uri(NamedTuple):
    scheme: str
    user: str
    password: str
    host: str
    path: str
    options: str

    @classmethod
    def parse(cls, text: str) -> "Uri | None":
        """None for a local path. `dbfs:/x` and `s3:x` are URIs, and `notes:1.txt`, `./dbfs:/x` and `C:/x` are not."""
        if not (found := _URI.fullmatch(text)) or len(found["scheme"]) == 1:
            return None
        uri = cls(**found.groupdict(default=""))._replace(scheme=found["scheme"].lower())
        return uri if uri.scheme in _OPENERS or text[len(uri.scheme) :].startswith(":/") else None

    def __str__(self) -> str:
        """The URI less its secrets, which may be in its password or its options."""
        user = f"{self.user}@" if self.user and not self.password else ""
        return f"{self.scheme}:{'//' if self.host or self.path.startswith('/') else ''}{user}{self.host}{self.path}"

    def without_secrets(self, message: str) -> str:
        """A library's message, which may quote the URI."""
        for secret in filter(None, [f"?{self.options}" if self.options else "", self.password, _quoted(self.password)]):
            message = message.replace(secret, "…")
        return message


def open_store(uri: Uri) -> tuple[fs.FileSystem, str]:
    """The file system and the path on it. Raises ValueError, with the remedy, for a URI that we cannot use."""
    if uri.scheme not in _OPENERS:
        raise ValueError(
            f"{uri.scheme}: is no scheme that paramorph reads; use one of {', '.join(_OPENERS)}, "
            "or put ./ before a local name"
        )
    if not uri.host and not (uri.scheme in ("file", "dbfs", "hdfs", "viewfs") and uri.path.startswith("/")):
        raise ValueError(f"write it as {uri.scheme}://…, in a string, or put ./ before a local name")
    return _OPENERS[uri.scheme](uri)


def _local(uri: Uri) -> tuple[fs.FileSystem, str]:
    if uri.host not in ("", "localhost"):
        raise ValueError("a local file has no host; write file:///path")
    return fs.LocalFileSystem(), unquote(uri.path)


def _dbfs(uri: Uri) -> tuple[fs.FileSystem, str]:
    path = unquote(f"/{uri.host}{uri.path}" if uri.host else uri.path)
    is_volume = path.startswith("/Volumes/")
    if "DATABRICKS_RUNTIME_VERSION" not in os.environ or not (is_volume or os.path.isdir(_DBFS_MOUNT)):
        raise ValueError(
            f"dbfs: works only where Databricks mounts it at {_DBFS_MOUNT}; use a volume or the store's URI"
        )
    return fs.LocalFileSystem(), path if is_volume else _DBFS_MOUNT + path


def for_hadoop(local_path: str) -> str:
    """Spark's name for a local path. On Databricks it knows the mounts only under `dbfs:`."""
    if "DATABRICKS_RUNTIME_VERSION" in os.environ and local_path.startswith(("/Volumes/", f"{_DBFS_MOUNT}/")):
        return f"dbfs:{local_path.removeprefix(_DBFS_MOUNT)}"
    return f"file://{local_path}"


def _hdfs(uri: Uri) -> tuple[fs.FileSystem, str]:
    """With no host it is the cluster's own. With no port, Hadoop's settings say what the host's name stands for."""
    host, _, port = uri.host.partition(":")
    try:
        if uri.options:
            return _by_pyarrow(uri), unquote(uri.path)
        name = f"{uri.scheme}://{host}" if host else "default"
        return fs.HadoopFileSystem(name, int(port or 0), user=uri.user or None), unquote(uri.path)
    except OSError as error:
        raise ValueError(f"{error}; HDFS needs libhdfs, HADOOP_HOME and CLASSPATH on every machine") from None


def _s3(uri: Uri) -> tuple[fs.FileSystem, str]:
    path = uri.host + unquote(uri.path)

    def setting(name: str) -> str | None:
        return hadoop_setting(f"fs.s3a.bucket.{uri.host}.{name}") or hadoop_setting(f"fs.s3a.{name}")

    given = _given(_S3_SETTINGS, setting)
    if given.get("endpoint_override") == "s3.amazonaws.com":
        del given["endpoint_override"]
    if "endpoint_override" in given and setting("connection.ssl.enabled") == "false":
        given["scheme"] = "http"
    providers = setting("aws.credentials.provider") or ""
    if providers.endswith("AnonymousAWSCredentialsProvider") and "access_key" not in given:
        given["anonymous"] = True
    if "AssumedRole" in providers:
        given = _with_role(given, setting("assumed.role.arn"))
    if region := _REGION_IN_ENDPOINT.search(given.get("endpoint_override", "")):
        given.setdefault("region", region[1])
    if uri.user:
        return _by_pyarrow(uri._replace(scheme="s3")), path
    _warn_of_java_only_settings("s3")
    if not given:
        return _by_pyarrow(uri._replace(scheme="s3")), path
    given |= {name: {"true": True, "false": False}.get(value, value) for name, value in parse_qsl(uri.options)}
    if not given.keys() & {"region", "endpoint_override"}:
        given["region"] = fs.resolve_s3_region(uri.host)
    return fs.S3FileSystem(**{"region": "us-east-1", **given}), path


def _with_role(given: dict[str, Any], role: str | None) -> dict[str, Any]:
    """Hadoop signs its request for a role with its keys. pyarrow can sign it only with those of the environment."""
    if given.get("access_key") not in (None, os.environ.get("AWS_ACCESS_KEY_ID")):
        _warn_once(
            "Spark's setting fs.s3a.assumed.role.arn cannot be used with its keys, so the keys are used alone. "
            "To assume the role, set the same keys as AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY on every machine."
        )
        return given
    keys = ("access_key", "secret_key", "session_token")
    return {name: value for name, value in given.items() if name not in keys} | {"role_arn": role}


def _gcs(uri: Uri) -> tuple[fs.FileSystem, str]:
    path = uri.host + unquote(uri.path)
    if not uri.user and "GOOGLE_APPLICATION_CREDENTIALS" not in os.environ:
        _warn_of_java_only_settings("gs")
    if uri.options:
        limit = "" if "retry_limit_seconds=" in uri.options else f"&retry_limit_seconds={_GCS_RETRY_SECONDS}"
        return _by_pyarrow(uri._replace(options=uri.options + limit)), path
    scheme, _, endpoint = (hadoop_setting("fs.gs.storage.root.url") or "").rstrip("/").partition("://")
    return fs.GcsFileSystem(
        anonymous=uri.user == "anonymous" or hadoop_setting("fs.gs.auth.type") == "UNAUTHENTICATED",
        scheme=scheme or None,
        endpoint_override=endpoint or None,
        retry_time_limit=timedelta(seconds=_GCS_RETRY_SECONDS),
    ), path


def _azure(uri: Uri) -> tuple[fs.FileSystem, str]:
    """Hadoop's `container@account.dfs.core.windows.net/path`, or pyarrow's `account:key@host:port/container/path`."""
    account, *domain = uri.host.split(".")
    is_hadoops = domain[:1] in (["dfs"], ["blob"])
    if uri.password and not is_hadoops:
        scheme = "http" if dict(parse_qsl(uri.options)).get("enable_tls") == "false" else "https"
        filesystem = fs.AzureFileSystem(uri.user, account_key=unquote(uri.password), **_azure_server(uri.host, scheme))
        return filesystem, unquote(uri.path).lstrip("/")

    def setting(name: str) -> str | None:
        return hadoop_setting(f"fs.azure.{name}.{uri.host}") or hadoop_setting(f"fs.azure.{name}")

    if not is_hadoops:
        _warn_of_java_only_settings("abfs", f".{uri.host}")
        return fs.FileSystem.from_uri(_whole(uri._replace(scheme="abfs" if uri.scheme == "abfs" else "abfss")))
    # pyarrow's own reading of such a URI finds the container only under `dfs.core.windows.net`.
    path = (uri.user + unquote(uri.path)).lstrip("/")
    server = {f"{service}_storage_authority": ".".join(["", service, *domain[1:]]) for service in ("blob", "dfs")}
    options = dict(parse_qsl(uri.options))
    if options and "sig" not in options:
        as_pyarrow_reads_it = uri._replace(scheme="abfss", host=f"{account}.dfs.core.windows.net")
        return _by_pyarrow(as_pyarrow_reads_it._replace(options=urlencode(server | options))), path
    if endpoint := setting("abfs.endpoint"):
        server = _azure_server(endpoint, "http" if setting("always.use.https") == "false" else "https")
    if not (credentials := _azure_credentials(uri.options, setting)):
        _warn_of_java_only_settings("abfs", f".{uri.host}")
    return fs.AzureFileSystem(account, **credentials, **server), path


def _azure_credentials(signature: str, setting: Callable[[str], str | None]) -> dict[str, Any]:
    """pyarrow takes just one kind. A shared access `signature` in the URI wins over Spark's settings."""
    given = {"sas_token": signature} if signature else _given(_AZURE_SETTINGS, setting)
    if "client_secret" in given:
        # The endpoint is https://login.microsoftonline.com/TENANT/oauth2/token.
        tenant = re.search(r"//[^/]+/([^/]+)", setting("account.oauth2.client.endpoint") or "")
        return {name: given.get(name) for name in ("client_id", "client_secret")} | {"tenant_id": tenant and tenant[1]}
    if "account_key" in given:
        return {"account_key": given["account_key"]}
    # pyarrow puts the token after the address as it is, and Hadoop's has no question mark.
    return {"sas_token": f"?{given['sas_token'].removeprefix('?')}"} if "sas_token" in given else {}


def _azure_server(authority: str, scheme: str) -> dict[str, str]:
    parts = {"authority": authority, "scheme": scheme}
    return {f"{service}_storage_{name}": value for service in ("blob", "dfs") for name, value in parts.items()}


def _given(names: Mapping[str, str], setting: Callable[[str], str | None]) -> dict[str, Any]:
    return {ours: value for ours, hadoops in names.items() if (value := setting(hadoops))}


def _by_pyarrow(uri: Uri) -> fs.FileSystem:
    return fs.FileSystem.from_uri(_whole(uri._replace(path="/")))[0]


def _whole(uri: Uri) -> str:
    """The URI as pyarrow can parse it, even with a glob or a space in its path."""
    password = f":{_quoted(uri.password)}" if uri.password else ""
    user = f"{uri.user}{password}@" if uri.user else ""
    return f"{uri.scheme}://{user}{uri.host}{quote(unquote(uri.path))}?{uri.options}".removesuffix("?")


def _quoted(password: str) -> str:
    return quote(unquote(password), safe="")


def _warn_of_java_only_settings(store: str, account: str = "") -> None:
    for name in _JAVA_ONLY_SETTINGS[store]:
        if hadoop_setting(name + account) or hadoop_setting(name):
            _warn_once(
                f"Spark's setting {name} cannot be used, since paramorph reads files without Hadoop. It will try the "
                "store's usual environment variables and the machine's own identity, on the driver and the executors."
            )


@functools.cache
def _warn_once(message: str) -> None:
    _log.warning(message)


_OPENERS = {
    "file": _local,
    "dbfs": _dbfs,
    **dict.fromkeys(["hdfs", "viewfs"], _hdfs),
    **dict.fromkeys(["s3", "s3a", "s3n"], _s3),
    **dict.fromkeys(["gs", "gcs"], _gcs),
    **dict.fromkeys(["abfs", "abfss", "wasb", "wasbs"], _azure),
}

"""The one file-system layer: local disks, HDFS and object stores, through `pyarrow.fs`."""

from __future__ import annotations

import os
import posixpath
from dataclasses import dataclass

import pyarrow as pa
from pyarrow import fs

from paramorph_spark.errors import InputError, UnreadableError
from paramorph_spark.runtime.stores import Uri, open_store

_DISKS_THROUGH_FUSE = ("fuseblk", "fuse.fuse-overlayfs")


def with_slashes(path: str) -> str:
    """A local path as all our code reads it. Windows takes `C:/a/b` as well as its own form."""
    return path.replace(os.path.sep, "/")


@dataclass(frozen=True)
class Location:
    """A path on a file system. It pickles, so executors can take it."""

    filesystem: fs.FileSystem
    path: str
    label: str
    """The path as the user wrote it, less any password or options, for messages."""

    @classmethod
    def of(cls, target: str | os.PathLike[str] | Location) -> Location:
        """Resolve a local path or a URI such as `file:`, `hdfs:`, `s3a:` or `gs:`."""
        if isinstance(target, Location):
            return target
        text = os.fspath(target)
        if (uri := Uri.parse(text)) is None:
            return cls(fs.LocalFileSystem(), with_slashes(os.path.abspath(os.path.expanduser(text))), text)
        label = str(uri) if uri.password or uri.options else text
        try:
            filesystem, path = open_store(uri)
            path = path.rstrip("/") or "/"
            filesystem.get_file_info(path)
        except (OSError, ValueError, TypeError, ImportError, pa.ArrowException) as error:
            raise InputError(f"Cannot reach {label}: {uri.without_secrets(str(error)).rstrip('.')}.") from None
        return cls(filesystem, path, label)

    def __truediv__(self, name: str) -> Location:
        return Location(self.filesystem, posixpath.join(self.path, name), posixpath.join(self.label, name))

    def __str__(self) -> str:
        return self.label

    @property
    def name(self) -> str:
        return posixpath.basename(self.path)

    @property
    def is_local(self) -> bool:
        return self.filesystem.type_name == "local"

    @property
    def is_on_a_disk(self) -> bool:
        """Whether it is local, and not on a store that FUSE shows as a folder. That may lack locks and renames."""
        if not self.is_local:
            return False
        import psutil

        path = self._real_path + "/"
        mounts = [
            mount for mount in psutil.disk_partitions(all=True) if path.startswith(f"{mount.mountpoint.rstrip('/')}/")
        ]
        kind = max(reversed(mounts), key=lambda mount: len(mount.mountpoint)).fstype if mounts else ""
        return not kind.startswith("fuse") or kind in _DISKS_THROUGH_FUSE

    @property
    def _real_path(self) -> str:
        """Without links; on Windows also in lower case, since it ignores case."""
        return with_slashes(os.path.normcase(os.path.realpath(self.path))) if self.is_local else self.path

    def info(self) -> fs.FileInfo:
        return self.filesystem.get_file_info(self.path)

    def exists(self) -> bool:
        return self.info().type != fs.FileType.NotFound

    def is_folder(self) -> bool:
        return self.info().type == fs.FileType.Directory

    def children(self) -> list[Location]:
        """What the folder holds, by name; nothing if it is not a folder."""
        if not self.is_folder():
            return []
        # Of the folders on Google's store, a plain listing shows only those that have a marker object.
        selector = fs.FileSelector(self.path, allow_not_found=True, recursive=self.filesystem.type_name == "gcs")
        below = (info.path.removeprefix(self.path).strip("/") for info in self.filesystem.get_file_info(selector))
        return [self / name for name in sorted({path.partition("/")[0] for path in below if path})]

    def make_folder(self) -> None:
        self.filesystem.create_dir(self.path, recursive=True)

    def open(self) -> pa.NativeFile:
        """The file, for reading at any place."""
        try:
            return self.filesystem.open_input_file(self.path)
        except OSError as error:
            cause = "it is a folder" if self.is_folder() else error if self.exists() else "there is no such file"
            raise UnreadableError(f"Cannot read {self}: {cause}.") from None

    def is_within(self, folder: Location) -> bool:
        """Whether this is the folder or lies in it, by whichever links the two are reached."""
        if self.filesystem.type_name != folder.filesystem.type_name:
            return False
        inner, outer = self._real_path, folder._real_path
        return inner == outer or inner.startswith(outer.rstrip("/") + "/")

    def read_bytes(self) -> bytes:
        with self.filesystem.open_input_stream(self.path, compression=None) as stream:
            return stream.read()

    def write_bytes(self, content: bytes) -> None:
        with self.filesystem.open_output_stream(self.path, compression=None) as stream:
            stream.write(content)

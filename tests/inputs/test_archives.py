import gzip
import io
import tarfile
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from paramorph_spark.errors import InputError
from paramorph_spark.inputs import archives
from tests.counted import count, words, write


def zipped(files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def tarred(files, mode="w:gz"):
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode=mode) as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return saved.getvalue()


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: tarred(files, "w")])
def test_an_archive_is_read_as_its_folder_is(read, tmp_path, pack):
    pq.write_table(pa.table({"text": ["sowy"]}), table := io.BytesIO())
    files = {
        "en/a.txt": b"owls fly",
        "en/b.gz": gzip.compress(b"owls 2\nsleep 1\n"),
        "en/c.zip": zipped({"d.txt": b"far away"}),
        "pl/e.parquet": table.getvalue(),
        "__MACOSX/._a.txt": b"\0\1",
        "SHA256SUMS": b"abcdef a",
    }
    expected = {"en": words("owls fly owls owls sleep far away"), "pl": words("sowy")}
    assert read(pack(files), "corpus", language_from_path="/(en|pl)/") == expected
    assert count(write(tmp_path / "folder", files), language_from_path="/(en|pl)/") == expected


@pytest.mark.parametrize(("count_by", "expected"), [("tokens", {"owl": 2, "flies": 1}), ("documents", {"owl": 1})])
def test_a_leipzig_corpus_is_counted_once(read, tmp_path, count_by, expected):
    files = {
        "x/eng_x-sentences.txt": b"1\tOwl, owl owl owl owl.\n",
        "x/eng_x-sources.txt": b"1\tsource\t2020\n",
        "x/eng_x-words.txt": b"1\towl\t2\n2\tflies\t1\n",
    }
    assert read(tarred(files), count_by=count_by)["und"] == expected
    assert count(write(tmp_path / "folder", files), count_by=count_by)["und"] == expected


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (zipped({"a": b"a " * 2_000_000}), "expands to over"),
        (tarred({"a": b"a " * 2_000_000}), "expands to over"),
        (zipped({"a": gzip.compress(b"a " * 2_000_000)}), "expands to over"),
        (zipped({"a": zipped({"b": zipped({"c": b"a"})})}), "nested too deep"),
        (zipped({"a": b"some words"})[:-30], "cut off or damaged"),
        (zipped({"a": b"some words"}).replace(b"PK\x01\x02", b"PK\x01\x03"), "cut off or damaged"),
        (tarred({"a": b"some words"})[:-12], "cut off or damaged"),
        (tarred({"a": b"some", "b": b"words"}, "w")[:1024], "cut off or damaged"),
        (zipped({"[Content_Types].xml": b"<a/>", "word/document.xml": b"<a/>"}), "is a document"),
        (zipped({"page.html": b"<html>"}), "page.html is HTML"),
    ],
    ids=range(10),
)
def test_refusals(read, monkeypatch, content, said):
    monkeypatch.setattr(archives, "ALWAYS_ALLOWED", 1 << 20)
    with pytest.raises(InputError, match=f"input.txt.*{said}"):
        read(content)


def test_a_bad_member_is_skipped_alone(read):
    found = read(zipped({"a.html": b"<html>", "b.txt": b"some words"}), on_error="skip")
    assert (found["und"], found.input.skipped) == (words("some words"), {"unreadable_files": 1})

"""A dataset as a folder that Hugging Face's `datasets` loads. Nothing is uploaded."""

import os
import re
import shutil
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.reading import LanguageDataset, Wanted, open_dataset
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.errors import InputError
from paramorph_spark.export.card import Exported, render_card
from paramorph_spark.export.rare_words import without_rare_words
from paramorph_spark.runtime.logs import log
from paramorph_spark.runtime.storage import Location
from paramorph_spark.runtime.windows import allowed_name

MIN_COUNT = 3
"""Words seen less often are often names and private strings."""
_DICTIONARY = re.compile(r".*: (Hunspell dictionary|UniMorph, the forms|pronunciations, the \w+)(, [^:]*)?")
_BARE_LIST = re.compile(r".*: word list with word in column \d+(?!\d|, count)[^:]*")
"""How a manifest says that its input had no counts."""
_LEAST_SINGLES_IN_A_LIST = 0.8
"""A list repeats a few words, as `Polish` and `polish`. Text with a token on each line repeats many more."""
_MOST_WORDS_WITHOUT_A_REPEAT = 50
"""Running text with more words than this repeats one of them."""


def export_folder(path: str, out: str | None, language: Wanted, min_count: int) -> list[Exported]:
    """Write `out/<table>/<language>.parquet`, and the card `out/README.md`, which names a configuration a table."""
    if out is None or out == "-":
        raise InputError("--to huggingface writes a folder; give --out the name of a new one.")
    languages, target = open_dataset(path, language), Location.of(out)
    if target.children() or (target.exists() and not target.is_folder()):
        raise InputError(f"{target} exists; give --out a new folder.")
    if target.is_within(Location.of(path)):
        raise InputError(f"{target} is inside the dataset, whose readers would take it for a language; put it outside.")
    try:
        with _appearing_whole(target) as folder:
            exported = [_write_language(dataset, folder, min_count) for dataset in languages]
            (folder / "README.md").write_bytes(render_card(exported, _configure(exported, folder), min_count).encode())
    except OSError as error:
        raise InputError(f"Cannot write {target} ({error.strerror or error}); choose another --out.") from None
    if whole := [each.manifest.language for each in exported if each.is_bare_list and min_count > 1]:
        log.warning("Exported whole, as lists without counts: %s.", ", ".join(whole))
    if emptied := [each.manifest.language for each in exported if not each.words]:
        log.warning("No word of %s was seen %d times; --min-count 1 keeps every word.", ", ".join(emptied), min_count)
    return exported


@contextmanager
def _appearing_whole(target: Location) -> Iterator[Location]:
    """On a disk a draft is renamed. A store has no renames, so there the card, which comes last, marks the end."""
    if not target.is_on_a_disk:
        yield target
        return
    place = Location.of(os.path.realpath(target.path))
    draft = Location.of(os.path.dirname(place.path)) / f".paramorph-{uuid.uuid4().hex}"
    draft.make_folder()
    try:
        yield draft
        # This fails if another program has put anything there meanwhile.
        os.rename(draft.path, place.path)
    finally:
        shutil.rmtree(draft.path, ignore_errors=True)


def _write_language(dataset: LanguageDataset, folder: Location, min_count: int) -> Exported:
    tables = {name: dataset.table(name) for name in SCHEMAS if dataset.has(name)}
    if unknown := sorted(dataset.manifest.tables.keys() - tables.keys()):
        log.warning("%s: left out %s, which only a later release knows.", dataset.language, ", ".join(unknown))
    counts = dataset.table("counts" if dataset.has("counts") else "words", ["count"])["count"].to_pylist()
    is_bare_list = _is_bare_list(dataset.manifest, counts)
    rare = 0 if is_bare_list else sum(count < min_count for count in counts)
    foreign_counts = tables["foreign"]["count"].to_pylist() if "foreign" in tables and not is_bare_list else []
    if rare or any(count < min_count for count in foreign_counts):
        tables = without_rare_words(tables, min_count)
    for name, table in tables.items():
        _write_table(folder / name, dataset.language, table.cast(SCHEMAS[name]))
    rows = {name: len(table) for name, table in tables.items()}
    return Exported(dataset.manifest, rows, words=len(counts) - rare, left_out=rare, is_bare_list=is_bare_list)


def _is_bare_list(manifest: Manifest, counts: Sequence[int]) -> bool:
    """Whether the words came without counts. A short text, too, has each word once, and must not pass for a list."""
    readings, singles = manifest.input.readings, counts.count(1)
    if readings and all(_DICTIONARY.fullmatch(each) or _BARE_LIST.fullmatch(each) for each in readings):
        return all(map(_DICTIONARY.fullmatch, readings)) or singles >= _LEAST_SINGLES_IN_A_LIST * len(counts)
    shows_repeats = manifest.setting("count_by") == "tokens" and not manifest.setting("skip_top")
    return shows_repeats and singles == len(counts) > _MOST_WORDS_WITHOUT_A_REPEAT


def _configure(exported: Sequence[Exported], folder: Location) -> dict[str, str]:
    """The files of each table's configuration.

    `datasets` refuses a configuration with no rows, so one for an empty table has a row of nulls, in a file apart.
    """
    files = {}
    for name in (name for name in SCHEMAS if any(name in each.rows for each in exported)):
        if any(each.rows.get(name) for each in exported):
            files[name] = f"{name}/*.parquet"
        else:
            _write_table(folder / "placeholders", name, pa.Table.from_pylist([{}], SCHEMAS[name]))
            files[name] = f"placeholders/{name}.parquet"
    return files


def _write_table(folder: Location, name: str, table: pa.Table) -> None:
    folder.make_folder()
    file = folder / allowed_name(f"{name}.parquet")
    with pq.ParquetWriter(file.path, table.schema, filesystem=file.filesystem) as writer:
        # `datasets` reads in batches of the first row group's size, and fails on a group of no rows.
        if len(table):
            writer.write_table(table)

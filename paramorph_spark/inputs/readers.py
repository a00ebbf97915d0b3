"""A reader for each format: it yields the records of one piece of a source."""

import csv
import itertools
import json
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.detection import LANGUAGE_NAMES, TEXT_NAMES, Format
from paramorph_spark.inputs.sources import Source
from paramorph_spark.inputs.wordlists import COUNT_NAMES, WORD_NAMES, content_rows, parse_count
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import MAX_LINE, DamageError, open_bytes, read_blocks, split_lines

FILE = "file:"
"""Marks the losses that name a damaged file."""
SKIP_REMEDY = "; mend it, or pass --on-error skip."
_QUOTED = re.compile('"(?:[^"]|"")*+"')
_SURROGATE = re.compile("[\ud800-\udfff]")


class Record(NamedTuple):
    text: str
    tag: str | None = None
    """None where the source has no language tags, and empty where this record lacks one."""
    weight: int | None = None
    """The count of an entry of a word list."""


@dataclass
class Reader:
    source: Source
    format: Format
    span: tuple[int, int] | None
    settings: CountSettings
    losses: Counter[str]

    def records(self) -> Iterator[Record]:
        try:
            for record in getattr(self, f"_{self.format.name}")():
                if "\ufffd" in record.text:
                    self.losses[f"{FILE}{self.source.file}"] = 1
                yield record
        except DamageError as error:
            self._lose("damaged_files", str(error))

    def _lose(self, reason: str, message: str) -> None:
        if self.settings.on_error == "fail":
            raise InputError(message + SKIP_REMEDY) from None
        self.losses[reason] += 1
        self.losses[f"{FILE}{self.source.file}"] = 1

    def _lines(self) -> Iterator[str]:
        return split_lines(read_blocks(self.source.file, self.settings.encoding, self.span), self.source.file)

    def _line(self, number: int) -> str:
        return f"{self.source.file}, line {number}" + (
            f" after byte {self.span[0]}" if self.span and self.span[0] else ""
        )

    def _text(self) -> Iterator[Record]:
        if self.settings.count_by == "documents":
            yield from (Record(line) for line in self._lines() if line)
            return
        rest = ""
        for block in read_blocks(self.source.file, self.settings.encoding, self.span):
            text = rest + block
            cut = max(text.rfind(" "), text.rfind("\n")) + 1
            rest = text[cut:]
            yield Record(text[:cut])
            if len(rest) > MAX_LINE:
                raise DamageError(f"{self.source.file} has over {MAX_LINE >> 20} million characters without a space")
        yield Record(rest)

    def _wordlist(self) -> Iterator[Record]:
        layout = self.format.layout
        assert layout
        for number, line in itertools.islice(content_rows(self._lines()), layout.heading_rows, None):
            word, written = layout.entry(line) or (line, "")
            yield from self._entry(word, None, written, number)

    def _entry(self, word: str, tag: str | None, written: str, number: int) -> Iterator[Record]:
        count = int(written) if written.isdecimal() and len(written) < 15 else parse_count(written)
        if count is None:
            self._lose("bad_counts", f"{self._line(number)}: {written[:40]!r} is not a whole count of zero or more")
        else:
            yield Record(word, tag, count)

    def _conllu(self) -> Iterator[Record]:
        """A record for each sentence. A multiword token counts as written, and its parts and empty nodes do not."""
        forms: list[str] = []
        covered = 0
        for number, line in enumerate(itertools.chain(self._lines(), [""]), start=1):
            if not line.strip():
                yield from [Record(" ".join(forms))] if forms else []
                forms, covered = [], 0
            elif token := re.match(r"(\d+)(?:([-.])(\d+))?\t([^\t]*)\t", line):
                if token[2] != "." and int(token[1]) > covered:
                    forms.append(token[4])
                    covered = int(token[3] or 0)
            elif not line.startswith("#"):
                self._lose("broken_records", f"{self._line(number)} is not CoNLL-U")

    def _jsonl(self) -> Iterator[Record]:
        def rows() -> Iterator[tuple[int, Any]]:
            for number, line in enumerate(self._lines(), start=1):
                try:
                    yield from [(number, _flattened(json.loads(line)))] if line.strip() else []
                except (ValueError, RecursionError, AttributeError):
                    self._lose("broken_records", f"{self._line(number)} is not a JSON object")

        return self._rows(rows())

    def _csv(self) -> Iterator[Record]:
        return self._rows(self.csv_rows())

    def csv_rows(self) -> Iterator[tuple[int, dict[str, Any]]]:
        """Each row's line number, and its cells by name."""
        layout = self.format.layout
        assert layout and layout.separator
        csv.field_size_limit(MAX_LINE)
        lines: Iterator[str] = (f"{line}\n" for line in itertools.islice(self._lines(), layout.heading_rows, None))
        # Tab-separated text is seldom quoted, and an opening quotation mark would swallow the rows after it.
        header = next(lines, "")
        lines, tabs = itertools.chain([header], lines), layout.separator == "\t" and not header.startswith('"')
        table = csv.reader(
            lines,
            delimiter=layout.separator,
            quoting=csv.QUOTE_NONE if tabs else csv.QUOTE_MINIMAL,
            skipinitialspace=f"{layout.separator} " in header,
            strict=not tabs,
        )
        try:
            names: list[str] = []
            for place, name in enumerate(name.strip('" ') for name in next(table)):
                names.append(name if name and name not in names else f"{name}_{place}")
            for cells in table:
                number = table.line_num + layout.heading_rows
                cells = [_unquoted(cell) for cell in cells] if tabs else cells
                if any(cells[len(names) :]):
                    self._lose("broken_records", f"{self._line(number)} has more cells than the header")
                elif any(map(str.strip, cells)):
                    yield number, dict(itertools.zip_longest(names, cells[: len(names)]))
        except csv.Error as error:
            raise DamageError(f"{self._line(table.line_num)} is not valid CSV ({error})") from None

    def _parquet(self) -> Iterator[Record]:
        file = self.source.file
        try:
            with file.filesystem.open_input_file(file.path) as stream:
                table = pq.ParquetFile(stream)
                names = [re.sub(r"\.list\.\w+$", "", table.schema.column(n).path) for n in range(len(table.schema))]
                wanted = {
                    name.split(".")[0] if name not in table.schema_arrow.names else name
                    for name in self._columns(names)
                    if name
                }
                rows = (row for batch in table.iter_batches(1024, columns=sorted(wanted)) for row in batch.to_pylist())
                yield from self._rows(enumerate(map(_flattened, rows), start=1), names)
        except (OSError, pa.ArrowException, UnicodeDecodeError) as error:
            raise DamageError(f"{file} is cut off, damaged or not Parquet ({error})") from None

    def _columns(self, names: Collection[str]) -> tuple[str | None, ...]:
        """The columns of the text, the language, its script and the count."""

        file = self.source.file

        def find(given: str | None, usual: Iterable[str], flag: str | None = None) -> str | None:
            by_lower = {name.lower(): name for name in names} | {name: name for name in names}
            found = next(
                (by_lower[name] for name in ([given, given.lower()] if given else usual) if name in by_lower), None
            )
            if found is None and flag:
                raise InputError(
                    f"{file} has no column {given or 'of text'}; give one of {', '.join(names)} with {flag}"
                    f"{', or pass --format text if it has no header' if self.format.name == 'csv' else ''}."
                )
            return found

        text = find(self.settings.text_column, TEXT_NAMES + WORD_NAMES, "--text-column")
        given = self.settings.language_column
        language = find(given, LANGUAGE_NAMES, "--language-column" if given else None)
        script = find(None, [f"{language}_script"])
        return text, language, script, find(None, COUNT_NAMES) if text and text.lower() in WORD_NAMES else None

    def _rows(self, rows: Iterator[tuple[int, Any]], names: Collection[str] | None = None) -> Iterator[Record]:
        sample = list(itertools.islice(rows, 100))
        if not sample:
            return
        text, language, script, count = self._columns(names or {name: None for _, row in sample for name in row})
        for number, row in itertools.chain(sample, rows):
            content, tag = row.get(text), row.get(language)
            if language is None and not self.source.language and any(name in row for name in LANGUAGE_NAMES):
                raise InputError(
                    f"{self._line(number)} has a late first language tag; put a tagged record first, or use LANG=PATH."
                )
            tag = tag[0] if isinstance(tag, list) and tag else tag
            tag = None if language is None else tag if isinstance(tag, str) else ""
            tag = f"{tag}_{row[script]}" if tag and script and row.get(script) else tag
            if not isinstance(content, str) or not content:
                self.losses["records_without_text"] += 1
            elif count:
                yield from self._entry(content, tag, str(row.get(count)).strip(), number)
            else:
                yield Record(content if content.isascii() else _SURROGATE.sub("\ufffd", content), tag)

    def _wet(self) -> Iterator[Record]:
        from warcio.archiveiterator import ArchiveIterator
        from warcio.exceptions import ArchiveLoadFailed

        file = self.source.file
        with open_bytes(file) as stream:
            try:
                for record in ArchiveIterator(_Strict(stream), no_record_parse=True):
                    if record.rec_type == "response":
                        raise InputError(f"{file} is a WARC of responses; its text must be extracted first, as WET.")
                    if record.rec_type != "conversion":
                        continue
                    content = record.raw_stream.read(MAX_LINE)
                    if len(content) != record.length:
                        raise DamageError(f"{file} has a record that is cut off, or over {MAX_LINE >> 20} MB")
                    tag = record.rec_headers.get_header("WARC-Identified-Content-Language", "")
                    yield Record(content.decode(self.settings.encoding or "utf-8", "replace"), tag)
            except ArchiveLoadFailed:
                raise DamageError(f"{file} is damaged, or is not a WET file") from None

    def _counts(self) -> Iterator[Record]:
        dataset = LanguageDataset.open(self.source.file)
        table = dataset.table("words" if dataset.has("words") else "counts", ["word", "count"])
        for batch in table.to_batches(1 << 16):
            for word, count in zip(*batch.to_pydict().values(), strict=True):
                yield Record(word, None, count)

    def _wordfreq(self) -> Iterator[Record]:
        """Counts are occurrences per thousand million words."""
        import wordfreq

        for band, words in enumerate(wordfreq.read_cBpack(wordfreq.available_languages()[self.source.language])):
            yield Record(" ".join(words), None, round(wordfreq.cB_to_freq(-band) * 1e9))


class _Strict:
    """warcio takes an EOFError for the end of the archive, which would hide a cut-off one."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.tell = stream.tell if stream.seekable() else lambda: 0

    def read(self, size: int) -> bytes:
        try:
            return self._stream.read(size)
        except EOFError as error:
            raise OSError(error) from None


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell


def _flattened(row: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat = {}
    for key, value in row.items():
        flat.update(_flattened(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value})
    return flat

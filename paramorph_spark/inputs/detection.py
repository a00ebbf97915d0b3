"""Telling a file's format from its name and its first lines."""

import csv
import re
from dataclasses import dataclass

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.sources import Source
from paramorph_spark.inputs.wordlists import Layout, content_rows, find_layout
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import marked_encoding, open_bytes

TEXT_NAMES = ("text", "content", "raw_content", "sentence", "body")
LANGUAGE_NAMES = ("language", "lang", "metadata.identification.label", "metadata.language", "meta.language")
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True)
class Format:
    name: str
    layout: Layout | None = None
    splittable: bool = False


def detect_format(source: Source, settings: CountSettings) -> Format:
    if source.format:
        return Format(source.format)
    file, name = source.file, settings.format
    if name == "counts":
        raise InputError(f"{file} is not a folder written by `paramorph count`; leave out --format.")
    with open_bytes(file) as stream:
        start, plain = stream.read(_SAMPLE_BYTES), hasattr(stream, "size")
    if name == "parquet" or (name == "auto" and start.startswith(b"PAR1\x15")):
        return Format("parquet")
    encoding = marked_encoding(start) or settings.encoding or "utf-8"
    sample = start.decode(encoding, "replace")
    controls = len(re.findall("[\x00-\x08\x0e-\x19]", sample))
    if 100 * controls > len(sample) or start.startswith((b"%PDF-", b"PK\x03\x04")) or start[257:262] == b"ustar":
        raise InputError(f"{file} is a binary file; extract its text, or name its encoding, as --encoding utf-16-le.")
    lines = re.split("\r\n|\r|\n", sample)
    lines = lines[:-1] if len(start) == _SAMPLE_BYTES and len(lines) > 1 else lines
    extension = re.sub(r"\.(gz|bz2|xz|zst)$", "", file.name.lower()).rpartition(".")[2]
    if name == "auto":
        name = _by_content(source, sample.lstrip(), extension)
    if name in ("auto", "csv", "wordlist"):
        return _table_or_text(source, lines, name, extension, settings, plain and encoding == "utf-8")
    return Format(name, splittable=name in ("text", "jsonl") and plain and encoding == "utf-8")


def _by_content(source: Source, sample: str, extension: str) -> str:
    if re.match(r"(?i)<(\?xml|mediawiki|!doctype|html|head|body)", sample):
        raise InputError(f"{source.file} is HTML or XML; its text must be extracted first.")
    if sample.startswith("WARC/"):
        return "wet"
    if re.match(r'\[\s*[{"]|\{\s*\n\s*"', sample) and extension != "txt":
        raise InputError(f"{source.file} is one JSON value; write it as JSON Lines, a record on each line.")
    if re.match(r'\{ *"', sample) or extension in ("jsonl", "ndjson"):
        return "jsonl"
    return "conllu" if re.search(r"(?m)^1(\t[^\t\n]*){9}$", sample) or extension == "conllu" else "auto"


def _table_or_text(
    source: Source, lines: list[str], name: str, extension: str, settings: CountSettings, splittable: bool
) -> Format:
    tabular = name == "csv" or extension in ("csv", "tsv")
    rows = list(content_rows(lines))
    if name != "wordlist":
        wanted = {*TEXT_NAMES, *LANGUAGE_NAMES, (settings.text_column or "text").lower()}
        for number, line in rows[:3]:
            separator = max(",\t;", key=line.count)
            names = {cell.strip().lower() for cell in next(csv.reader([line[:10_000]], delimiter=separator))}
            headed = tabular or settings.text_column or (len(names) > 1 and all(map(str.isidentifier, names)))
            if names & wanted and headed and not any(map(str.isdigit, names)):
                return Format("csv", Layout(separator, 0, None, heading_rows=number - 1))
    if layout := find_layout(lines, least_share=0.5 if tabular or name == "wordlist" or len(rows) < 5 else 0.7):
        return Format("wordlist", layout)
    if rows and (tabular or name == "wordlist"):
        if any(separator in rows[0][1].strip(",;\t") for separator in ",\t;") or settings.text_column:
            return Format("csv", Layout(max(",\t;", key=rows[0][1].count), 0, None, heading_rows=rows[0][0] - 1))
        return Format("wordlist", Layout("\t", 0, None, int(rows[0][1].strip('" ').lower() in ("word", "words"))))
    if len(rows) > 1 and all(len(line.split()) == 1 and len(line) < 200 for _, line in rows):
        return Format("wordlist", Layout("\n", 0, None))
    return Format("text", splittable=splittable)

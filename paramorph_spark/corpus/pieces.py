"""Counting pieces of the input: the work of one task, or of the driver where the input is small."""

import dataclasses
from collections import Counter
from collections.abc import Iterable, Iterator

import pyarrow as pa

from paramorph_spark.corpus.tally import Tally
from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.inputs.detection import detect_format
from paramorph_spark.inputs.readers import FILE, SKIP_REMEDY, Reader
from paramorph_spark.inputs.sources import Source
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.decoding import DamageError
from paramorph_spark.text.languages import standard_tag, wanted_languages
from paramorph_spark.text.words import Tokenizer

ROWS = pa.schema({"language": pa.string(), "word": pa.string(), "count": pa.int64(), "is_figure": pa.bool_()})
"""A row counts a word, or else a figure of the report, such as `dropped.digits`."""
NO_LANGUAGE = ""
"""Holds the figures that belong to no one language."""
PIECE_BYTES = 64 << 20
_WAITING_CHARACTERS, _HELD_ROWS = 96 << 20, 12_000_000


@dataclasses.dataclass(frozen=True)
class Piece:
    """A range of bytes. Of a source that cannot be split, the first piece stands for the whole."""

    source: Source
    start: int
    end: int


def cut_into_pieces(sources: Iterable[Source], size: int = PIECE_BYTES) -> list[Piece]:
    return [Piece(s, start, min(start + size, s.size)) for s in sources for start in range(0, s.size, size)]


def count_pieces(pieces: Iterable[Piece], settings: CountSettings) -> Iterator[pa.Table]:
    """Tables of ROWS. A word may be in several of them."""
    tallies: dict[tuple[str, str], Tally] = {}
    losses: Counter[str] = Counter()
    wanted, waiting = wanted_languages(settings.languages), 0
    for piece in pieces:
        source = piece.source
        # Counted words have been through a tokenizer already.
        splitter = "whitespace" if source.format == "counts" else settings.tokenizer
        for text, tag, count in _records(piece, settings, losses):
            language = source.language or (settings.language if tag is None else standard_tag(tag))
            language = language or (settings.language if settings.language != "und" else None)
            if language is None or (wanted and standard_tag(language) not in wanted):
                losses["records_without_language" if language is None else "records_in_other_languages"] += 1
                continue
            if (tally := tallies.get((language, splitter))) is None:
                cases = {"keep_case": settings.keep_case, "drop_capitalized": settings.drop_capitalized}
                tally = tallies[language, splitter] = Tally(Tokenizer(language, tokenizer=splitter, **cases))
            if count is None and settings.count_by == "documents":
                tally.add_document(text)
            else:
                tally.add(text, 1 if count is None else count)
            if (waiting := waiting + len(text) + 50) > _WAITING_CHARACTERS:
                waiting = 0
                if sum(tally.digest() for tally in tallies.values()) > _HELD_ROWS:
                    yield from _drain(tallies)
        if source.language and source.format and piece.start == 0:
            yield _figures(source.language, _inherited(source, settings))
    yield from _drain(tallies)
    yield _figures(NO_LANGUAGE, losses)


def _records(
    piece: Piece, settings: CountSettings, losses: Counter[str]
) -> Iterable[tuple[str, str | None, int | None]]:
    try:
        found = detect_format(piece.source, settings)
    except DamageError as error:
        if settings.on_error == "fail":
            raise InputError(f"{error}{SKIP_REMEDY}") from None
        losses["damaged_files"] += piece.start == 0
        losses[f"{FILE}{piece.source.file}"] = 1
        return ()
    if piece.start and not found.splittable:
        return ()
    return Reader(
        piece.source, found, (piece.start, piece.end) if found.splittable else None, settings, losses
    ).records()


def _inherited(source: Source, settings: CountSettings) -> dict[str, int]:
    """What was done to a source's words before we got them."""
    if source.format == "wordfreq":
        return {"case_folded": 1}
    manifest = LanguageDataset.open(source.file).manifest
    before, report = manifest.settings, manifest.input
    for name in ("keep_case", "drop_capitalized"):
        if getattr(settings, name) and not (before.get("keep_case") or before.get(name)):
            raise InputError(f"{source.file} was counted in lower case; count again with --{name.replace('_', '-')}.")
    dropped = {f"dropped.{reason}": count for reason, count in report.dropped.items()}
    return {"case_folded": int(report.case_folded), **dropped}


def _drain(tallies: dict[tuple[str, str], Tally]) -> Iterator[pa.Table]:
    while tallies:
        (language, _), tally = tallies.popitem()
        words = tally.take_words()
        yield pa.table([pa.repeat(language, len(words)), *words.columns, pa.repeat(False, len(words))], schema=ROWS)
        yield _figures(language, tally.figures)


def _figures(language: str, figures: dict[str, int]) -> pa.Table:
    size = len(figures)
    return pa.table([[language] * size, list(figures), list(figures.values()), [True] * size], schema=ROWS)

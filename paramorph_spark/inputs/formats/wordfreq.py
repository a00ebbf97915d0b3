"""The lists of the `wordfreq` package. Counts are occurrences in a thousand million words."""

import gzip
import importlib.util
from collections.abc import Iterator
from pathlib import Path

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.records import Record, Records, batched


def available_lists() -> dict[str, Path]:
    """Each language's largest list. The package is slow to import, so we only look in its folder."""
    spec = importlib.util.find_spec("wordfreq")
    if spec is None or spec.origin is None:
        raise InputError("wordfreq: inputs need the wordfreq package; run `pip install wordfreq`.")
    folder = Path(spec.origin).parent / "data"
    files = [*folder.glob("small_*.msgpack.gz"), *folder.glob("large_*.msgpack.gz")]
    return {file.name.removesuffix(".msgpack.gz").partition("_")[2]: file for file in files}


def read(language: str) -> Iterator[Records]:
    """After its header, a list has a band of words for each centibel by which they are rarer."""
    import msgpack

    _, *bands = msgpack.unpackb(gzip.decompress(available_lists()[language].read_bytes()))
    return batched(Record(" ".join(words), round(10 ** (-band / 100) * 1e9)) for band, words in enumerate(bands))

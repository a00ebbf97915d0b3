"""What stands for a paradigm or a method, in `show` and in the report alike."""

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset

MOST_SUFFIXES = 24
"""A paradigm may have thousands, and only this many are shown."""


def example_stems(words: pa.Table, paradigm: int, number: int) -> list[str]:
    """A good example is common in all its forms; `that` is common, but `thats` is not."""
    stems = words.filter(pc.field("paradigm") == paradigm).group_by("stem").aggregate([("count", "min")])
    return stems.sort_by([("count_min", "descending"), ("stem", "ascending")])["stem"][:number].to_pylist()


def scorers_note(dataset: LanguageDataset) -> str | None:
    """What fitted scorers had a say in. Only the stage that uses them writes `links`."""
    if not dataset.has("links"):
        return None
    results = "Lexemes, morphs and classes" if dataset.has("classes") else "Lexemes and morphs"
    return f"{results} used scorers that were fitted once on labelled data of many languages; the paradigms used none."

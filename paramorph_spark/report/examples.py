"""The stems that stand for a paradigm."""

import pyarrow as pa
import pyarrow.compute as pc


def example_stems(words: pa.Table, paradigm: int, number: int) -> list[str]:
    """A good example is common in all its forms; `that` is common, but `thats` is not."""
    stems = words.filter(pc.field("paradigm") == paradigm).group_by("stem").aggregate([("count", "min")])
    return stems.sort_by([("count_min", "descending"), ("stem", "ascending")])["stem"][:number].to_pylist()

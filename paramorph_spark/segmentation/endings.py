"""What a word's last letters say about its suffix, when its stem is unknown."""

import pyarrow as pa
import pyarrow.compute as pc

LONGEST_ENDING = 7
LEAST_WORDS = 10
LEAST_SHARE = 0.6


class Endings:
    """The longest ending that enough words share decides, and it splits only where most of them agree."""

    def __init__(self, words: pa.Table) -> None:
        self._suffixes: dict[str, str] = {}
        # A word that is alone with its stem stays whole for want of relatives, and says nothing about its ending.
        shared = pa.array(_common(words, ["stem"], 2)["stem"], pa.string())
        words = words.select(["word", "suffix"]).filter(pc.is_in(words["stem"], shared))
        lengths = pc.utf8_length(words["word"])
        for size in range(1, LONGEST_ENDING + 1):
            rows = pa.table({"ending": pc.utf8_slice_codeunits(words["word"], -size), "suffix": words["suffix"]})
            rows = rows.filter(pc.greater(lengths, size))
            totals = _common(rows, ["ending"], LEAST_WORDS)
            total = dict(zip(totals["ending"], totals["count_all"], strict=True))
            self._suffixes |= dict.fromkeys(total, "")
            votes = _common(rows, ["ending", "suffix"], LEAST_SHARE * LEAST_WORDS)
            for ending, suffix, count in zip(votes["ending"], votes["suffix"], votes["count_all"], strict=True):
                if ending in total and len(suffix) <= size and count >= LEAST_SHARE * total[ending]:
                    self._suffixes[ending] = suffix

    def suffix(self, word: str) -> str:
        for size in range(min(LONGEST_ENDING, len(word) - 1), 0, -1):
            if (suffix := self._suffixes.get(word[-size:])) is not None:
                return suffix
        return ""


def _common(rows: pa.Table, keys: list[str], least: float) -> dict[str, list]:
    counts = rows.group_by(keys, use_threads=False).aggregate([([], "count_all")])
    return counts.filter(pc.greater_equal(counts["count_all"], least)).to_pydict()

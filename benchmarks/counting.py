"""`count` on generated text with millions of distinct tokens, beside a `Counter` script. Takes a size in MB."""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq

from benchmarks.measuring import PARAMORPH, measure, report

# Like ours, it splits on white space and normalizes only the distinct tokens.
COUNTER = r"""
import collections, re, sys, unicodedata
tokens, words = collections.Counter(), collections.Counter()
with open(sys.argv[1], "rb") as text:
    while lines := text.readlines(1 << 20):
        tokens.update(b"".join(lines).split())
find = re.compile(r"[^\W\d_]+").findall
for token, count in tokens.items():
    for word in find(unicodedata.normalize("NFC", token.decode()).lower()):
        words[word] += count
with open(sys.argv[2], "w", encoding="utf-8") as out:
    out.writelines(f"{word}\t{count}\n" for word, count in words.items())
"""


def write_text(file: Path, megabytes: int) -> None:
    """Zipfian draws from five million tokens, some with a capital or a comma."""
    random, size = np.random.default_rng(0), 5_000_000
    letters = random.choice(np.frombuffer(b"aabcdeeefghiijklmnooprssttuvwyz", np.uint8), (size, 16))
    lengths = np.minimum(2 + np.log10(np.arange(1, size + 1)).astype(int) + random.integers(0, 4, size), 14)
    letters[np.arange(16) >= lengths[:, None]] = 0
    letters[::7, 0] -= 32
    letters[::5, 14] = ord(",")
    letters[:, 15] = ord(" ")
    with file.open("wb") as text:
        while text.tell() < megabytes * 1e6:
            tokens = letters[(size ** random.random(2_000_000)).astype(int) - 1]
            tokens[19::20, 15] = ord("\n")
            text.write(tokens[tokens > 0].tobytes())


def main(megabytes: int = 2000) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, runs = Path(name), []
        for size in (megabytes // 10, megabytes):
            write_text(folder / "text.txt", size)
            runs.append(measure(*PARAMORPH, "count", folder / "text.txt", "--out", folder / "out", "--overwrite"))
            report(f"count, {size} MB: seconds", runs[-1].seconds)
            report(f"count, {size} MB: GB in the driver's Python", runs[-1].driver_gb)
        peer = measure(sys.executable, "-c", COUNTER, folder / "text.txt", folder / "peer.tsv")
        ours = pq.read_table(folder / "out/und/counts").to_pydict()
        theirs = {word: int(n) for word, n in map(str.split, (folder / "peer.tsv").read_text().splitlines())}
        assert dict(zip(ours["word"], ours["count"], strict=True)) == theirs
    report(f"Counter script, the same {len(theirs):,} words: seconds", peer.seconds)
    report("against the Counter script", runs[1].seconds / peer.seconds, at_most=0.6)
    report("ten times the input", runs[1].seconds / runs[0].seconds, at_most=11)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

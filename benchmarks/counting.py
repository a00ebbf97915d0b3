"""`count` on gzipped JSON Lines of novels, beside DuckDB. With `long`, also other ways to count, and each step."""

import gzip
import json
import random
import shutil
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pyarrow as pa

from benchmarks.measuring import PARAMORPH, data_folder, gold_files, measure, report
from paramorph_spark.corpus.chunks import find_chunks
from paramorph_spark.corpus.tally import Tally
from paramorph_spark.corpus.vocabulary import Vocabulary
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import jsonl
from paramorph_spark.inputs.identification import identify
from paramorph_spark.inputs.records import TEXT, bytes_and_offsets
from paramorph_spark.inputs.report import ReadingReport
from paramorph_spark.settings import CountSettings
from paramorph_spark.text.compression import read_content
from paramorph_spark.text.decoding import read_lines
from paramorph_spark.text.words import Tokenizer

SHARDS = 8
PARAGRAPHS_A_DOCUMENT = 20

# Like ours, it splits on spaces and normalizes only the distinct chunks.
DUCKDB = r"""
import sys, duckdb
duckdb.sql("SET preserve_insertion_order = false")
duckdb.sql(f'''
COPY (
    WITH records AS (
        FROM read_ndjson('{sys.argv[1]}/*.gz', columns = {{language: 'VARCHAR', text: 'VARCHAR'}})
    ), chunks AS (
        SELECT language, chunk, count(*) AS n
        FROM (SELECT language, unnest(string_split(replace(text, chr(10), ' '), ' ')) AS chunk FROM records)
        GROUP BY ALL
    ), words AS (
        SELECT language, n, unnest(regexp_extract_all(
            lower(nfc_normalize(replace(chunk, '’', chr(39)))), '[\\pL\\pM]+(?:\\x27[\\pL\\pM]+)*'
        )) AS word
        FROM chunks
    )
    SELECT language, word, sum(n)::BIGINT AS count FROM words GROUP BY ALL
) TO '{sys.argv[2]}' (FORMAT parquet)
''')
"""


def paragraphs(folder: str) -> dict[str, list[str]]:
    files = gold_files(folder, "*.txt.gz", 6)
    return {file.name.split(".")[0]: [line for line in read_lines(file) if line.strip()] for file in files}


def write_shard(file: Path) -> int:
    """All the novels once, as documents in a random order. Returns their bytes."""
    records = [
        {
            "id": f"{language}-{start}",
            "language": language,
            "text": "\n".join(own[start : start + PARAGRAPHS_A_DOCUMENT]),
        }
        for language, own in paragraphs("novels").items()
        for start in range(0, len(own), PARAGRAPHS_A_DOCUMENT)
    ]
    random.Random(0).shuffle(records)
    content = "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records).encode()
    file.write_bytes(gzip.compress(content, 6))
    return len(content)


def shards(shard: Path, size: int) -> None:
    folder, out, theirs = shard.parent / "shards", shard.parent / "out", shard.parent / "duckdb.parquet"
    folder.mkdir()
    for number in range(SHARDS):
        shutil.copy(shard, folder / f"{number}.jsonl.gz")
    report("GB of JSON Lines", SHARDS * size / 1e9)

    def count(name: str, *flags: str) -> float:
        run = measure(*PARAMORPH, "count", folder, "--out", out, "--overwrite", *flags)
        report(f"count, {name} ({run.peak_gb:.1f} GB at the peak): seconds", run.seconds)
        return run.seconds

    local = count("local", "--engine", "local")
    peer = measure(sys.executable, "-c", DUCKDB, folder, theirs).seconds
    report("DuckDB: seconds", peer)
    (agreeing,) = duckdb.sql(f"""
        SELECT 100 * sum(least(a.count, coalesce(b.count, 0))) / sum(a.count)
        FROM '{out}/*/counts/*.parquet' a LEFT JOIN '{theirs}' b USING (language, word)
    """).fetchall()[0]
    report("% of our tokens that DuckDB counts alike", agreeing, at_least=99)
    report("local against DuckDB", local / peer, at_most=1.2, goal=1)
    if "long" in sys.argv:
        by_documents = count("by documents", "--engine", "local", "--count-by", "documents")
        report("documents against tokens", by_documents / local, at_most=2)
        report("Spark against DuckDB", count("on Spark", "--engine", "spark") / peer, at_most=2.5, goal=1.5)


@contextmanager
def rate(what: str, size: int) -> Iterator[None]:
    start = time.process_time()
    yield
    report(f"{what}: MB a core-second", size / 1e6 / (time.process_time() - start))


def steps(shard: Path, size: int) -> None:
    """Each step alone, on one shard."""
    with rate("decompressing", size), shard.open("rb") as stream:
        blocks = list(read_content(stream, shard.name).blocks)
    file = InputFile(shard.name, pa.BufferReader(b"".join(blocks)), CountSettings(), ReadingReport())
    with rate("checking UTF-8 and parsing", size):
        batches = [batch.texts for batch in jsonl.read(file)]
    arrays, vocabulary, tally = list(map(bytes_and_offsets, batches)), Vocabulary(), Tally(Tokenizer("und"))
    tally.add(batches[0])
    tally.result()
    with rate("splitting", size):
        found = [find_chunks(content, offsets, joins_lines=True) for content, offsets in arrays]
    with rate("hashing", size):
        for (content, _), chunks in zip(arrays, found, strict=True):
            vocabulary.number(content, chunks.starts, chunks.ends)
    tally.add(vocabulary.strings())
    with rate(f"tokenizing the {len(vocabulary):,} distinct chunks", size):
        tally.result()


def unspaced(*_: object) -> None:
    """Web pages in the scripts that are split into words."""
    for name in ("tha_Thai", "khm_Khmr", "mya_Mymr", "zho_Hans", "jpn_Jpan"):
        pages = [json.loads(line)["text"] for line in read_lines(data_folder() / f"web/{name}.jsonl.gz")]
        first, tally = Tally(Tokenizer(name)), Tally(Tokenizer(name))
        first.add(pa.array(pages[:10], TEXT))
        first.result()
        with rate(f"splitting and counting {name}", sum(len(page.encode()) for page in pages)):
            tally.add(pa.array(pages, TEXT))
            tally.result()


def languages(*_: object) -> None:
    """Each paragraph of the novels and each sentence of the treebanks, with no tag."""
    right: Counter[str] = Counter()
    tokens: Counter[str] = Counter()
    texts = [
        (language, text) for name in ("novels", "lemmas") for language, own in paragraphs(name).items() for text in own
    ]
    identify(pa.array(["loading the model"], TEXT))
    with rate("identifying languages", sum(len(text.encode()) for _, text in texts)):
        found = identify(pa.array([text for _, text in texts], TEXT)).to_pylist()
    for (language, text), guess in zip(texts, found, strict=True):
        tokens[language] += len(text.split())
        right[language] += len(text.split()) * (guess == language)
    print("   ", ", ".join(f"{language} {100 * right[language] / tokens[language]:.1f}" for language in sorted(tokens)))
    report("% of the tokens that reach their language", 100 * right.total() / tokens.total(), at_least=97)


if __name__ == "__main__":
    parts = (shards, steps, unspaced, languages) if "long" in sys.argv else (shards,)
    with tempfile.TemporaryDirectory() as scratch:
        first_shard = Path(scratch) / "novels.jsonl.gz"
        shard_size = write_shard(first_shard)
        for part in parts:
            part(first_shard, shard_size)

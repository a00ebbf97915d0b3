"""Small inputs that several tests share."""

import pyarrow.parquet as pq

VERBS = "walk look jump talk play work help start call turn open wait paint climb laugh pull watch kick lift melt"
NOUNS = "door cat table river window garden bottle planet candle forest finger island pocket ladder mirror"
ENGLISH = [
    *(verb + suffix for verb in VERBS.split() for suffix in ("", "s", "ed", "ing")),
    *(noun + suffix for noun in NOUNS.split() for suffix in ("", "s")),
    *["far", "of", "null", "nan", "none", "na", "true"],
]
ADJECTIVES = "dobr now star młod mał biał czarn zielon piękn mądr ważn trudn"
POLISH = [stem + suffix for stem in ADJECTIVES.split() for suffix in ("a", "e", "y", "ego", "ej", "ych")]


def write_inputs(folder):
    """The INPUT arguments for two languages; `nan` is Min Nan's code."""
    for name, words in (("en", ENGLISH), ("nan", POLISH)):
        (folder / f"{name}.txt").write_text(" ".join(words + words[::3]), encoding="utf-8")
    return [f"{name}={folder / name}.txt" for name in ("en", "nan")]


def tables(dataset):
    return {f"{t.parent.name}/{t.name}": pq.read_table(t).to_pylist() for t in dataset.glob("[!.]*/*") if t.is_dir()}

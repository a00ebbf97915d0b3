"""What `show` prints."""

from collections.abc import Iterable, Sequence

import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.report.examples import example_stems


def spell_suffixes(suffixes: Iterable[str]) -> str:
    return " ".join(f"-{suffix}" if suffix else "ε" for suffix in suffixes)


def describe_language(dataset: LanguageDataset, top: int) -> str:
    if dataset.has("counts"):
        return f"{dataset.language}: counts of {dataset.row_count('counts'):,} words"
    sizes = ", ".join(f"{dataset.row_count(name):,} {name}" for name in ("words", "suffixes", "paradigms", "lexemes"))
    lines = [f"{dataset.language}: {sizes} ({dataset.manifest.facts.get('method')})"]
    words = dataset.table("words", ["stem", "paradigm", "count"])
    paradigms = [row for row in dataset.table("paradigms").slice(0, top).to_pylist() if row["suffixes"] != [""]]
    width = min(40, max((len(spell_suffixes(row["suffixes"])) for row in paradigms), default=0))
    for row in paradigms:
        examples = " ".join(example_stems(words, row["paradigm"], 5))
        lines.append(f"  {spell_suffixes(row['suffixes']):<{width}} {len(row['stems']):>6,} stems: {examples}")
    return "\n".join(lines if paradigms else [*lines, "  no word was split"])


def describe_word(languages: Sequence[LanguageDataset], word: str) -> str:
    found = [text for dataset in languages if (text := _describe_word(dataset, word))]
    if not found:
        names = ", ".join(dataset.language for dataset in languages)
        raise InputError(f"{word!r} is not in the lexicon of {names}; check its spelling, or raise --max-words.")
    return "\n\n".join(found)


def _describe_word(dataset: LanguageDataset, typed: str) -> str | None:
    words, word = dataset.table("words"), dataset.manifest.lookup().normalize(typed.strip())
    if word is None or not (rows := words.filter(pc.equal(words["word"], word)).to_pylist()):
        return None
    row = rows[0]
    forms = words.filter(pc.equal(words["lexeme"], row["lexeme"]))["word"].to_pylist()
    lines = {
        "stem": row["stem"],
        "suffix": row["suffix"] or "ε",
        "paradigm": spell_suffixes(dataset.table("paradigms")["suffixes"][row["paradigm"]].as_py()),
        "morphs": "+".join(row["morphs"]),
        "base": row["base"],
        "lexeme": row["lexeme"],
        "forms": " ".join(forms),
    }
    if dataset.has("links"):
        links = dataset.table("links")
        for link in links.filter(pc.equal(links["word"], word)).to_pylist():
            lines["why"] = f"tied to {link['linked_to']}: {link['evidence']}"
    heading = f"{word} ({dataset.language}, count {row['count']:,})"
    return "\n".join([heading, *(f"  {name:<9}{value}" for name, value in lines.items())])

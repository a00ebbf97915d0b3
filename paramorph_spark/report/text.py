"""What `show` prints."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.report.examples import MOST_SUFFIXES, example_stems, scorers_note
from paramorph_spark.report.inflections import Inflections
from paramorph_spark.report.inflections_text import class_lines, spell_probability, table_lines

_WIDEST_PARADIGM = 40
_EXAMPLE_STEMS = 5
_MOST_GUESSING = 4
"""Languages, in each of which a word that none has is analysed. Each takes a second or two."""


def spell_suffixes(suffixes: Sequence[str]) -> str:
    shown = " ".join(f"-{suffix}" if suffix else "ε" for suffix in suffixes[:MOST_SUFFIXES])
    return f"{shown} … and {len(suffixes) - MOST_SUFFIXES:,} more" if suffixes[MOST_SUFFIXES:] else shown


def describe_language(dataset: LanguageDataset, top: int) -> str:
    """The `top` largest word classes, and as many of the papers' paradigms."""
    if dataset.has("counts"):
        return f"{dataset.language}: counts of {dataset.row_count('counts'):,} words"
    sizes = ", ".join(f"{dataset.row_count(name):,} {name}" for name in ("words", "suffixes", "paradigms", "lexemes"))
    method = dataset.manifest.facts.get("method")
    lines = [f"{dataset.language}: {sizes} ({method})", *class_lines(Inflections(dataset), top)]
    lines += ["Paradigms, as in the papers:", *_paradigm_lines(dataset, top)]
    return "\n".join(filter(None, [*lines, scorers_note(dataset)]))


def _paradigm_lines(dataset: LanguageDataset, top: int) -> Iterator[str]:
    words = dataset.table("words", ["stem", "paradigm", "count"])
    paradigms = [row for row in dataset.table("paradigms").slice(0, top).to_pylist() if row["suffixes"] != [""]]
    width = min(_WIDEST_PARADIGM, max((len(spell_suffixes(row["suffixes"])) for row in paradigms), default=0))
    for row in paradigms:
        examples = " ".join(example_stems(words, row["paradigm"], _EXAMPLE_STEMS))
        yield f"  {spell_suffixes(row['suffixes']):<{width}} {len(row['stems']):>6,} stems: {examples}"
    if not paradigms:
        yield "  no word was split"


def describe_word(languages: Sequence[LanguageDataset], word: str) -> str:
    """A word of the lexicon, or a predicted form, in each language that has it. Any other is analysed in them all."""
    found = ["\n".join(lines) for dataset in languages if (lines := list(_word_lines(dataset, word)))]
    if not found and len(languages) > _MOST_GUESSING:
        raise InputError(f"None of the {len(languages)} languages has {word!r}; name its own with --language.")
    found = found or ["\n".join(lines) for dataset in languages if (lines := list(_unseen_lines(dataset, word)))]
    if not found:
        names = ", ".join(dataset.language for dataset in languages)
        raise InputError(f"{word!r} is not one word of {names}; give a single word, without digits or punctuation.")
    return "\n\n".join(found)


def _unseen_lines(dataset: LanguageDataset, typed: str) -> Iterator[str]:
    # Guessing loads kernels, which a word of the lexicon does not need.
    from paramorph_spark.report.unseen_text import guessed_table_lines
    from paramorph_spark.segmentation.words import Segmenter

    segmenter = Segmenter.of(dataset)
    if word := segmenter.spelling(typed):
        found = segmenter.outline(word)
        morphs, kinds = segmenter.cut(found)
        yield f"{word} ({dataset.language}, not seen; all of this is a guess)"
        yield from _named({"morphs": "+".join(morphs), "kinds": " ".join(kinds), "lexeme": found.lexeme})
        yield from guessed_table_lines(dataset, Inflections(dataset), word)
        yield from filter(None, [scorers_note(dataset)])


def _word_lines(dataset: LanguageDataset, typed: str) -> Iterator[str]:
    words, inflections = dataset.table("words"), Inflections(dataset)
    word = dataset.manifest.lookup().knowing(words["word"].to_pylist()).normalize(typed.strip()) or ""
    if row := _row_with(words, "word", word):
        yield f"{word} ({dataset.language}, count {row['count']:,})"
        yield from _named({"morphs": "+".join(row["morphs"]), "kinds": " ".join(row["morph_kinds"] or ())})
        yield from _lexeme_lines(dataset, inflections, row["lexeme"], word)
        yield "As in the papers:"
        paradigm = spell_suffixes(dataset.table("paradigms")["suffixes"][row["paradigm"]].as_py())
        yield from _named(
            {"stem": row["stem"], "suffix": row["suffix"] or "ε", "paradigm": paradigm, "base": row["base"]}
        )
    elif cell := _row_with(inflections.forms, "form", word):
        probability = spell_probability(cell["probability"])
        yield f"{word} ({dataset.language}, not seen; predicted with probability {probability})"
        yield from _lexeme_lines(dataset, inflections, cell["lexeme"], word)
    else:
        return
    if note := scorers_note(dataset):
        yield note


def _lexeme_lines(dataset: LanguageDataset, inflections: Inflections, lexeme: str, word: str) -> Iterator[str]:
    row = _row_with(dataset.table("lexemes"), "lexeme", lexeme)
    facts = {"lexeme": lexeme, "root": row["root"], "forms": " ".join(row["forms"])}
    if dataset.has("links") and (link := _row_with(dataset.table("links"), "word", word)):
        facts["why"] = f"tied to {link['linked_to']}: {link['evidence']}"
    if dataset.has("lookalikes"):
        apart = dataset.table("lookalikes").filter(pc.field("word").isin(row["forms"])).to_pylist()
        facts["apart"] = ", ".join(map(_lookalike, apart))
    yield from _named(facts)
    yield from table_lines(inflections.title(row["inflection_class"]), inflections.table(lexeme))


def _lookalike(row: Mapping[str, Any]) -> str:
    similarity = "" if row["similarity"] is None else f" (similarity {row['similarity']:.2f})"
    return f"{row['lookalike']}{similarity}"


def _row_with(table: pa.Table, column: str, value: str) -> dict[str, Any]:
    """The first such row, or an empty one."""
    return next(iter(table.filter(pc.equal(table[column], value)).slice(0, 1).to_pylist()), {})


def _named(facts: Mapping[str, str | None]) -> Iterator[str]:
    return (f"  {name:<9}{value}" for name, value in facts.items() if value)

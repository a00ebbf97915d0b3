"""What `show` prints."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from rich.cells import cell_len

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.errors import InputError
from paramorph_spark.report.examples import Cell, Inflections, example_stems, scorers_note

_LINE_WIDTH = 100
_WIDEST_PARADIGM = 40
_EXAMPLE_STEMS = 5
_PREDICTED = "*"


def spell_suffixes(suffixes: Iterable[str]) -> str:
    return " ".join(f"-{suffix}" if suffix else "ε" for suffix in suffixes)


def describe_language(dataset: LanguageDataset, top: int) -> str:
    """The `top` largest inflection classes, and as many of the papers' paradigms."""
    if dataset.has("counts"):
        return f"{dataset.language}: counts of {dataset.row_count('counts'):,} words"
    sizes = ", ".join(f"{dataset.row_count(name):,} {name}" for name in ("words", "suffixes", "paradigms", "lexemes"))
    method = dataset.manifest.facts.get("method")
    lines = [f"{dataset.language}: {sizes} ({method})", *_class_lines(Inflections(dataset), top)]
    lines += ["Paradigms, as in the papers:", *_paradigm_lines(dataset, top)]
    return "\n".join(filter(None, [*lines, scorers_note(dataset)]))


def _class_lines(inflections: Inflections, top: int) -> Iterator[str]:
    if shown := inflections.classes[:top]:
        yield f"Inflection classes, {len(shown)} of {len(inflections.classes)} ({_PREDICTED} marks a predicted form):"
    for number, row in enumerate(shown):
        yield f"  class {number}: {row['lexeme_count']:,} lexemes, such as {' '.join(row['examples'])}"
        yield from _across(inflections.example_table(number))


def _across(cells: Sequence[Cell]) -> Iterator[str]:
    """Each ending above its form, on as many pairs of lines as they need."""
    indent = " " * 4
    endings = forms = indent
    for cell in cells:
        ending, form = _ending(cell), _form(cell)
        width = max(cell_len(ending), cell_len(form)) + 2
        if endings != indent and cell_len(endings) + width > _LINE_WIDTH:
            yield from (endings.rstrip(), forms.rstrip())
            endings = forms = indent
        endings, forms = endings + _padded(ending, width), forms + _padded(form, width)
    yield from (endings.rstrip(), forms.rstrip())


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
    """A word of the lexicon, or a predicted form, in each language that has it."""
    found = ["\n".join(lines) for dataset in languages if (lines := list(_word_lines(dataset, word)))]
    if not found:
        names = ", ".join(dataset.language for dataset in languages)
        raise InputError(f"{word!r} is not in the lexicon of {names}; check its spelling, or raise --max-words.")
    return "\n\n".join(found)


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
    elif cell := _row_with(inflections.cells, "form", word):
        yield f"{word} ({dataset.language}, not seen; predicted with probability {_probability(cell['probability'])})"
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
    cells, number = inflections.table(lexeme), row["inflection_class"]
    if number is not None:
        yield f"Inflection table, of class {number} ({inflections.classes[number]['lexeme_count']:,} lexemes):"
    elif cells:
        yield "Inflection table, of no class:"
    ending_width, form_width = (max(map(cell_len, map(part, cells)), default=0) + 2 for part in (_ending, _form))
    for cell in cells:
        seen = f"{cell.tokens:,}" if cell.tokens else ""
        evidence = f"predicted, {_probability(cell.probability)}" if cell.is_predicted else seen
        yield f"  {_padded(_ending(cell), ending_width)}{_padded(_form(cell), form_width)}{evidence}".rstrip()


def _lookalike(row: Mapping[str, Any]) -> str:
    similarity = "" if row["similarity"] is None else f" (similarity {row['similarity']:.2f})"
    return f"{row['lookalike']}{similarity}"


def _row_with(table: pa.Table, column: str, value: str) -> dict[str, Any]:
    """The first such row, or an empty one."""
    return next(iter(table.filter(pc.equal(table[column], value)).slice(0, 1).to_pylist()), {})


def _named(facts: Mapping[str, str | None]) -> Iterator[str]:
    return (f"  {name:<9}{value}" for name, value in facts.items() if value)


def _ending(cell: Cell) -> str:
    return "other" if cell.ending is None else spell_suffixes([cell.ending])


def _form(cell: Cell) -> str:
    return f"{_PREDICTED}{cell.form}" if cell.is_predicted else cell.form or "·"


def _probability(probability: float) -> str:
    """A predicted form is never shown as certain."""
    return f"{min(probability, 0.99):.2f}"


def _padded(text: str, width: int) -> str:
    """By the columns that a terminal gives each letter."""
    return text + " " * (width - cell_len(text))

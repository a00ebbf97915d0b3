"""The card of an exported folder: what `datasets` needs to load it, and what a reader needs to judge it."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from paramorph_spark.dataset.cautions import MEANINGS
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.schemas import FORMAT_VERSION, SCHEMAS
from paramorph_spark.text.languages import is_language_code, main_language
from paramorph_spark.version import __version__

_PAPERS = {
    "paramorph": "Matthew G. Snover and Michael R. Brent (2002). A Probabilistic Model for Learning Concatenative "
    "Morphology.",
    "directed": "Matthew G. Snover, Gaja E. Jarosz and Michael R. Brent (2002). Unsupervised Learning of Morphology "
    "Using a Novel Directed Search Algorithm: Taking the First Step.",
    "hillclimb": "Matthew G. Snover and Michael R. Brent (2001). A Bayesian Model for Morpheme and Paradigm "
    "Identification.",
    "linguistica": "John Goldsmith (2006). An Algorithm for the Unsupervised Learning of Morphology.",
}
_PUBLIC_SOURCE = re.compile(r"scan|wordfreq:[\w,]+")
_MARKUP = re.compile(r"[^\w ,.-]|(?<![^\W_])_|_(?![^\W_])|(?<=www)\.")
"""Whatever Markdown or HTML could act on. An underscore inside a word is plain."""


class Exported(NamedTuple):
    """What was written of one language."""

    manifest: Manifest
    rows: Mapping[str, int]
    words: int
    left_out: int
    is_bare_list: bool


def render_card(languages: Sequence[Exported], files: Mapping[str, str], min_count: int) -> str:
    """`files` has the pattern of each table's files. No input file is named, since a path may be private."""
    manifests = [each.manifest for each in languages]
    sections = [
        _front_matter(manifests, files),
        _introduction(files),
        _languages(languages),
        _tables(languages, files),
        _rare_words(languages, min_count),
        _settings(manifests),
        _versions(manifests),
        _licence(),
        _citation(manifests),
    ]
    return "\n\n".join("\n".join(lines) for lines in sections) + "\n"


def _front_matter(manifests: Sequence[Manifest], files: Mapping[str, str]) -> Iterator[str]:
    """Codes are quoted, since YAML takes Norwegian's `no` for false."""
    codes = sorted({main_language(each.language) for each in manifests if is_language_code(each.language)} - {"und"})
    yield from ("---", "license: unknown", f"language: {json.dumps(codes)}", "tags: [morphology, paramorph-spark]")
    yield "configs:"
    for name, pattern in files.items():
        yield from (f"- config_name: {name}", f"  data_files: {pattern}")
        if name == _main_table(files):
            yield "  default: true"
    yield "---"


def _main_table(files: Mapping[str, str]) -> str:
    return "words" if "words" in files else "counts"


def _introduction(files: Mapping[str, str]) -> Iterator[str]:
    yield "# Words and their morphology\n"
    yield "paramorph-spark made these tables automatically. No person has checked them, and they hold errors.\n"
    yield f'```python\nfrom datasets import load_dataset\n\nload_dataset("FOLDER", "{_main_table(files)}")\n```'


def _languages(languages: Sequence[Exported]) -> Iterator[str]:
    yield "## Languages\n"
    rows = []
    for each in languages:
        method, cautions = each.manifest.facts.get("method", "only counted"), _listed(each.manifest.cautions)
        rows.append((_text(each.manifest.language), f"{each.words:,}", f"{each.left_out:,}", _text(method), cautions))
    yield from _table(("Language", "Words", "Rare words left out", "Method", "Cautions"), rows)
    raised = {str(caution) for each in languages for caution in each.manifest.cautions}
    yield "\nA caution is a reason to doubt a language's tables." if raised else "\nNo caution was recorded."
    yield from (f"- `{caution}`: {meaning}." for caution, meaning in MEANINGS.items() if caution in raised)


def _tables(languages: Sequence[Exported], files: Mapping[str, str]) -> Iterator[str]:
    yield "## Tables\n\nEach is a configuration with one split, `train`, and a file for each language that has it.\n"
    sizes = {name: sum(each.rows.get(name, 0) for each in languages) for name in files}
    rows = ((f"`{name}`", f"{size:,}", ", ".join(SCHEMAS[name].names)) for name, size in sizes.items())
    yield from _table(("Table", "Rows", "Columns"), rows)
    if "inflections" in files:
        yield "\nIn `inflections`, a form with the count 0 was predicted, and not seen."
    if not all(sizes.values()):
        yield "\nA table with no rows loads as one row of nulls, since `datasets` refuses an empty one."


def _rare_words(languages: Sequence[Exported], min_count: int) -> Iterator[str]:
    yield "## Rare words\n"
    if any(each.manifest.setting("count_by") == "documents" for each in languages):
        yield "Every count is one of documents: a word counts once in each, however often it stands there.\n"
    if min_count == 1:
        yield "Every word is here, however rare. Rare words are often names and private strings."
        return
    yield f"Words seen fewer than {min_count} times were left out, with the guesses made from them alone."
    yield "Commoner names remain. Scores, probabilities and support were learned from all the words."
    if whole := [each.manifest.language for each in languages if each.is_bare_list]:
        yield f"\nThese came as lists without counts, and are whole: {_listed(whole)}."


def _settings(manifests: Sequence[Manifest]) -> Iterator[str]:
    """In JSON no line can begin with a user's text, so none can end the block."""
    yield "## Settings"
    languages_with = defaultdict(list)
    for each in manifests:
        settings = json.dumps(_without_paths(each.settings), ensure_ascii=False, indent=2, sort_keys=True)
        languages_with[settings].append(each.language)
    for settings, names in languages_with.items():
        yield f"\nFor {_listed(names)}:\n\n```json\n{settings}\n```"


def _without_paths(settings: Mapping[str, object]) -> dict[str, object]:
    if not isinstance(sources := settings.get("drop_foreign"), list):
        return dict(settings)
    return {**settings, "drop_foreign": [each if _PUBLIC_SOURCE.fullmatch(str(each)) else "a file" for each in sources]}


def _versions(manifests: Sequence[Manifest]) -> Iterator[str]:
    yield "## Versions\n"
    yield f"- Exported by paramorph-spark {__version__}, in dataset format {FORMAT_VERSION}."
    yield f"- Made by paramorph-spark {_listed(sorted({each.package_version for each in manifests}))}."
    if breakers := sorted({each.input.word_breaker for each in manifests} - {""}):
        yield f"- Any text in a script without spaces was split by {_listed(breakers)}."
    if any("links" in each.tables for each in manifests):
        yield "- Lexemes and morphs used scorers that were fitted once on labelled data of many languages."
    scorers = {(name, str(digest)) for each in manifests for name, digest in each.facts.get("scorers", {}).items()}
    yield from (f"- Scorer {_text(name)}: {_text(digest)}" for name, digest in sorted(scorers))


def _licence() -> Iterator[str]:
    yield "## Source and licence\n"
    yield "The words come from a source whose terms may bind these tables too."
    yield "Before you publish, fill in these lines, and `license` at the top of this file.\n"
    yield from ("- Source: (to be filled in)", "- The source's licence: (to be filled in)")


def _citation(manifests: Sequence[Manifest]) -> Iterator[str]:
    yield "## Citation\n\nPlease cite the source, and:\n"
    yield f"- The paramorph-spark contributors. paramorph-spark, version {__version__}. Software."
    methods = [each.facts.get("method") for each in manifests]
    yield from (f"- {paper}" for method, paper in _PAPERS.items() if method in methods)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> Iterator[str]:
    return (f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *rows))


def _listed(values: Iterable[object]) -> str:
    return ", ".join(map(_text, values))


def _text(value: object) -> str:
    return _MARKUP.sub(lambda sign: f"&#{ord(sign[0])};", str(value))

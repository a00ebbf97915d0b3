"""Datasets with a given analysis, made without learning."""

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_manifest, write_tables
from paramorph_spark.model.analysis import MORPH_SCORERS, Analysis, Rule
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.runtime.storage import Location
from tests.samples import NOUNS, VERBS

SPLIT_ENGLISH = [
    *(f"{verb}|{suffix}" for verb in VERBS.split() for suffix in ("", "s", "ed", "ing")),
    *(f"{noun}|{suffix}" for noun in NOUNS.split() for suffix in ("", "s")),
    *["love|", "café|", "café|s", "null|", "nan|", "true|"],
]
DELETION = Rule("deletion", "e", "", ("ed", "ing"), 12, ("hope+ing → hoping",))


def make_dataset(folder, language="en", split=SPLIT_ENGLISH, rules=(DELETION,), **entries):
    """`split` holds `stem|suffix`, the commonest word first."""
    words = [entry.replace("|", "") for entry in split]
    lexicon = Lexicon(words, list(range(len(words), 0, -1)))
    analysis = Analysis.from_stems(lexicon, [entry.split("|")[0] for entry in split], rules=list(rules))
    return write_dataset(folder, language, analysis, **entries)


def make_cut_dataset(folder):
    """English whose morphs have kinds. Each entry names its lexeme, and then its morphs."""
    entries = [(entry.split("|")[0], entry.rstrip("|").replace("|", " -")) for entry in SPLIT_ENGLISH]
    entries += [(noun, f"{noun} 's") for noun in ("door", "cat", "river")]
    entries += [(f"un{verb}", f"un- {verb}{end}") for verb in ("lock", "pack", "load") for end in ("", " -ed")]
    entries += [("doorbell", "door bell"), ("doorbell", "door bell -s")]
    morphs = [[morph.strip("-") for morph in spelled.split()] for _, spelled in entries]
    kinds = [[_kind(morph) for morph in spelled.split()] for _, spelled in entries]
    words, lexemes = list(map("".join, morphs)), [lexeme for lexeme, _ in entries]
    lexicon = Lexicon(words, list(range(len(words), 0, -1)))
    analysis = Analysis(lexicon, lexemes, lexemes, lexemes, morphs, morph_kinds=kinds)
    return write_dataset(folder, "en", analysis, **{MORPH_SCORERS: []})


def _kind(morph):
    return {"-": "suffix", "'": "clitic"}.get(morph[0], "prefix" if morph.endswith("-") else "root")


def write_dataset(folder, language, analysis, **entries):
    place = Location.of(folder / language)
    files = write_tables(place, build_tables(language, analysis))
    entries = {"method": "paramorph", "settings": {"min_stem_length": 3}, **analysis.facts, **entries}
    write_manifest(place, Manifest.from_json({"language": language, "tables": files, **entries}))
    return folder

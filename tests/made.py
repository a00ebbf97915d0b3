"""Datasets with a given analysis, made without learning."""

from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.dataset.tables import build_tables
from paramorph_spark.dataset.writing import write_manifest, write_tables
from paramorph_spark.model.analysis import Analysis, Rule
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
    place = Location.of(folder / language)
    files = write_tables(place, build_tables(language, analysis))
    entries = {"method": "paramorph", "settings": {"min_stem_length": 3}, **entries}
    write_manifest(place, Manifest.from_json({"language": language, "tables": files, **entries}))
    return folder

import json
from dataclasses import replace

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer_files import FOLDER
from tests.lexemes.invented import ROOTS, counted
from training import lexeme_scorers
from training.data.world import MORPH_SETS, SETS
from training.gold_sets import GoldSet


def invented(tag, joins_agents):
    """Verbs, and nouns that are derived from them, which the gold joins to them or not."""
    verbs = [[root + ending for ending in ("a", "as", "ali")] for root in ROOTS[:150]]
    agents = [[root + ending for ending in ("er", "erin")] for root in ROOTS[:150]]
    gold = {form: {forms[0][:5] if joins_agents else forms[0]} for forms in verbs + agents for form in forms}
    return GoldSet("lemmas", tag, Lexicon.from_counts(counted(verbs + agents)), gold, f"lemmas/{tag}")


def test_the_scorers_draw_the_line_where_the_languages_that_they_saw_do(monkeypatch):
    layers = {scorer: replace(layer, units=6, steps=300) for scorer, layer in lexeme_scorers.LAYERS.items()}
    monkeypatch.setattr(lexeme_scorers, "LAYERS", layers)
    monkeypatch.setattr("paramorph_spark.lexemes.richness._SIMPLICITY_WEIGHT", 0)
    strict, loose = invented("xx", joins_agents=False), invented("yy", joins_agents=True)
    fitting = lexeme_scorers.LexemeFitting([strict, loose])
    for kept, left_out in ((strict, loose), (loose, strict)):
        scorers = fitting.without({left_out.language})
        assert {name for network in scorers.values() for name in network.fitted_on} == {kept.name}
    names = Lexemes.of(strict.lexicon, fitting.without({"yy"}), 0.25).names
    assert strict.scores(names)["f1"] > 90 > loose.scores(names)["f1"]


def test_what_ships_was_fitted_on_no_data_for_non_commercial_use():
    """The folders and treebanks that training/data/README.md gives as non-commercial, or as having no licence."""
    closed = {"more-lemmas/la", *(f"lemmas/{tag}" for tag in ("en", "et", "hi", "hu", "it", "pl", "sv", "ta"))}
    for file in FOLDER.iterdir():
        for name in json.loads(file.read_text(encoding="utf-8"))["fitted_on"]:
            folder, tag = (gold := name.rpartition(" on ")[2]).split("/")
            assert gold not in closed and folder not in ("clustering", "morphs", "relations", "world-morphs")
            if described := {"world": SETS, "fitting-morphs": MORPH_SETS}.get(folder):
                assert "NC" not in described[tag].licence

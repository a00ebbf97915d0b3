from paramorph_spark.evaluation.boundaries import BoundaryEvaluation, boundaries_of
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.scorer import SHIPPED, Scorers
from paramorph_spark.morphs.learner import with_morphs
from tests.morphs.languages import made_up_analysis, made_up_forms
from training import morph_scorers
from training.fitting import Layer
from training.morph_sets import BoundarySet


def test_scorers_fitted_on_a_language_cut_it_as_its_gold_does(monkeypatch):
    monkeypatch.setattr(morph_scorers, "LAYER", Layer(8, 1e-5, 300))
    lexicon = made_up_analysis().lexicon
    gold = {form.word: [boundaries_of([part for part in form[:3] if part])] for form in made_up_forms()}
    fitted = morph_scorers.MorphFitting([BoundarySet("made up", "xx", lexicon, gold)], SHIPPED).without(())
    learned = with_morphs(made_up_analysis(), Lexemes.of(lexicon, SHIPPED, 0.25), Scorers(fitted))
    cuts = dict(zip(lexicon.words, map(boundaries_of, learned.morphs), strict=True))
    assert BoundaryEvaluation(gold, cuts).scores()["f1"] > 98
    assert [network.fitted_on for network in fitted.values()] == [["made up"]]

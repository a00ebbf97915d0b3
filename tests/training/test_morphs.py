from paramorph_spark.evaluation.boundaries import BoundaryEvaluation, boundaries_of
from paramorph_spark.morphs.learner import Scorers, learn_morphs
from tests.morphs.languages import made_up_analysis, made_up_forms
from training import morphs
from training.fitting import Layer
from training.morph_sets import BoundarySet, FormSet


def test_scorers_fitted_on_a_language_cut_it_as_its_gold_does(monkeypatch):
    monkeypatch.setattr(morphs, "_BOUNDARY_LAYER", Layer(units=8, penalty=0.01, rows=20_000))
    monkeypatch.setattr(morphs, "_FORM_LAYER", Layer(units=2, penalty=0.01, rows=5_000))
    analysis = made_up_analysis()
    gold = {form.word: [boundaries_of([part for part in form[:3] if part])] for form in made_up_forms()}
    boundaries = morphs.fit_boundaries([morphs.boundary_sample(BoundarySet("made up", "xx", analysis, gold))])
    attested = frozenset(word for word in gold if not word.endswith("om"))
    forms = morphs.fit_forms([morphs.form_sample(FormSet("made up", "xx", analysis, attested), boundaries)])
    learned = learn_morphs(analysis, Scorers(boundaries, forms))
    cuts = dict(zip(analysis.lexicon.words, map(boundaries_of, learned.morphs), strict=True))
    assert BoundaryEvaluation(gold, cuts).scores()["f1"] > 98
    assert boundaries.fitted_on == forms.fitted_on == ["made up"]

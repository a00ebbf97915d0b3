import pickle

import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.compose import make_column_transformer
from sklearn.exceptions import NotFittedError
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.pipeline import make_pipeline

from paramorph_spark import InputError
from paramorph_spark.sklearn import ParamorphTransformer
from tests.samples import ENGLISH


def test_forms_of_a_word_get_one_feature_also_after_pickling():
    pipeline = make_pipeline(ParamorphTransformer(method="none"), TfidfVectorizer())
    assert pipeline.fit_transform(iter([*ENGLISH, None])).shape[0] == len(ENGLISH) + 1
    rows = pickle.loads(pickle.dumps(pipeline)).transform(["Walked", "walks", "jumped"]).toarray()
    assert (rows @ rows.T).tolist() == [[1, 1, 0], [1, 1, 0], [0, 0, 1]]


def test_parameters_are_cloned_and_reach_learning():
    stage = clone(ParamorphTransformer("stem", settings={"max_words": 3, "lexemes": False})).set_params(max_words=50)
    assert len(stage.fit(ENGLISH).model_.words) == 50
    assert stage.model_.manifest["settings"]["lexemes"] is False


@pytest.mark.parametrize("column", ["body", ["body"]])
def test_it_takes_a_column_of_a_frame(column):
    stage = make_pipeline(ParamorphTransformer(method="none", settings={"lexemes": False}), TfidfVectorizer())
    columns = make_column_transformer((stage, column)).fit(pd.DataFrame({"body": ["Cats walk", pd.NA], "n": [1, 2]}))
    assert list(columns.get_feature_names_out()) == ["pipeline__cats", "pipeline__walk"]


def test_wrong_calls():
    with pytest.raises(NotFittedError):
        ParamorphTransformer().transform(["walked"])
    with pytest.raises(InputError, match="no output tsv"):
        ParamorphTransformer("tsv").fit(ENGLISH)
    with pytest.raises(InputError, match="not one string"):
        ParamorphTransformer().fit("walked")

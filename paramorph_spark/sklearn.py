"""A scikit-learn transformer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, Self

import numpy as np

try:
    from sklearn.base import BaseEstimator, TransformerMixin
    from sklearn.utils.validation import check_is_fitted
except ModuleNotFoundError:
    raise ModuleNotFoundError("ParamorphTransformer needs scikit-learn; run `pip install scikit-learn`.") from None

from paramorph_spark.api.arguments import check_type, strings_of
from paramorph_spark.api.learning import learn
from paramorph_spark.segmentation.text import TEXT_OUTPUTS, check_output

__all__ = ["ParamorphTransformer"]

_SETTINGS = ("language", "method", "max_words", "min_count", "lexeme_threshold", "context", "engine")


# A vectorizer takes a list of texts, so `set_output` may not make a frame of them.
class ParamorphTransformer(TransformerMixin, BaseEstimator, auto_wrap_output_keys=None):  # type: ignore[call-arg]
    """A scikit-learn transformer, which learns a language from texts and rewrites them for a vectorizer.

    Args:
        output: What each word becomes, as for `Model.segment_text`.
        language: This and the keywords after it are those of `learn`. None leaves one at its default.
        settings: Any other keywords of `learn`.

    Attributes:
        model_: The `Model` that `fit` learned.

    Example:
        >>> from sklearn.feature_extraction.text import TfidfVectorizer
        >>> from sklearn.pipeline import make_pipeline
        >>> verbs = "walk look jump talk play work help start call turn".split()
        >>> texts = [f"{verb} {verb}s {verb}ed {verb}ing" for verb in verbs]
        >>> pipeline = make_pipeline(ParamorphTransformer(language="en"), TfidfVectorizer())
        >>> pipeline.fit_transform(texts).shape
        (10, 10)
        >>> pipeline[0].transform(["Walking, played"])
        ['walk, play']
    """

    def __init__(
        self,
        output: str = "lexeme",
        *,
        language: str | None = None,
        method: str | None = None,
        max_words: int | None = None,
        min_count: int | None = None,
        lexeme_threshold: float | None = None,
        context: bool | None = None,
        engine: str | None = None,
        settings: dict[str, Any] | None = None,
    ) -> None:
        self.output = output
        self.language = language
        self.method = method
        self.max_words = max_words
        self.min_count = min_count
        self.lexeme_threshold = lexeme_threshold
        self.context = context
        self.engine = engine
        self.settings = settings

    def fit(self, X: Iterable[str | None], y: Any = None) -> Self:
        """Learn from a list, a column or an iterator of texts. `y` is not used."""
        check_output(self.output, TEXT_OUTPUTS)
        check_type("settings", self.settings or {}, dict, "a dictionary")
        given = {name: value for name in _SETTINGS if (value := getattr(self, name)) is not None}
        self.model_ = learn(_texts(X), **(self.settings or {}) | given)
        return self

    def transform(self, X: Iterable[str | None]) -> list[str]:
        """Rewrite each text. A missing one becomes empty, since a vectorizer takes only strings."""
        check_is_fitted(self)
        check_output(self.output, TEXT_OUTPUTS)
        return [self.model_.segment_text(text, self.output) for text in _texts(X)]  # type: ignore[arg-type]

    def fit_transform(self, X: Iterable[str | None], y: Any = None) -> list[str]:
        """Both in turn. An iterator is loaded for that."""
        texts = list(_texts(X))
        return self.fit(texts).transform(texts)

    def get_feature_names_out(self, input_features: Any = None) -> np.ndarray:
        """The name of its one column, which a pipeline asks for."""
        return np.asarray(["text"] if input_features is None else input_features, dtype=object)


def _texts(X: Any) -> Iterator[str]:
    """A table of one column stands for that column."""
    if getattr(X, "shape", ())[1:] == (1,):
        X = np.asarray(X, dtype=object)[:, 0]
    return (text or "" for text in strings_of("X", X))

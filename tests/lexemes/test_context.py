from dataclasses import replace

import numpy as np
import pytest

from paramorph_spark.lexemes.context.irregulars import _find_nearest
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.vectors import FRAME_DIMENSIONS, TOPIC_DIMENSIONS
from paramorph_spark.pipeline.methods import analyse_lexicon
from paramorph_spark.settings import Settings
from tests.lexemes import invented
from tests.lexemes.invented import ROOTS, by_word, counted
from tests.made import write_dataset

ENDINGS = ("", "s", "er")
LEXICON = Lexicon.from_counts(
    counted([root + end for end in ENDINGS[: 2 + (n % 3 == 0)]] for n, root in enumerate(ROOTS))
)
LOOKALIKES = [root + "er" for root in ROOTS[:90:9]]
REGULAR_FORMS = {root[0] + "yy" + root[2:]: root + "s" for root in ROOTS[1:60:6]}
"""For each irregular plural, the form that it stands for."""


def direction(draw, size):
    vector = draw.normal(size=size)
    return vector / np.linalg.norm(vector)


def vectors(lexicon=LEXICON):
    """A word has its root's topic and its ending's frame, with noise. A look-alike has neither."""
    draw, rows = np.random.default_rng(0), []
    topics = {root: direction(draw, TOPIC_DIMENSIONS) for root in ROOTS}
    frames = {ending: direction(draw, FRAME_DIMENSIONS) for ending in ENDINGS}
    for word in lexicon.words:
        regular = REGULAR_FORMS.get(word, word)
        parts = (topics[regular[:5]], frames[regular[5:]])
        noisy = [part * (word not in LOOKALIKES) + 0.6 * direction(draw, len(part)) for part in parts]
        rows.append(np.concatenate([part / np.linalg.norm(part) for part in noisy]))
    return np.array(rows, np.float32)


def learned(own_vectors, lexicon=LEXICON):
    return invented.learned(replace(lexicon, vectors=own_vectors))


def test_most_lookalikes_that_keep_other_company_stay_apart():
    plain, heard = by_word(learned(None)), by_word(learned(vectors()))
    assert all(plain[word] == plain[word[:5]] for word in LOOKALIKES)
    assert sum(heard[word] != heard[word[:5]] for word in LOOKALIKES) > len(LOOKALIKES) / 2
    others = [word for word in LEXICON.words if word not in LOOKALIKES]
    assert sum(heard[word] == heard[word[:5]] for word in others) > 0.95 * len(others)


def test_a_link_gives_the_cosine_of_the_two_topics():
    own = vectors()
    topic_of = dict(zip(LEXICON.words, own[:, :TOPIC_DIMENSIONS], strict=True))
    link = by_word(learned(own), "links")[ROOTS[1]]
    assert link.similarity == pytest.approx(topic_of[ROOTS[1]] @ topic_of[link.linked_to], abs=0.006)
    assert link.evidence.endswith(f"; similarity {link.similarity:.2f}")


def test_words_that_kept_no_company_are_grouped_as_without_context():
    silent, plain = learned(np.zeros_like(vectors())), learned(None)
    assert (silent.lexemes, silent.links) == (plain.lexemes, plain.links)


def test_an_irregular_form_joins_the_lexeme_whose_empty_cell_it_fills():
    irregular = {regular: word for word, regular in REGULAR_FORMS.items()}
    lexicon = Lexicon([irregular.get(word, word) for word in LEXICON.words], LEXICON.counts)
    plain, heard = by_word(learned(None, lexicon)), learned(vectors(lexicon), lexicon)
    assert all(plain[word] != plain[regular[:5]] for word, regular in REGULAR_FORMS.items())
    joined = [word for word, regular in REGULAR_FORMS.items() if by_word(heard)[word] == regular[:5]]
    assert len(joined) >= 8
    assert "keep the same company" in by_word(heard, "links")[joined[0]].evidence


@pytest.mark.parametrize("seed", range(5))
def test_the_nearest_are_those_of_a_plain_sort(seed):
    draw = np.random.default_rng(seed)
    cosines, initials = draw.integers(-3, 4, (6, 14)).astype(np.float32), draw.integers(0, 3, 14).astype(np.int32)
    nearest, with_initial = np.full((2, 6, 5), -1)
    _find_nearest(cosines, 4, initials, nearest, with_initial)
    for row, own in enumerate(range(4, 10)):
        ranked = [column for column in np.argsort(-cosines[row], kind="stable") if column != own]
        alike = [column for column in ranked if initials[column] == initials[own]]
        assert nearest[row].tolist() == ranked[:5] and with_initial[row].tolist() == [*alike, *[-1] * 5][:5]


def test_show_lists_the_lookalikes_that_were_kept_apart(paramorph, tmp_path):
    heard = learned(vectors())
    lexeme_of = by_word(heard)
    assert all(lexeme_of[row.word] != lexeme_of[row.lookalike] for row in heard.lookalikes)
    row = next(row for row in heard.lookalikes if row.word in LOOKALIKES)
    assert row.affinity <= 0.25 < row.spelling_affinity
    assert row._replace(word=row.lookalike, lookalike=row.word) in heard.lookalikes
    shown = paramorph("show", write_dataset(tmp_path, "xx", heard), "--word", row.word)[1]
    assert f"apart    {row.lookalike} (similarity {row.similarity:.2f})" in shown
    assert learned(None).lookalikes is None


@pytest.mark.parametrize("words", [["a"], ["walk", "walks"], ["walk", "walks", "\u0301", "talk"]])
def test_a_tiny_lexicon_with_vectors_is_analysed(words):
    lexicon = Lexicon(words, [500, 40, 12, 1][: len(words)], vectors()[: len(words)])
    assert list(map("".join, analyse_lexicon(lexicon, Settings(method="hillclimb")).morphs)) == words

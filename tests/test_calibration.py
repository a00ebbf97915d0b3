import pytest

from benchmarks.calibration import calibration_error


def error(verdicts):
    """Each word is in the lexeme `name`, and is given as its confidence and whether it is a form of that."""
    gold = {str(number): {"name" if right else "other", "own"} for number, (_, right) in enumerate(verdicts)}
    confidence_of = {str(number): confidence for number, (confidence, _) in enumerate(verdicts)}
    return calibration_error(gold | {"name": {"name"}}, dict.fromkeys(gold, "name"), confidence_of)


def test_gaps_cancel_within_a_bin_but_not_between_bins():
    lower, upper = ([(least + step / 100, True) for step in range(10)] for least in (0.2, 0.9))
    assert error([*upper, *((confidence, False) for confidence, _ in lower)]) == pytest.approx((0.245 + 0.055) / 2)
    assert error([(0.5 + step / 1e9, step % 2) for step in range(20)]) == pytest.approx(0, abs=1e-6)


def test_names_and_unjudged_words_are_left_out():
    gold = {"walk": ["walk"], "walks": ["walk"], "talks": ["talk"]}
    lexeme_of = {"walk": "walk", "walks": "walk", "walked": "walk", "talks": "talk", "talk": "talk"}
    assert calibration_error(gold, lexeme_of, dict.fromkeys(lexeme_of, 0.0) | {"walks": 0.75}) == 0.25
    with pytest.raises(ValueError, match="judges no word"):
        calibration_error(gold, {"walk": "walk"}, {"walk": 1.0})

"""Text comes back in the letters that it came in, however the dataset spells its words."""

import pytest

import paramorph_spark
from tests.made import make_dataset


@pytest.mark.parametrize(
    ("language", "stored", "text", "split"),
    [
        ("ar", "كتاب|ها", "كِتَابُهَا،", "كِتَابُ+هَا،"),
        ("en", "office|s", "Oﬃces.", "Oﬃce+s."),
        ("en", "puf|fin", "puﬃn", "puﬃn"),
        ("ru", "елк|ами", "Ёлка́ми", "Ёлк+а́ми"),
        ("id", "kupu|-kupu", "Kupu-kupu!", "Kupu+-kupu!"),
        ("fi", "eu|:ssa", "EU:ssa", "EU+:ssa"),
        ("ga", "t-ath|air", "tAthair", "tAth+air"),
        ("el", "δρόμ|ος", "ΔΡΟΜΟΣ", "ΔΡΟΜ+ΟΣ"),
    ],
)
def test_a_cut_falls_at_the_same_letter(tmp_path, language, stored, text, split):
    model = paramorph_spark.load(make_dataset(tmp_path, language, [stored], (), settings={"spelling": "fold"}))
    assert model.segment_text(text) == model.segment_text(text, "morphs") == split


@pytest.mark.parametrize(
    ("output", "expected"),
    [
        ("split", "W AO1 K + T\r\n\n  W AO1 K\n"),
        ("lexeme", "W AO1 K\r\n\n  W AO1 K\n"),
        ("terms", "W_AO1_K W_AO1_K_4 W_AO1_K_T_6\r\n\n  W_AO1_K W_AO1_K_4 W_AO1_K_6\n"),
    ],
)
def test_a_line_of_phones_is_one_word(paramorph, tmp_path, output, expected):
    make_dataset(tmp_path, "en", ["W AO1 K |", "W AO1 K |T "], (), settings={"symbols": "phones"})
    assert paramorph_spark.load(tmp_path).segment_text("W AO1  K T\r\n\n  W AO1 K\n", output) == expected
    assert "count 1" in paramorph("show", tmp_path, "--word", "W AO1 K T")[1]

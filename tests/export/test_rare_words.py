import pyarrow as pa
import pytest

from paramorph_spark import ParamorphError, learn
from paramorph_spark.dataset.schemas import SCHEMAS
from paramorph_spark.export.rare_words import unfiltered, without_rare_words
from tests.samples import ENGLISH


def word(word, count, stem, lexeme, base=None):
    suffix = word[len(stem) :]
    return {
        "word": word,
        "count": count,
        "stem": stem,
        "suffix": suffix,
        "base": base or stem,
        "lexeme": lexeme,
        "confidence": 0.5,
    }


def cell(lexeme, ending, form, count, number=0):
    return {"lexeme": lexeme, "inflection_class": number, "ending": ending, "form": form, "count": count}


ROWS = {
    "words": [
        word("walk", 9, "walk", "walk"),
        word("loving", 8, "lov", "love", base="love"),
        word("walks", 7, "walk", "walk"),
        word("l'ami", 6, "l'ami", "ami", base="ami"),
        word("d'ami", 5, "d'ami", "ami"),
        word("went", 4, "went", "went"),
        word("talks", 3, "talk", "talks"),
        word("love", 2, "love", "love"),
        word("ami", 2, "ami", "ami"),
        word("smith", 2, "smith", "smith"),
        word("smithz", 1, "smith", "smith"),
        word("walkz", 1, "walk", "walk"),
        word("goes", 1, "go", "went"),
        word("both", 1, "both", "both"),
    ],
    "paradigms": [],
    "suffixes": [{"suffix": suffix} for suffix in ("", "s", "z", "ing", "es")],
    "subhypotheses": [{"rank": 1, "suffixes": ["", "z"]}, {"rank": 2, "suffixes": ["", "s"]}],
    "lexemes": [
        {"lexeme": lexeme, "root": root, "inflection_class": number}
        for lexeme, root, number in [
            *[("walk", "walk", 0), ("love", "lov", 0), ("ami", "ami", 0), ("went", "go", 0)],
            *[("talks", "talk", 0), ("smith", "smith", 1), ("both", "both", None)],
        ]
    ],
    "classes": [
        {"inflection_class": 0, "endings": ["", "s", "z", "ing"], "examples": ["love", "smith", "walk"]},
        {"inflection_class": 1, "endings": ["", "z"], "examples": ["smith"]},
    ],
    "inflections": [
        *[cell("walk", "", "walk", 9), cell("walk", "s", "walks", 7), cell("walk", "z", "walkz", 1)],
        *[cell("walk", "ing", "walking", 0), cell("love", "ing", "loving", 8), cell("love", "z", "lovz", 0)],
        *[cell("ami", "", "ami", 2), cell("ami", "s", "amis", 0), cell("went", None, "went", 4)],
        *[cell("went", "ing", "going", 0), cell("smith", "", "smith", 2, 1), cell("smith", "s", "smiths", 0, 1)],
    ],
    "rules": [
        {"kind": "deletion", "suffixes": ["ing"], "examples": ["love+ing → loving"]},
        {"kind": "change", "suffixes": ["s", "z"], "examples": ["walk+z → walkz", "walk+s → walks"]},
    ],
    "links": [
        {"word": "l'ami", "linked_to": "d'ami", "evidence": "both are ami without their clitics"},
        {"word": "loving", "linked_to": "love", "evidence": "-ing and -e alternate on 2 stems"},
        {"word": "walkz", "linked_to": "walk", "evidence": "-z and ε alternate on 2 stems"},
    ],
    "lookalikes": [
        {"word": one, "lookalike": other} for one, other in [("walk", "went"), ("walk", "both"), ("both", "walk")]
    ],
    "vectors": [{"word": "walk", "vector": [1.0]}, {"word": "smith", "vector": [2.0]}],
}


def sifted(rows):
    tables = {name: pa.Table.from_pylist(own, SCHEMAS[name]) for name, own in rows.items()}
    left = without_rare_words(tables, 3)
    return lambda table, *columns: list(zip(*left[table].select(columns).to_pydict().values(), strict=True))


@pytest.fixture(scope="module")
def left():
    return sifted(ROWS)


def test_every_table_and_text_column_has_a_filter():
    assert unfiltered(SCHEMAS) == []


def test_a_new_table_or_text_column_stops_the_export_and_a_new_number_does_not():
    words = SCHEMAS["words"].append(pa.field("glosses", pa.list_(pa.string()))).append(pa.field("age", pa.float64()))
    with pytest.raises(ParamorphError, match=r"out of notes, words\.glosses; "):
        without_rare_words({"words": words.empty_table(), "notes": SCHEMAS["counts"].empty_table()}, 3)


def test_no_name_base_or_root_gives_a_rare_word_away(left):
    assert left("words", "word", "base", "lexeme")[:4] == [
        ("walk", "walk", "walk"),
        ("loving", "lov", "loving"),
        ("walks", "walk", "walk"),
        ("l'ami", "l'ami", "l'ami"),
    ]
    assert left("lexemes", "lexeme", "forms", "token_count", "root") == [
        ("walk", ["walk", "walks"], 16, "walk"),
        ("l'ami", ["l'ami", "d'ami"], 11, "ami"),
        ("loving", ["loving"], 8, "lov"),
        ("went", ["went"], 4, None),
        ("talks", ["talks"], 3, "talk"),
    ]


def test_a_renamed_lexeme_loses_its_confidences(monkeypatch):
    others = [field for field in SCHEMAS["words"] if field.name != "confidence"]
    monkeypatch.setitem(SCHEMAS, "words", pa.schema([*others, pa.field("confidence", pa.float64())]))
    confidence = dict(sifted(ROWS)("words", "word", "confidence"))
    assert [confidence[word] for word in ("walks", "l'ami", "d'ami")] == [0.5, 1, None]


def test_paradigms_spell_the_kept_words_and_no_others(left):
    paradigms = left("paradigms", "paradigm", "stems", "suffixes")
    spelled = [(stem + end, number) for number, stems, suffixes in paradigms for stem in stems for end in suffixes]
    assert sorted(spelled) == sorted(left("words", "word", "paradigm")) and len(spelled) == 7
    assert left("suffixes", "suffix", "stem_count", "token_count") == [("", 4, 24), ("s", 2, 10), ("ing", 1, 8)]
    assert left("subhypotheses", "rank") == [(2,)]


def test_guesses_from_rare_words_alone_go(left):
    assert left("inflections", "lexeme", "form") == [
        *[("walk", "walk"), ("walk", "walks"), ("walk", "walking"), ("loving", "loving"), ("went", "went")]
    ]
    assert left("classes", "endings", "examples", "lexeme_count") == [(["", "s", "ing"], ["loving", "walk"], 5)]


def test_sentences_pairs_and_vectors_lose_their_rare_words(left):
    assert left("rules", "suffixes", "examples") == [(["s"], ["walk+s → walks"])]
    assert left("links", "word", "evidence") == [("l'ami", "both are … without their clitics")]
    assert left("lookalikes", "word", "lookalike") == [("walk", "went")]
    assert left("vectors", "word", "vector") == [("walk", [1.0])]


def test_counts_lose_their_rare_words_and_neighbours():
    company = {name: [1, 0] if "counts" not in name else [2, 7] for name in SCHEMAS["contexts"].names[3:]}
    left = sifted(
        {
            "counts": [{"word": "walk", "count": 3}, {"word": "smith", "count": 2}],
            "contexts": [{"word": "walk", "rank": 0, **company}, {"word": "smith", "rank": 1, **company}],
        }
    )
    assert left("counts", "word") == [("walk",)]
    assert left("contexts", "word", *company) == [("walk", [0], [7], [0], [7], [0], [7])]


def test_no_trace_of_rare_lexemes_is_left_in_what_was_learned():
    rare = [f"zqx{name}{suffix}" for name in ("and", "ilt", "orp") for suffix in ("", "s", "ed")]
    model = learn(dict.fromkeys(rare, 2) | {word: 200 - rank for rank, word in enumerate(ENGLISH)}, language="en")
    tables = {name: pa.Table.from_pandas(model.table(name), SCHEMAS[name]) for name in model._tables}
    tainted = {name for name, table in tables.items() if "zqx" in str(table.to_pylist())}
    assert tainted >= {"words", "paradigms", "lexemes", "links", "inflections"}
    left = without_rare_words(tables, 3)
    assert "zqx" not in str([table.to_pylist() for table in left.values()])
    assert left["words"]["word"].to_pylist() == ENGLISH


def test_no_cell_or_pattern_gives_a_rare_word_away():
    places = {"walk": ("ε", 0), "walks": ("-s", 1), "walkz": ("-z", 1), "went": ("go>ε -went", 2), "smith": ("ε", 3)}
    rows = [
        row | dict(zip(("pattern", "cell"), places.get(row["form"], ()), strict=False)) for row in ROWS["inflections"]
    ]
    cells = [
        {"cell": 1, "patterns": ["-s", "-z"], "examples": ["walks", "walkz"], "lexeme_count": 2},
        {"cell": 2, "patterns": ["go>ε -went"], "examples": ["went"], "lexeme_count": 1},
        {"cell": 3, "patterns": ["ε"], "examples": ["smith"], "lexeme_count": 1},
    ]
    left = sifted(ROWS | {"inflections": rows, "cells": cells})
    assert left("cells", "cell", "patterns", "examples", "lexeme_count") == [
        (1, ["-s"], ["walks"], 1),
        (2, [], ["went"], 1),
    ]
    assert [dict(left("inflections", "form", "pattern"))[form] for form in ("walks", "went")] == ["-s", None]

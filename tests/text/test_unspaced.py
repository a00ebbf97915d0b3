"""Scripts without spaces are split into words, in counting and in `segment` alike."""

import json
import subprocess
import sys
from collections import Counter

import pandas as pd
import pyarrow as pa
import pytest

from paramorph_spark import learn
from paramorph_spark.corpus.chunk_words import ChunkWords
from paramorph_spark.inputs.records import TEXT
from paramorph_spark.pipeline.run import Input
from paramorph_spark.text.words import Tokenizer
from tests.counted import Counted, count, words, write

SENTENCES = {
    "th": "ผม ชอบ กิน ข้าว",
    "lo": "ຂ້ອຍ ຮັກ ເຈົ້າ",
    "km": "ខ្ញុំ ស្រឡាញ់ អ្នក",
    "my": "ကျွန်တော် ကျောင်း သွား မယ်",
    "zh": "我们 今天 下午 在 学校",
    "ja": "私 は コーヒー が 好き",
}
QUICKLY = {"method": "hillclimb", "lexemes": False}


@pytest.mark.parametrize("language", SENTENCES)
def test_counting_and_segmenting_find_the_same_words(read, language):
    sentence = SENTENCES[language]
    text = sentence.replace(" ", "")
    found = read(f"{text}\n{text}\n", language=language)
    assert (found[language], found.warnings) == (words(f"{sentence} {sentence}"), "")
    model = learn([text], language=language, **QUICKLY)
    assert model.manifest["input"]["word_breaker"].startswith("ICU ")
    assert model.segment_text(f"({text})\n", "stem") == f"({sentence})\n"
    assert [row.split("\t")[0] for row in model.segment_text(text, "tsv").splitlines()] == sentence.split()


def test_other_scripts_numbers_and_addresses_end_at_the_run(read):
    found = read("𠮷在学校用iPhone，2020年访问www.a.org我们" + "今天" * 200)
    assert found["und"] == words("𠮷 在 学校 用 iphone 年 访问 我们" + " 今天" * 200)
    assert found.input.dropped == {"digits": 1, "addresses": 1}


def test_the_words_of_a_chunk_stay_in_order_for_the_contexts():
    text = "我们Σοφος今天a.com下午cова学校"
    seen = ChunkWords(Tokenizer("und"))
    seen.number_chunks(pa.array([text], TEXT))
    seen.read_new_chunks()
    found = seen.words.strings().take(seen.word_numbers.values).to_pylist()
    assert found == ["我们", "σοφος", "今天", "下午", "сова", "学校"]


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        ("学校教育\t1\n我们\t1\n", {}),
        ("学校教育\n我们\n", {}),
        ('{"word": "学校教育"}\n{"word": "我们"}', {}),
        ("1\t学校教育" + "\t_" * 8 + "\n2\t我们" + "\t_" * 8, {}),
        ("学校教育 我们", {"tokenizer": "whitespace"}),
    ],
)
def test_what_came_as_words_stays_whole(read, content, flags):
    assert read("学校教育")["und"] == words("学校 教育")
    assert read(content, **flags)["und"] == words("学校教育 我们")


def test_sentences_with_counts_are_split(read):
    assert read("我们今天下午在学校\t2\n今天我们在学校\t1\n")["und"]["学校"] == 3


def test_new_text_keeps_the_words_of_a_list_whole():
    model = learn({"学校教育": 2, "我们": 1}, **QUICKLY)
    assert model.segment_text("学校教育，我们今天", "stem") == "学校教育，我们 今天"


def test_phrases_that_are_left_whole_are_warned_of(read):
    text = SENTENCES["th"].replace(" ", "")
    assert "leave out --tokenizer whitespace" in read(text, tokenizer="whitespace").warnings
    assert "split its text into words first" in read("བོད་ཀྱི་སྐད་ཡིག་ནི་ཡག་པོ་རེད།").warnings
    assert read(SENTENCES["th"], tokenizer="whitespace").warnings == ""


def test_spark_splits_alike(spark, paramorph, tmp_path):
    rows = [(sentence.replace(" ", ""), language) for language, sentence in SENTENCES.items()]
    frame = spark.createDataFrame(rows, "text string, lang string")
    assert Counted(Input(frame=frame), "spark") == {name: words(sentence) for name, sentence in SENTENCES.items()}

    learn([rows[0][0]], language="th", **QUICKLY).save(tmp_path / "th")
    write(tmp_path, {"rows.jsonl": json.dumps({"text": rows[0][0]})})
    flags = "--text-column", "text", "--output", "stem", "--out", tmp_path / "out"
    assert paramorph("segment", tmp_path / "th", tmp_path / "rows.jsonl", *flags)[0] == 0
    assert list(pd.read_parquet(tmp_path / "out")["segmented"]) == [SENTENCES["th"]]


def test_text_in_other_scripts_never_loads_the_breaker():
    program = (
        "import sys; from paramorph_spark.corpus.tally import Tally, pa; from paramorph_spark.text.words import *;"
        "tally = Tally(Tokenizer('und')); tally.add(pa.array(['żółw@ сова'], 'large_string')); tally.result();"
        "print('icu4py.breakers' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "False\n"


@pytest.mark.parametrize("name", ["tha_Thai", "jpn_Jpan"])
def test_on_real_pages_the_kernels_equal_the_plain_tokenizer(data, tmp_path, name):
    texts = pd.read_json(data / f"web/{name}.jsonl.gz", lines=True, nrows=40)[["text"]]
    texts.to_parquet(tmp_path / "pages")
    tokenizer = Tokenizer("und")
    tokens = (token for text in texts["text"] for token in tokenizer.tokens(text))
    assert count(tmp_path / "pages")["und"] == Counter(filter(None, map(tokenizer.normalize, tokens)))

import gzip
import json

import pytest

from training.data import questions


def asked(text, *starts, **others):
    return {"question": text, "answers": [{"answer_start": start} for start in starts], **others}


PARAGRAPHS = [
    {
        "context": "\ufeffOwls hunt.\n\tMice hide. ",
        "sentence_breaks": [[0, 11], [13, 23]],
        "sentences": ["\ufeffOwls hunt.", "Mice hide."],
        "qas": [asked("Who  hides?", 13, 1), asked("Who hunts?", 1), asked("Why?", 1, is_impossible=True)],
    },
    {
        "context": "Mice hide. Cats hunt.",
        "sentence_breaks": [[0, 10], [11, 21]],
        "sentences": ["Mice hide.", "Cats hunt."],
        "qas": [asked("Who hunts? ", 11), asked("When?")],
    },
]
SQUAD = json.dumps({"data": [{"paragraphs": PARAGRAPHS}]})


@pytest.mark.parametrize(
    ("content", "suffix"),
    [(SQUAD, ".json"), (gzip.compress(SQUAD.encode()), ".json.gz"), (json.dumps(PARAGRAPHS), ".json")],
    ids=["articles", "compressed", "paragraphs"],
)
def test_passages(files, content, suffix):
    documents, queries = questions.convert(questions.passages, files(content, suffix=suffix))
    assert documents == b"0\tOwls hunt. Mice hide.\n1\tMice hide. Cats hunt.\n"
    assert queries == b"0\t0\tWho hides?\n1\t0,1\tWho hunts?\n"


def test_the_relevant_sentence_holds_the_start_of_the_first_answer(files):
    documents, queries = questions.convert(questions.sentences, files(SQUAD), files(SQUAD))
    assert documents == b"0\tOwls hunt.\n1\tMice hide.\n2\tCats hunt.\n"
    assert queries == b"0\t1\tWho hides?\n1\t0,2\tWho hunts?\n"

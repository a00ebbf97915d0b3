"""Test collections for search, from question-answering data in the JSON of SQuAD."""

import gzip
import json
from bisect import bisect_right
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from training.data.lines import join_rows, one_line

Paragraph = dict[str, Any]
Division = Callable[[Paragraph], dict[int, str]]
"""Gives a paragraph's documents, each under the place where it starts."""


def passages(paragraph: Paragraph) -> dict[int, str]:
    """The whole paragraph as one document."""
    return {0: paragraph["context"]}


def sentences(paragraph: Paragraph) -> dict[int, str]:
    """A document for each sentence, by the breaks that XQuAD-R adds."""
    return {start: text for (start, _), text in zip(paragraph["sentence_breaks"], paragraph["sentences"], strict=True)}


def convert(divide: Division, *parts: list[Path]) -> tuple[bytes, bytes]:
    """Rows of id and text for the documents; and of id, relevant ids and text for the questions.

    A document is relevant if the question's first answer starts in it. Equal texts are one document or one question.
    """
    documents: dict[str, int] = {}
    relevant: dict[str, set[int]] = {}
    for paragraph in (paragraph for part in parts for path in part for paragraph in _paragraphs(path)):
        texts = divide(paragraph)
        ids = [documents.setdefault(one_line(text), len(documents)) for text in texts.values()]
        later_starts = list(texts)[1:]
        for question in paragraph["qas"]:
            if question.get("answers") and not question.get("is_impossible"):
                place = bisect_right(later_starts, question["answers"][0]["answer_start"])
                relevant.setdefault(one_line(question["question"]), set()).add(ids[place])
    queries = ((number, ",".join(map(str, sorted(ids))), text) for number, (text, ids) in enumerate(relevant.items()))
    return join_rows(enumerate(documents)), join_rows(queries)


def _paragraphs(path: Path) -> Iterator[Paragraph]:
    content = json.loads(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
    if isinstance(content, list):  # IDK-MRC has no articles around its paragraphs.
        yield from content
    else:
        for article in content["data"]:
            yield from article["paragraphs"]

"""Reading the sentences of CoNLL-U files, with their tokens as they are written."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from training.data.lines import read_blocks


class Row(NamedTuple):
    """The line of one syntactic word."""

    form: str
    lemma: str
    part_of_speech: str
    own_tag: str
    """XPOS, the treebank's own part of speech."""
    features: str
    notes: dict[str, str]
    """MISC."""


class Token(NamedTuple):
    form: str
    rows: list[Row]
    """One, or several for a multiword token: `du` has `de` and `le`."""
    is_multiword: bool
    notes: dict[str, str]


class Sentence(NamedTuple):
    text: str
    tokens: list[Token]
    """Without empty nodes."""
    document: str


def read_sentences(paths: Iterable[Path]) -> Iterator[Sentence]:
    document = ""
    for lines in read_blocks(paths):
        comments = _pairs(line.removeprefix("#") for line in lines if line.startswith("#"))
        tokens = _tokens(line for line in lines if not line.startswith("#"))
        document = comments.get("newdoc id", document)
        # The early releases have no `# text` lines.
        if text := comments.get("text") or " ".join(token.form for token in tokens):
            yield Sentence(text, tokens, document)


def _tokens(lines: Iterable[str]) -> list[Token]:
    tokens: list[Token] = []
    end_of_multiword = 0
    for line in lines:
        number, form, lemma, part_of_speech, own_tag, features, *others = line.split("\t")
        row = Row(form, lemma, part_of_speech, own_tag, features, _pairs(others[-1].split("|")))
        if "." in number:
            continue
        if "-" in number:
            tokens.append(Token(form, [], True, row.notes))
            end_of_multiword = int(number.split("-")[1])
        elif int(number) <= end_of_multiword:
            tokens[-1].rows.append(row)
        else:
            tokens.append(Token(form, [row], False, row.notes))
    return tokens


def _pairs(entries: Iterable[str]) -> dict[str, str]:
    """The keys and values of entries such as `text = Hello`."""
    return {key.strip(): value.strip() for key, _, value in (entry.partition("=") for entry in entries)}

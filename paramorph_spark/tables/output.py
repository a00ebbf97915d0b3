"""The dataset's tables of classes, cells and forms."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.lexemes.arrays import best_rows, numbered, paired
from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Inflection
from paramorph_spark.model.scorer import Network
from paramorph_spark.runtime.threads import in_parallel
from paramorph_spark.tables.examples import example_lexemes
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.patterns import pattern_of
from paramorph_spark.tables.prediction import LEAST_PROBABILITY, MOST_PROBABILITY, Predictor
from paramorph_spark.tables.shapes import as_texts
from paramorph_spark.tables.vocabulary import Vocabulary
from paramorph_spark.text.letters import JAMO, to_jamo

_EXAMPLES = 5
_LEAST_USERS = 2
_LEAST_SHARE_IN_CELL = 0.01
_LEAST_SHARE_IN_CLASS = 0.2
"""Of a cell's forms, that a pattern needs to be listed for the cell, and of those in a class, for that class."""
_TEXTS = pa.list_(pa.string())


def tabulate(lexemes: Lexemes, filled: Filled, vocabulary: Vocabulary, network: Network) -> Inflection:
    """The forms of `filled` are the hosts. Rows of `inflections` stand by lexeme, with the seen forms first."""
    hosts, names = lexemes.hosts, as_texts(lexemes.names).take(lexemes.naming_word)
    roots, classes = _written(hosts, as_texts(filled.roots)), _or_null(filled.inflection_class)
    rows = pa.concat_tables([_seen_rows(hosts, filled), _predicted_rows(hosts, filled, vocabulary, network)])
    rows = rows.take(np.argsort(rows["lexeme"].to_numpy(), kind="stable"))
    lexeme = rows["lexeme"].to_numpy()
    inflections = {
        "lexeme": names.take(lexeme),
        "inflection_class": classes.take(lexeme),
        "ending": _written(hosts, _endings(as_texts(filled.roots).take(lexeme), rows["spelling"].combine_chunks())),
        **{name: rows[name] for name in ("form", "count", "probability")},
        "pattern": _written(hosts, rows["pattern"]),
        "cell": _or_null(rows["cell"].to_numpy()),
    }
    return Inflection(
        pa.table(
            {"lexeme": names, "root": roots, "inflection_class": classes, "word_class": _or_null(filled.word_class)}
        ),
        _classes(hosts, filled, names),
        pa.table(inflections),
        _cells(hosts, filled),
    )


def _rows(lexeme: np.ndarray, spelling: pa.Array, form: pa.Array, pattern: pa.Array, **numbers: np.ndarray) -> pa.Table:
    """`spelling` is the form in the letters that learning uses."""
    texts = {"spelling": spelling, "form": form, "pattern": pattern}
    kinds = {"count": np.int64, "probability": np.float64, "cell": np.int64}
    return pa.table(
        {
            "lexeme": lexeme.astype(np.int64),
            **texts,
            **{name: numbers[name].astype(kind) for name, kind in kinds.items()},
        }
    )


def _seen_rows(hosts: Hosts, filled: Filled) -> pa.Table:
    """A word with a clitic is in no table. Any other that is more than its host, as `kupu-kupu` is, has no cell."""
    host, words = hosts.of_word, hosts.lexicon.words
    texts, pattern, cell = list(map(str, filled.patterns)), filled.pattern[host], filled.cell[host]
    spellings, is_listed = list(map(to_jamo, words)) if hosts.in_jamo else words, np.ones(len(words), bool)
    for row, hosted in hosts.hosted.items():
        is_listed[row], cell[row] = not hosted.has_clitic, NONE
        if not hosted.has_clitic:
            pattern[row] = len(texts)
            texts.append(str(pattern_of(filled.roots[filled.lexeme[host[row]]], spellings[row])))
    columns = filled.lexeme[host], as_texts(spellings), as_texts(words), as_texts(texts).take(pattern)
    counts = np.array(hosts.lexicon.counts, np.int64)
    return _rows(*columns, count=counts, probability=np.ones(len(words)), cell=cell).filter(is_listed)


def _predicted_rows(hosts: Hosts, filled: Filled, vocabulary: Vocabulary, network: Network) -> pa.Table:
    """The likeliest first. A form that two lexemes predict goes to the surer."""

    def predicted(lexeme: np.ndarray, spelling: pa.Array, pattern: pa.Array, **numbers: np.ndarray) -> pa.Table:
        return _rows(lexeme, spelling, _written(hosts, spelling), pattern, count=np.zeros(len(lexeme)), **numbers)

    # A host that the text has only beside clitics is as sure as a form can be without being seen.
    bound = np.setdiff1d(np.flatnonzero(filled.cell != NONE), np.delete(hosts.of_word, list(hosts.hosted)))
    texts = as_texts([str(filled.patterns[number]) for number in filled.pattern[bound]])
    sure = np.full(len(bound), MOST_PROBABILITY)
    parts = [
        predicted(filled.lexeme[bound], vocabulary.hosts.take(bound), texts, probability=sure, cell=filled.cell[bound])
    ]

    def of_word_class(number: int) -> Iterator[pa.Table]:
        members, own = filled.of_word_class(number)
        predictor = Predictor(own, vocabulary)
        texts = as_texts(list(map(str, predictor.analogies.options.patterns)))
        for lexeme, cell, option, spelling, probability in predictor.guesses(own, network, is_known=True):
            part = predicted(members[lexeme], spelling, texts.take(option), probability=probability, cell=cell)
            yield part.filter((probability >= LEAST_PROBABILITY) & (probability < 1))

    for tables in in_parallel(lambda number: list(of_word_class(number)), range(filled.word_class.max() + 1)):
        parts += tables
    rows = pa.concat_tables(parts).combine_chunks()
    # Some jamo make no syllable, and a word with a clitic is no host.
    unfit = pc.is_in(rows["form"], as_texts(hosts.lexicon.words))
    if hosts.in_jamo:
        unfit = pc.or_(unfit, pc.match_substring_regex(rows["form"], JAMO))
    rows = rows.filter(pc.invert(unfit))
    rows = rows.take(np.argsort(-rows["probability"].to_numpy(), kind="stable"))
    numbers = rows["form"].combine_chunks().dictionary_encode().indices.to_numpy()
    return rows.take(np.unique(numbers, return_index=True)[1])


def _endings(roots: pa.Array, spellings: pa.Array) -> pa.Array:
    """Null for a form that does not begin with its root."""
    lengths, rows, endings = pc.utf8_length(roots).to_numpy(), [], []
    for length in np.unique(lengths).tolist():
        rows.append(np.flatnonzero(lengths == length))
        forms = spellings.take(rows[-1])
        begins = pc.equal(pc.utf8_slice_codeunits(forms, 0, length), roots.take(rows[-1]))
        endings.append(pc.if_else(begins, pc.utf8_slice_codeunits(forms, length), None))
    return pa.concat_arrays(endings).take(np.argsort(np.concatenate(rows), kind="stable")) if rows else roots


def _classes(hosts: Hosts, filled: Filled, names: pa.Array) -> pa.Table:
    """Endings stand with the most used first."""
    placed = np.flatnonzero(filled.cell != NONE)
    number = filled.inflection_class[filled.lexeme[placed]]
    endings = defaultdict[int, list[str]](list)
    in_class = numbered(paired(number, filled.cell[placed]))
    for row in _usual_patterns(in_class, filled.pattern[placed], _LEAST_SHARE_IN_CLASS):
        if (pattern := filled.patterns[filled.pattern[placed[row]]]).is_plain and not pattern.prefix:
            endings[int(number[row])].append(hosts.written(pattern.ending))
    numbers, first, sizes = np.unique(filled.inflection_class, return_index=True, return_counts=True)
    numbers, first, sizes = (column[numbers != NONE] for column in (numbers, first, sizes))
    return pa.table(
        {
            "inflection_class": numbers,
            "endings": pa.array([list(dict.fromkeys(endings[own])) for own in numbers.tolist()], _TEXTS),
            "lexeme_count": sizes,
            "examples": pa.array([names.take(own[:_EXAMPLES]).to_pylist() for own in example_lexemes(filled)], _TEXTS),
            "word_class": filled.word_class[first],
        }
    )


def _cells(hosts: Hosts, filled: Filled) -> pa.Table:
    """An example is the commonest form with one of the most used patterns."""
    placed = np.flatnonzero(filled.cell != NONE)
    placed = placed[np.argsort(-filled.count[placed], kind="stable")]
    patterns, examples = defaultdict[int, list[str]](list), defaultdict[int, list[str]](list)
    for host in placed[_usual_patterns(filled.cell[placed], filled.pattern[placed], _LEAST_SHARE_IN_CELL)]:
        patterns[int(filled.cell[host])].append(hosts.written(str(filled.patterns[filled.pattern[host]])))
        examples[int(filled.cell[host])].append(hosts.written(hosts.spellings[host]))
    cells, first, sizes = np.unique(filled.cell[placed], return_index=True, return_counts=True)
    return pa.table(
        {
            "word_class": filled.word_class[filled.lexeme[placed[first]]],
            "cell": cells,
            "patterns": pa.array([list(dict.fromkeys(patterns[cell])) for cell in cells.tolist()], _TEXTS),
            "lexeme_count": sizes,
            "examples": pa.array([examples[cell][:_EXAMPLES] for cell in cells.tolist()], _TEXTS),
        }
    )


def _usual_patterns(groups: np.ndarray, patterns: np.ndarray, least_share: float) -> np.ndarray:
    """For each pattern that enough of a group of forms have, the first of those forms; the most used first."""
    _, first, users = np.unique(paired(groups, patterns), return_index=True, return_counts=True)
    is_usual = users >= np.maximum(_LEAST_USERS, least_share * np.bincount(groups)[groups[first]])
    is_usual[best_rows(groups[first], users)] = True
    return first[is_usual][np.argsort(-users[is_usual], kind="stable")]


def _or_null(numbers: np.ndarray) -> pa.Array:
    return pa.array(numbers, pa.int64(), mask=numbers == NONE)


def _written(hosts: Hosts, texts: pa.Array) -> pa.Array:
    return as_texts([text and hosts.written(text) for text in texts.to_pylist()]) if hosts.in_jamo else texts

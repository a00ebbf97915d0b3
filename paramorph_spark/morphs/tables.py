"""The inflection tables: the forms that were seen, and those that are predicted."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.model.analysis import Inflection
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.model.scorer import Network
from paramorph_spark.morphs.cells import Cells
from paramorph_spark.morphs.classes import NO_CLASS, TELLING_ROOT
from paramorph_spark.morphs.hangul import JAMO, to_syllables
from paramorph_spark.morphs.structure import NO_ENDING, Structure

_LEAST_PROBABILITY = 0.1
"""A less likely form is not predicted, and its cell stays empty."""
_MOST_PROBABILITY = 0.9999
"""Only a form that was seen has probability 1."""
_DECIMALS = 4
_EXAMPLES = 5
_FULLNESS_SAY = 6
_COMMONNESS_SAY = 0.3
"""What a full table, and the log count, weigh in the choice of examples. Odd proportions weigh 1."""


def tabulate(structure: Structure, lexicon: Lexicon, lexemes: list[str], form_scorer: Network) -> Inflection:
    """`lexemes` names the lexeme of each word. Rows of `inflections` stand by lexeme, with the seen forms first."""
    names, numbers = pa.array(structure.hosts.lexemes), structure.classes.number
    class_column = pa.array(numbers, mask=numbers == NO_CLASS)
    forms = _seen_forms(structure, lexicon)
    usual_endings = structure.classes.shares > 0
    if len(usual_endings):
        cells = Cells(structure)
        probabilities = form_scorer.probabilities(cells.describe_empty())
        usual_endings = cells.usual_endings(probabilities)
        probabilities *= usual_endings[numbers[cells.lexeme], cells.ending]
        forms = pa.concat_tables([forms, _predicted_forms(structure, lexicon, cells, probabilities)])
    forms = forms.take(np.argsort(forms["lexeme"].to_numpy(), kind="stable"))
    inflections = forms.set_column(0, "lexeme", names.take(forms["lexeme"]))
    inflections = inflections.add_column(1, "inflection_class", class_column.take(forms["lexeme"]))
    return Inflection(_roots(structure, lexemes, class_column), _classes(structure, usual_endings), inflections)


def _seen_forms(structure: Structure, lexicon: Lexicon) -> pa.Table:
    hosts = structure.hosts
    seen = np.flatnonzero(hosts.row >= 0)
    # The hosts that the lexicon has come first.
    starts = zip(hosts.spellings[: len(seen)], structure.ending_starts[seen].tolist(), strict=True)
    endings = pa.array([None if start == NO_ENDING else word[start:] for word, start in starts], pa.string())
    return pa.table(
        {
            "lexeme": hosts.lexeme[seen],
            "ending": _as_written(structure, endings),
            "form": pa.array(lexicon.words).take(hosts.row[seen]),
            "count": np.array(lexicon.counts, np.int64)[hosts.row[seen]],
            "probability": np.ones(len(seen)),
        }
    )


def _predicted_forms(structure: Structure, lexicon: Lexicon, cells: Cells, probabilities: np.ndarray) -> pa.Table:
    """The likeliest first. A form that two lexemes predict goes to the surer."""
    forms, probability = _as_written(structure, cells.spellings), probabilities.round(_DECIMALS)
    # Some jamo make no syllable, and a word with a clitic is no host.
    unfit = pc.is_in(forms, pa.array(lexicon.words))
    if structure.hosts.in_jamo:
        unfit = pc.or_(unfit, pc.match_substring_regex(forms, JAMO))
    likely = np.flatnonzero(~unfit.to_numpy(zero_copy_only=False) & (probability >= _LEAST_PROBABILITY))
    likely = likely[np.argsort(-probability[likely], kind="stable")]
    # Arrow numbers distinct values as it meets them, so a new one raises the greatest number so far.
    numbers = forms.take(likely).dictionary_encode().indices.to_numpy()
    likely = likely[np.diff(np.maximum.accumulate(numbers), prepend=-1) > 0]
    return pa.table(
        {
            "lexeme": cells.lexeme[likely],
            "ending": _as_written(structure, pa.array(structure.choices.endings)).take(cells.ending[likely]),
            "form": forms.take(likely),
            "count": np.zeros(len(likely), np.int64),
            "probability": np.minimum(probability[likely], _MOST_PROBABILITY),
        }
    )


def _roots(structure: Structure, lexemes: list[str], class_column: pa.Array) -> pa.Table:
    """A lexeme whose forms all lean on other lexemes' hosts has the root of the first, and no class."""
    hosts = structure.hosts
    number = {name: row for row, name in enumerate(hosts.lexemes)}
    for row in hosts.hosted:
        number.setdefault(lexemes[row], hosts.lexeme[hosts.of_word[row]])
    return pa.table(
        {
            "lexeme": list(number),
            "root": _as_written(structure, structure.roots).take(list(number.values())),
            "inflection_class": pa.concat_arrays([class_column, pa.nulls(len(number) - len(class_column), pa.int64())]),
        }
    )


def _classes(structure: Structure, usual_endings: np.ndarray) -> pa.Table:
    """Endings stand with the most used first. Examples are common lexemes that fit their class well."""
    classes, hosts = structure.classes, structure.hosts
    endings = _as_written(structure, pa.array(structure.choices.endings, pa.string())).to_pylist()
    tokens, sizes = structure.choices.tokens[classes.choice], np.bincount(hosts.lexeme)
    own_endings, lexeme_counts, examples = [], [], []
    for number, is_usual in enumerate(usual_endings):
        members, columns = np.flatnonzero(classes.number == number), np.flatnonzero(is_usual)
        table = tokens[members][:, columns]
        own_endings.append([endings[column] for column in columns[np.argsort(-table.getnnz(axis=0), kind="stable")]])
        lexeme_counts.append(len(members))
        merit = _merit_as_example(table.toarray(), sizes[members], structure.choices.length[classes.choice[members]])
        best = members[np.argsort(-merit, kind="stable")[:_EXAMPLES]]
        examples.append([hosts.lexemes[member] for member in best])
    texts = pa.list_(pa.string())
    return pa.table(
        {
            "inflection_class": np.arange(len(examples)),
            "endings": pa.array(own_endings, texts),
            "lexeme_count": pa.array(lexeme_counts, pa.int64()),
            "examples": pa.array(examples, texts),
        }
    )


def _merit_as_example(counts: np.ndarray, forms: np.ndarray, root_lengths: np.ndarray) -> np.ndarray:
    """`counts` has a row for each lexeme of a class, and a column for each ending.

    A good example fills its table, has no other forms, and is common. Its forms are also used in the usual
    proportions, which those of `on`, `only` and `ons` are not.
    """
    seen = counts > 0
    filled, logs = np.maximum(seen.sum(axis=1), 1), np.log(np.maximum(counts, 1))
    level = logs.sum(axis=1) / filled
    relative = (logs - level[:, None]) * seen
    usual = relative.sum(axis=0) / np.maximum(seen.sum(axis=0), 1)
    oddness = np.sqrt((((relative - usual) * seen) ** 2).sum(axis=1) / filled)
    fullness = np.average(seen, axis=1, weights=np.sqrt(seen.mean(axis=0))) * filled / forms
    return _FULLNESS_SAY * fullness + _COMMONNESS_SAY * level - oddness + (root_lengths >= TELLING_ROOT)


def _as_written(structure: Structure, texts: pa.Array) -> pa.Array:
    if not structure.hosts.in_jamo:
        return texts
    return pa.array([text and to_syllables(text) for text in texts.to_pylist()], pa.string())

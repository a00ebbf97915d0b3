"""The inflection tables: the forms that were seen, and those that are predicted."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from paramorph_spark.lexemes.hosts import Hosts
from paramorph_spark.model.analysis import Inflection
from paramorph_spark.model.scorer import Network
from paramorph_spark.morphs.cells import Cells
from paramorph_spark.morphs.classes import NO_CLASS, TELLING_ROOT, Classes
from paramorph_spark.morphs.endings import Endings
from paramorph_spark.text.letters import JAMO, to_syllables

_LEAST_PROBABILITY = 0.1
"""A less likely form is not predicted, and its cell stays empty."""
_MOST_PROBABILITY = 0.9999
"""Only a form that was seen has probability 1."""
_DECIMALS = 4
_EXAMPLES = 5
_FULLNESS_WEIGHT = 6
_COMMONNESS_WEIGHT = 0.3
"""What a full table, and the log count, weigh in the choice of examples. Odd proportions weigh 1."""


def tabulate(classes: Classes, form_scorer: Network) -> Inflection:
    """Rows of `inflections` stand by lexeme, with the seen forms first."""
    lexemes, numbers = classes.endings.lexemes, classes.number
    names = pa.array(lexemes.names).take(lexemes.naming_word)
    class_column = pa.array(numbers, mask=numbers == NO_CLASS)
    forms = _seen_forms(classes.endings)
    usual_endings = classes.shares > 0
    if len(usual_endings):
        cells = Cells(classes)
        probabilities = form_scorer.probabilities(cells.describe_empty()).astype(np.float64)
        usual_endings = cells.usual_endings(probabilities)
        probabilities *= usual_endings[numbers[cells.lexeme], cells.ending]
        forms = pa.concat_tables([forms, _predicted_forms(classes.endings, cells, probabilities)])
    forms = forms.take(np.argsort(forms["lexeme"].to_numpy(), kind="stable"))
    inflections = forms.set_column(0, "lexeme", names.take(forms["lexeme"]))
    inflections = inflections.add_column(1, "inflection_class", class_column.take(forms["lexeme"]))
    roots = _as_written(lexemes.hosts, pa.array(lexemes.root_spellings))
    of_lexemes = pa.table({"lexeme": names, "root": roots, "inflection_class": class_column})
    return Inflection(of_lexemes, _classes(classes, names, usual_endings), inflections)


def _seen_forms(endings: Endings) -> pa.Table:
    """A word with a clitic is in no table."""
    hosts = endings.lexemes.hosts
    of_word, is_seen = [endings.of_host[host] for host in hosts.of_word.tolist()], np.ones(len(hosts.of_word), bool)
    for row, hosted in hosts.hosted.items():
        ending = of_word[row]
        of_word[row], is_seen[row] = (
            None if hosted.before or ending is None else ending + hosted.after,
            not hosted.has_clitic,
        )
    return pa.table(
        {
            "lexeme": endings.lexemes.of_word.astype(np.int64),
            "ending": _as_written(hosts, pa.array(of_word, pa.string())),
            "form": hosts.lexicon.words,
            "count": np.array(hosts.lexicon.counts, np.int64),
            "probability": np.ones(len(is_seen)),
        }
    ).filter(is_seen)


def _predicted_forms(endings: Endings, cells: Cells, probabilities: np.ndarray) -> pa.Table:
    """The likeliest first. A form that two lexemes predict goes to the surer."""
    hosts = endings.lexemes.hosts
    forms, probability = _as_written(hosts, cells.spellings), probabilities.round(_DECIMALS)
    # Some jamo make no syllable, and a word with a clitic is no host.
    unfit = pc.is_in(forms, pa.array(hosts.lexicon.words))
    if hosts.in_jamo:
        unfit = pc.or_(unfit, pc.match_substring_regex(forms, JAMO))
    likely = np.flatnonzero(~unfit.to_numpy(zero_copy_only=False) & (probability >= _LEAST_PROBABILITY))
    likely = likely[np.argsort(-probability[likely], kind="stable")]
    # Arrow numbers distinct values as it meets them, so a new one raises the greatest number so far.
    numbers = forms.take(likely).dictionary_encode().indices.to_numpy()
    likely = likely[np.diff(np.maximum.accumulate(numbers), prepend=-1) > 0]
    return pa.table(
        {
            "lexeme": cells.lexeme[likely],
            "ending": _as_written(hosts, pa.array(endings.common)).take(cells.ending[likely]),
            "form": forms.take(likely),
            "count": np.zeros(len(likely), np.int64),
            "probability": np.minimum(probability[likely], _MOST_PROBABILITY),
        }
    )


def _classes(classes: Classes, names: pa.Array, usual_endings: np.ndarray) -> pa.Table:
    """Endings stand with the most used first. Examples are common lexemes that fit their class well."""
    lexemes, tokens = classes.endings.lexemes, classes.endings.tokens
    endings = list(map(lexemes.hosts.written, classes.endings.common))
    own_endings, lexeme_counts, examples = [], [], []
    for number, is_usual in enumerate(usual_endings):
        members, columns = np.flatnonzero(classes.number == number), np.flatnonzero(is_usual)
        table = tokens[members][:, columns]
        own_endings.append([endings[column] for column in columns[np.argsort(-table.getnnz(axis=0), kind="stable")]])
        lexeme_counts.append(len(members))
        merit = _merit_as_example(table.toarray(), lexemes.grouping.sizes[members], lexemes.roots.length[members])
        best = members[np.argsort(-merit, kind="stable")[:_EXAMPLES]]
        examples.append(names.take(best).to_pylist())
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
    return _FULLNESS_WEIGHT * fullness + _COMMONNESS_WEIGHT * level - oddness + (root_lengths >= TELLING_ROOT)


def _as_written(hosts: Hosts, texts: pa.Array) -> pa.Array:
    if not hosts.in_jamo:
        return texts
    return pa.array([text and to_syllables(text) for text in texts.to_pylist()], pa.string())

"""From lexemes to inflection tables."""

from typing import NamedTuple

import numpy as np

from paramorph_spark.lexemes.lexemes import Lexemes
from paramorph_spark.model.analysis import Inflection
from paramorph_spark.model.scorer import Scorers
from paramorph_spark.tables.cells import find_layout
from paramorph_spark.tables.evidence import FORMS
from paramorph_spark.tables.filled import NONE, Filled
from paramorph_spark.tables.fitting import fit_mixture, telling_lexemes
from paramorph_spark.tables.forms import Forms, Rooted
from paramorph_spark.tables.kinship import WORD_CLASSES
from paramorph_spark.tables.mixture import Members, Mixture, Rows
from paramorph_spark.tables.output import tabulate
from paramorph_spark.tables.placing import fill_cells, without_classes
from paramorph_spark.tables.readings import Readings
from paramorph_spark.tables.slots import Slots
from paramorph_spark.tables.vocabulary import Vocabulary


class Classes(NamedTuple):
    """The inflection classes, before they are joined into word classes."""

    readings: Readings
    mixture: Mixture
    members: Members
    slots: Slots


def learn_tables(lexemes: Lexemes, scorers: Scorers) -> tuple[Inflection, np.ndarray]:
    """The tables; and for each lexeme, whether a class confirms that its endings begin where its given root ends."""
    vocabulary = Vocabulary.of(lexemes.grouping.places)
    forms = forms_of(lexemes, vocabulary)
    filled = learn_cells(forms, scorers)
    keeps_root = np.array([found == given for found, given in zip(filled.roots, forms.roots, strict=True)])
    return tabulate(lexemes, filled, vocabulary, scorers[FORMS]), keeps_root & (filled.inflection_class != NONE)


def forms_of(lexemes: Lexemes, vocabulary: Vocabulary) -> Forms:
    hosts = lexemes.hosts
    frames = hosts.frames if hosts.has_context else None
    return Forms(hosts.spellings, hosts.counts, lexemes.of_host, frames, lexemes.root_spellings, vocabulary.vowels)


def learn_cells(forms: Forms, scorers: Scorers) -> Filled:
    """Each lexeme's root, inflection class and word class, and each host's pattern and cell."""
    if (classes := learn_classes(rooted := Rooted(forms))) is None:
        return without_classes(rooted)
    readings, mixture, members, slots = classes
    layout = find_layout(slots, readings.common, len(mixture), scorers[WORD_CLASSES])
    return fill_cells(rooted, readings, mixture, members, layout)


def learn_classes(rooted: Rooted) -> Classes | None:
    """None where too few lexemes share patterns."""
    forms, readings = rooted.forms, Readings.of(rooted)
    if not (telling := telling_lexemes(forms, readings)).any():
        return None
    rows = Rows.of(forms, readings, telling)
    members = Members.of(mixture := fit_mixture(rows), rows)
    slots = Slots.of(forms, readings, mixture, members)
    return None if slots is None else Classes(readings, mixture, members, slots)

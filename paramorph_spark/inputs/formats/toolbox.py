"""Toolbox and Shoebox files: the lines of text and the headwords, without glosses and translations."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.fields import marked_fields
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.tiers import Annotation, Tier, all_named, read_tiers

_FIELD = re.compile(r"\\(?P<marker>\S+)\s*(?P<content>.*)")
_TEXT_MARKERS = ("tx", "t", "lx")


def recognizes(file: InputFile) -> bool:
    markers = [field["marker"] for row in file.sample_rows if (field := _FIELD.match(row))]
    is_marked = file.sample.lstrip().startswith("\\") and 2 * len(markers) > len(file.sample_rows)
    return markers[:1] == ["_sh"] or (is_marked and not set(markers).isdisjoint(_TEXT_MARKERS))


def read(file: InputFile) -> Iterator[Records]:
    annotations = (Annotation(Tier(marker), text) for marker, text in marked_fields(file, _FIELD) if marker != "_sh")
    return read_tiers(file, "Toolbox", annotations, all_named("|".join(_TEXT_MARKERS)), must_have_the_named=False)

"""CoNLL-U treebanks, and CoNLL-U Plus, whose first line names its columns."""

import re
from collections.abc import Iterator

from paramorph_spark.inputs.columns import find_column
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.records import Records
from paramorph_spark.inputs.token_lines import TokenTable, read_token_lines

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_is_a_first_token = re.compile(r"1(\t[^\t]*){9}").fullmatch
_OWN_COLUMNS = re.compile(r"\s*# *global\.columns *= *(\S[^\r\n]*)")


def recognizes(file: InputFile) -> bool:
    has_the_columns = _OWN_COLUMNS.match(file.sample) or any(map(_is_a_first_token, file.sample_rows))
    return bool(has_the_columns) or file.extension == "conllu"


def read(file: InputFile) -> Iterator[Records]:
    own = _OWN_COLUMNS.match(file.sample)
    names = own[1].split() if own else list(_COLUMNS)
    word = names.index(find_column(names, ["FORM"]) or names[0])
    table = TokenTable("CoNLL-U", names, word, has_ids=names[0] == "ID")
    return read_token_lines(file, table, must_have_the_named=bool(own))

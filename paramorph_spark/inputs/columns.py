"""The one resolver of a table's columns, for files, frames and `segment` alike."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from paramorph_spark.errors import UnreadableError
from paramorph_spark.inputs.report import Origin, listed

TEXT_NAMES = ("text", "content", "raw_content", "sentence", "body")
WORD_NAMES = ("word", "words", "form", "token", "term", "wordform")
COUNT_NAMES = ("count", "counts", "frequency", "freq", "occurrences", "n")
LANGUAGE_NAMES = (
    "language",
    "lang",
    "document_lang",
    "identification-language",
    "metadata.identification.label",
    "metadata.language",
    "meta.language",
)
CLDF_LANGUAGE = "language_id"
_CLDF_NAMES = ("parameter_id", "primary_text")
"""Only beside one of these is that column a language's name. Elsewhere it is often a database's number."""
_OTHER_TEXT_NAMES = ("primary_text", "messages.content", "conversations.value")
"""CLDF's examples, and chats. These are read only where no column has a usual name."""
NO_COLUMN = "none"
"""As `--count-column`, it says that each row counts once."""


@dataclass(frozen=True)
class Columns:
    """The names of the columns that are read. A nested field is named by its path, with dots."""

    text: str
    count: str | None = None
    language: str | None = None
    script: str | None = None

    @property
    def holds_words(self) -> bool:
        """Whether the column of text is one of words, and not of sentences."""
        name = self.text.lower()
        return name in (*WORD_NAMES, "tokens") or (self.count is not None and name not in TEXT_NAMES)

    def names(self) -> list[str]:
        return list(dict.fromkeys(name for name in vars(self).values() if name is not None))

    def __str__(self) -> str:
        return ", ".join(f"{role} in {name}" for role, name in vars(self).items() if name is not None)


def resolve_columns(names: Collection[str], origin: Origin, *, other_remedy: str = "") -> Columns:
    """The columns that the user named, and else those with the usual names. The origin hears of any rivals."""
    settings = origin.settings

    def choose(setting: str, usual: Iterable[str], rivals: Collection[str]) -> str | None:
        if given := getattr(settings, setting):
            return find_column(names, [given]) or refuse(given, setting)
        chosen, *others = list(_matching(names, usual)) or [""]
        for other in others:
            if other.lower() in rivals:
                origin.doubt(f"read the column {chosen}; for {other} instead, pass {origin.flag(setting, other)}")
        return chosen or None

    def refuse(missing: str, setting: str) -> str:
        remedy = f"give one of {listed(names)} with {origin.flag(setting)}{other_remedy}"
        raise UnreadableError(f"{origin.name} has no column {missing}; {remedy}.")

    text = choose("text_column", TEXT_NAMES + WORD_NAMES, rivals=TEXT_NAMES + WORD_NAMES)
    if text is None:
        text = choose("text_column", _OTHER_TEXT_NAMES, rivals=())
    if text is None:
        text = next(iter(names)) if len(names) == 1 else refuse("of text", "text_column")
    others = [name for name in names if name != text]
    if settings.count_column == NO_COLUMN:
        count = None
    elif settings.count_column or text.lower() not in TEXT_NAMES:
        count = choose("count_column", COUNT_NAMES, rivals=COUNT_NAMES)
    else:
        count = None
        if weight := find_column(others, COUNT_NAMES):
            origin.doubt(
                f"each row counts once; to count it {weight} times, pass {origin.flag('count_column', weight)}"
            )
    language = choose("language_column", [*LANGUAGE_NAMES, *[CLDF_LANGUAGE] * is_cldf(names)], rivals=("lang",))
    return Columns(
        text, count if count != text else None, language if language != text else None, script_column(others, language)
    )


def is_cldf(names: Collection[str]) -> bool:
    return bool(find_column(names, [CLDF_LANGUAGE]) and find_column(names, _CLDF_NAMES))


def script_column(names: Collection[str], language: str | None) -> str | None:
    """The column whose value completes a language's tag: `srp` and `Latn` are `srp_Latn`."""
    return language and find_column(names, [f"{language}_script"])


def find_column(names: Collection[str], wanted: Iterable[str]) -> str | None:
    """The first of the `wanted` that the table has, in any case, and with spaces for underscores."""
    return next(_matching(names, wanted), None)


def _matching(names: Collection[str], wanted: Iterable[str]) -> Iterator[str]:
    plainly = {_plain(name): name for name in names}
    for name in wanted:
        if name in names:
            yield name
        elif _plain(name) in plainly:
            yield plainly[_plain(name)]


def _plain(name: str) -> str:
    return name.lower().replace(" ", "_")

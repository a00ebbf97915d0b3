"""Settings for reading and counting, and for choosing the lexicon from the counts."""

from dataclasses import dataclass
from typing import Any

from paramorph_spark.settings.fields import Checked, setting

FORMATS = (
    *("auto", "text", "wordlist", "jsonl", "parquet", "arrow", "csv", "wet", "conllu", "counts"),
    *("subtitles", "wikiextractor", "hunspell", "unimorph", "toolbox", "ngrams", "pronunciations"),
    *("json", "vertical", "usfm", "xml", "chat", "textgrid", "elan-export", "gutenberg"),
)
WORD_DEFINITION = 2
"""The version of what a word is. It rises whenever some text would give other words; docs/inputs.md has each."""
UNLESS_INHERITED: dict[str, Any] = {
    "spelling": "fold",
    "symbols": "letters",
    "context": False,
    "letters": "",
    "word_definition": WORD_DEFINITION,
}
"""These settings are None until they are given. A resumed run or a counts folder decides them, or else this."""


@dataclass(frozen=True, kw_only=True)
class CountSettings(Checked):
    """Reading and counting

    These are the settings of `pipeline.count`. Each keyword is the flag of `paramorph count` that has its name.

    Raises:
        InputError: A value has the wrong type, or is out of range.

    Example:
        >>> CountSettings(language="pl", count_by="documents").count_by
        'documents'
    """

    language: str = setting("und", "The language of inputs that name none.")
    language_column: str | None = setting(None, "The column or dotted JSON path of each record's language.")
    language_from_path: str | None = setting(None, "A regular expression; its first group is each file's language.")
    identify_language: bool = setting(False, "Identify the language of records with no tag; needs the extra langid.")
    text_column: str | None = setting(None, "The column, dotted JSON path or tier that holds the text.")
    count_column: str | None = setting(None, "The column of each record's count, or none to count each once.")
    languages: str | None = setting(None, "Keep only these languages, such as en,pl.")
    format: str = setting("auto", "The format of the inputs.", choices=FORMATS)
    encoding: str | None = setting(None, "The encoding of the inputs, such as windows-1250.")
    on_error: str = setting("fail", "Stop at damaged input, or skip and count it.", choices=("fail", "skip"))
    tokenizer: str = setting("words", "whitespace suits text that is tokenized.", choices=("words", "whitespace"))
    spelling: str | None = setting(
        None,
        "fold, the default, joins the spellings of one word; exact keeps them apart.",
        choices=("fold", "exact"),
    )
    letters: str | None = setting(None, "More signs that count as letters, also at a word's edge, such as :- or 12345.")
    word_definition: int | None = setting(
        None,
        "The version of what a word is. By default it is the latest, or that of a folder which is resumed or read.",
        minimum=1,
        maximum=WORD_DEFINITION,
    )
    symbols: str | None = setting(
        None, "What a cut may fall between: letters (the default), phones, or those in a FILE."
    )
    count_by: str = setting("tokens", "Count occurrences, or documents.", choices=("tokens", "documents"))
    context: bool | None = setting(
        None,
        "Count the company that words keep, and use it. By default `learn` does, given enough running text.",
    )
    keep_case: bool = setting(False, "Do not lower-case.")
    drop_capitalized: bool = setting(False, "Drop each occurrence that has a capital letter.")

    @property
    def folds(self) -> bool:
        """Whether the spellings of one word are joined."""
        return self.spelling != "exact" and self.tokenizer == "words"

    @property
    def needs_documents(self) -> bool:
        """Whether running text must be read record by record."""
        return self.count_by == "documents" or self.identify_language or bool(self.context)


@dataclass(frozen=True, kw_only=True)
class LexiconSettings(Checked):
    """Choosing the lexicon"""

    skip_top: int = setting(0, "Leave out this many of the commonest words.", minimum=0)
    max_words: int = setting(100_000, "Learn from this many of the commonest remaining words.", minimum=1)
    min_count: int = setting(1, "Leave out words that occur fewer times.", minimum=1)
    min_words: int = setting(1, "Skip languages with a smaller lexicon.", minimum=1)
    alphabetic_only: bool = setting(False, "Leave out words with anything but letters and combining marks.")
    dominant_script_only: bool = setting(False, "Leave out words outside the language's dominant script.")
    drop_foreign: tuple[str, ...] = setting(
        (),
        "Leave out the words of other languages: scan for those of this run, or an input such as wordfreq:en,fr. "
        "May be repeated.",
    )

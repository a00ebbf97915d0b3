"""What in one language's counts should make a reader doubt them: as cautions, and as warnings with a remedy."""

import shlex
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from paramorph_spark.corpus.figures import Figures
from paramorph_spark.corpus.scripts import HAN
from paramorph_spark.dataset.cautions import DROPPED_TOKENS, MIXED_SCRIPTS
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.words import MAX_LETTERS, RAISED_DIGITS

_MOST_DROPPED = 0.1
_MOST_IN_A_SECOND_SCRIPT = 0.2
"""Names and quotations in another script stay under this share of the tokens, even on the web."""
_MOST_PHRASES = 0.25
"""Each such token is many words, so this share of the tokens is most of the text."""
_MOST_NAMED = 12
"""A warning that repeats names this many of its other languages."""
_TO_KEEP_ANY = "to keep them as words, tokenize the text yourself and pass --tokenizer whitespace"
_WHY_DROPPED = {
    "digits": f"are numbers; {_TO_KEEP_ANY}",
    "too_long": f"have over {MAX_LETTERS} letters; put spaces between their words",
    "addresses": f"are addresses or mentions; {_TO_KEEP_ANY}",
    "damaged": "have invalid bytes; check the files' encoding",
    "no_letters": f"have no letter; {_TO_KEEP_ANY}",
}


def cautions_of(figures: Figures, settings: CountSettings) -> list[str]:
    found = {
        DROPPED_TOKENS: why_dropped(figures) or DROPPED_TOKENS in figures.cautions_before,
        MIXED_SCRIPTS: _two_scripts(figures, settings),
    }
    return [caution for caution, holds in found.items() if holds]


def warnings_of(languages: Mapping[str, Figures], settings: CountSettings) -> Iterator[str]:
    """Each kind of warning once: in full for the first language that has it, and with the names of the others."""
    by_kind: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for language, figures in sorted(languages.items()):
        for kind, warning in _own_warnings(figures, settings):
            by_kind[kind][language] = warning
    for warnings in by_kind.values():
        first, *others = warnings
        more = f" and {len(others) - _MOST_NAMED:,} more" if others[_MOST_NAMED:] else ""
        likewise = f" Likewise in {', '.join(others[:_MOST_NAMED])}{more}; see their manifests." if others else ""
        yield f"{first}: {warnings[first]}.{likewise}"


def _own_warnings(figures: Figures, settings: CountSettings) -> Iterator[tuple[str, str]]:
    """Each with its kind. Warnings of one kind have one remedy."""
    if cause := why_dropped(figures):
        yield cause.partition("of those")[2], cause
    if damaged := figures.dropped["damaged"]:
        yield "damaged", f"dropped {damaged:,} tokens with invalid bytes"
    if figures.mended:
        yield "mended", f"mended {figures.mended:,} tokens of UTF-8 that had been read in a code page, as in schÃ¶n"
    if scripts := _two_scripts(figures, settings):
        remedy = "give each script's files a language of their own, as LANG=PATH, or learn with --dominant-script-only"
        yield MIXED_SCRIPTS, f"the text mixes scripts, {scripts}, so one word may count as two; {remedy}"
    if figures.has_running_text and figures.unsplit_phrases > _MOST_PHRASES * figures.tokens:
        remedy = "leave out --tokenizer whitespace, or " if settings.tokenizer == "whitespace" else ""
        yield "unsplit", f"this script has no spaces between words, so {remedy}split its text into words first"


def why_dropped(figures: Figures) -> str:
    """The commonest reason with its remedy, where too many tokens were dropped. Capitals go only if the user asks."""
    dropped = Counter({reason: figures.dropped[reason] for reason in _WHY_DROPPED})
    seen = figures.kept + figures.dropped.total()
    if dropped.total() <= _MOST_DROPPED * seen:
        return ""
    ((reason, count),) = dropped.most_common(1)
    why = _WHY_DROPPED[reason]
    if reason == "digits" and 2 * figures.digits_in_words.total() > count:
        letters = shlex.quote(_likely_letters(figures.digits_in_words))
        why = f"have digits; if those spell something, such as tone, pass --letters {letters}"
    return f"{dropped.total() / seen:.0%} of the tokens are dropped, and {count:,} of those {why}"


def _likely_letters(digits: Counter[str]) -> str:
    """An orthography has raised digits or plain ones, and the others are strays."""
    raised = Counter({digit: count for digit, count in digits.items() if digit in RAISED_DIGITS})
    if 2 * raised.total() >= digits.total():
        return "".join(sorted(raised, key=RAISED_DIGITS.index))
    return "".join(sorted(digits - raised))


def _two_scripts(figures: Figures, settings: CountSettings) -> str:
    """The two commonest with their shares, if the second is too common and stays in the lexicon."""
    commonest = sorted(figures.scripts.items(), key=lambda item: (-item[1], item[0]))[:2]
    shares = [(script.replace(HAN, "Han and kana"), count / figures.tokens) for script, count in commonest]
    if len(shares) < 2 or shares[1][1] <= _MOST_IN_A_SECOND_SCRIPT or getattr(settings, "dominant_script_only", False):
        return ""
    return " and ".join(f"{share:.0%} {script}" for script, share in shares)

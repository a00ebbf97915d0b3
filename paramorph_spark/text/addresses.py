"""The tokens that name a place or a person on the internet, and are no words."""

_URL = r"(?i-f:(?:https?|ftp)://|www\.)\S++"
_EMAIL = r"[\w.+-]{1,64}+@[\w-]++\.[\w.-]++"
_MENTION = r"(?<![\w@])@\w++(?:[.@-]\w++)*+"
_HOST = r"(?:[\p{L}\p{N}][\p{L}\p{M}\p{N}-]{0,62}+\.){1,8}"
_WITH_A_PATH = r"[a-z]{2,6}+/\S*+"
_USUAL_DOMAINS = (
    r"(?:co|com|org|net|ac|edu|gov)\.[a-z]{2}|com|org|net|edu|gov|info|biz|COM|ORG|NET"
    r"|io|tv|eu|uk|de|fr|nl|pl|cz|ch|hu|ru|ua|br|cn|jp"
)
"""With no path, only these tell `example.com` from a missing space, as in `walked.then`."""
_BARE_URL = rf"{_HOST}(?:{_WITH_A_PATH}|(?:{_USUAL_DOMAINS})(?![\p{{L}}\p{{M}}\p{{N}}]))"


def address_pattern(definition: int, letters: str) -> str:
    """A sign that is one of the `letters` marks no address."""
    patterns = [_URL]
    if "@" not in letters:
        patterns += [_EMAIL] if definition == 1 else [_EMAIL, _MENTION]
    if "." not in letters and definition > 1:
        patterns.append(_BARE_URL)
    return "|".join(patterns)

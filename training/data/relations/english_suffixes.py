"""Whether one English word is another plus a derivational suffix. It selects gold, and no learner sees it."""

_SUFFIXES = """
able age al ally an ance ancy ant ar ary ate atic ation ative ator atory ature cy dom ee eer en ence ency ent er ery ese
ess ette ful hood ial ian iary ible ic ical ication ier ify ion ious ise ish ism ist istic ition itive ity ive ize less
let ly ment ness or ory ous ry ship some th tic tion ture ty ual uous ure ward wards wise y
"""
_ENDINGS = frozenset(_SUFFIXES.split())
_SHORTEST_BASE = 3
_CHANGES = (
    ("e", ""),  # create, creation
    ("y", "i"),  # happy, happiness
    ("y", ""),  # history, historic
    ("y", "et"),  # energy, energetic
    ("le", "il"),  # able, ability
    ("le", "ul"),  # circle, circular
    ("er", "r"),  # enter, entrance
    ("t", "c"),  # agent, agency
    ("te", "c"),  # private, privacy
    ("ce", "t"),  # space, spatial
    ("ce", "ct"),  # produce, production
    ("me", "mpt"),  # assume, assumption
    ("eed", "ess"),  # succeed, succession
    ("ate", ""),  # tolerate, tolerant
    ("m", ""),  # optimism, optimistic
    ("d", "s"),  # expand, expansion
    ("de", "s"),  # decide, decision
    ("de", "ss"),  # concede, concession
    ("t", "s"),  # convert, conversion
    ("t", "ss"),  # permit, permission
    ("be", "pt"),  # describe, description
    ("ve", "ut"),  # solve, solution
    ("ive", "pt"),  # receive, reception
    ("ous", "os"),  # curious, curiosity
    ("a", ""),  # nebula, nebulous
    ("o", ""),  # volcano, volcanic
    ("um", ""),  # optimum, optimal
    ("us", ""),  # nucleus, nuclear
)
"""The end of a base, and what it may become before a suffix."""


def is_derived(word: str, base: str) -> bool:
    if len(base) < _SHORTEST_BASE or word == base:
        return False
    if base.endswith("t") and word == base.removesuffix("t") + "ce":  # important, importance
        return True
    doubled = base + base[-1]
    changed = [base.removesuffix(end) + new_end for end, new_end in _CHANGES if base.endswith(end)]
    return any(word.startswith(stem) and word.removeprefix(stem) in _ENDINGS for stem in (base, doubled, *changed))

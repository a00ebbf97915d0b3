"""Why each word is in its lexeme."""

import numpy as np

from paramorph_spark.lexemes.affinity import Ties
from paramorph_spark.lexemes.forms import Forms
from paramorph_spark.lexemes.pairs import shared_length
from paramorph_spark.model.analysis import Link


def explain_links(words: list[str], forms: Forms, ties: Ties, groups: np.ndarray) -> list[Link | None]:
    """Each word's strongest tie within its lexeme, or the commonest word that differs only by a prefix."""
    inside = np.flatnonzero(groups[ties.one] == groups[ties.other])
    inside = inside[np.argsort(-ties.affinity[inside], kind="stable")]
    ends = np.column_stack([ties.one[inside], ties.other[inside]]).ravel()
    tied, places = np.unique(ends, return_index=True)
    best = inside[places // 2]
    columns = (ends[places ^ 1].tolist(), ties.support[best].tolist(), ties.affinity[best].tolist())
    strongest = dict(zip(tied.tolist(), zip(*columns, strict=True), strict=True))
    commonest = [words[word] for word in np.unique(forms.of_word, return_index=True)[1].tolist()]
    links: list[Link | None] = []
    for word, form in zip(words, forms.of_word.tolist(), strict=True):
        own = forms.spellings[form]
        if word != commonest[form]:
            links.append(
                Link(commonest[form], f"both are {own} once prefixes, which inflect in this language, are off")
            )
        elif form in strongest:
            partner, support, affinity = strongest[form]
            pair = [own, forms.spellings[partner]]
            shared = shared_length(*pair)
            endings = " and ".join(f"-{one[shared:]}" if one[shared:] else "ε" for one in pair)
            links.append(
                Link(commonest[partner], f"{endings} alternate on {support:,.0f} stems; affinity {affinity:.2f}")
            )
        else:
            links.append(None)
    return links

"""The citation forms of a LIFT dictionary. As an input it gives its lexical units, which may be bare stems."""

from collections import defaultdict
from xml.etree import ElementTree

from paramorph_spark.runtime.storage import Location

_AFFIXES = ("prefix", "suffix", "infix", "circumfix", "interfix", "simulfix", "suprafix")


def citation_forms(file: Location) -> list[str]:
    """Each entry's citation form, or else its lexical unit, in the writing system that most entries have.

    Affixes are left out. A file that does not parse gives none, so that the reader of inputs can say what is wrong.
    """
    forms = defaultdict(list)
    try:
        with file.open() as stream:
            for _, entry in ElementTree.iterparse(stream):
                if entry.tag == "entry":
                    for system, text in _forms_of(entry).items():
                        forms[system].append(text)
                    entry.clear()
    except (ElementTree.ParseError, ValueError, LookupError):
        return []
    return max(forms.values(), key=len, default=[])


def _forms_of(entry: ElementTree.Element) -> dict[str, str]:
    kinds = (trait.get("value", "") for trait in entry.iterfind("trait[@name='morph-type']"))
    if entry.get("dateDeleted") or any(kind.endswith(_AFFIXES) for kind in kinds):
        return {}
    forms = (*entry.iterfind("lexical-unit/form"), *entry.iterfind("citation/form"))
    texts = ((form.get("lang", ""), text) for form in forms for text in form.iterfind("text"))
    return {system: spelled for system, text in texts if (spelled := " ".join("".join(text.itertext()).split()))}

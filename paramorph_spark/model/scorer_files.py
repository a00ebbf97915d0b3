"""The files of the shipped scorers. Naming them needs no compiler, so a run with nothing to do stays quick."""

import hashlib
from importlib.resources import files

FOLDER = files("paramorph_spark.model") / "scorers"


def shipped_hashes() -> dict[str, str]:
    """For each shipped scorer's name, the start of the SHA-256 of its text."""
    texts = {file.name: file.read_text(encoding="utf-8") for file in FOLDER.iterdir() if file.name.endswith(".json")}
    return {name.removesuffix(".json"): hashlib.sha256(texts[name].encode()).hexdigest()[:16] for name in sorted(texts)}

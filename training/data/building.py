"""Running recipes: making the files that are lacking, and telling what became of each."""

from collections.abc import Sequence
from pathlib import Path

from training.data import folder
from training.data.recipes import Recipe
from training.data.sources import SourceError

_UNREADABLE = (SourceError, OSError, ValueError, LookupError, SyntaxError)
"""What a converter raises on a source in another layout. XML's errors are `SyntaxError`s."""


def build(recipes: Sequence[Recipe], clones: Path, out: Path) -> bool:
    """Make every file that `out` lacks and whose sources are at hand. Returns whether `out` now has them all."""
    remedies: list[str] = []
    for recipe in recipes:
        lacking = [name for name in recipe.outputs if not (out / name).exists()]
        if not lacking:
            continue
        needed = [remedy for source in recipe.sources if (remedy := source.remedy(clones))]
        remedies += needed
        if not needed:
            _make(recipe, lacking, clones, out)

    names = [name for recipe in recipes for name in recipe.outputs]
    present = [name for name in names if (out / name).exists()]
    print(f"{out} has {len(present)} of {len(names)} files.")
    _compare(present, out)
    if remedies:
        print("To get the sources of the missing files, run these commands, and then this one again:")
        print(*sorted(set(remedies)), sep="\n")
    return present == names


def _make(recipe: Recipe, names: Sequence[str], clones: Path, out: Path) -> None:
    try:
        contents = recipe.make(clones)
    except _UNREADABLE as error:
        print(f"Could not make {' or '.join(names)}: {type(error).__name__}: {error}")
        return
    for name in names:
        folder.write(out / name, contents[name])
        print(f"Made {name}.", flush=True)


def _compare(names: Sequence[str], out: Path) -> None:
    measured = folder.measured_checksums()
    different = [name for name in names if not folder.has_checksum(out / name, measured.get(name))]
    print(f"Of them, {len(names) - len(different)} are the same as those behind the manual's figures.")
    if different:
        print("These differ, as training/data/README.md explains:", *different, sep="\n  ")

"""Build the folder that PARAMORPH_DATA names. Nothing is downloaded, and no file that exists is replaced."""

import argparse
import sys
from pathlib import Path

from training.data.building import build
from training.data.recipes import all_recipes


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m training.data", description=__doc__)
    parser.add_argument("clones", type=Path, help="the folder that holds each source's clone as OWNER/NAME")
    parser.add_argument("out", type=Path, help="the data folder")
    parser.add_argument("only", nargs="*", default=[], help="make only these parts, such as lemmas or search/en")
    options = parser.parse_args(arguments)

    recipes = all_recipes()
    starts = tuple(options.only) or ("",)
    for start in starts:
        if not any(name.startswith(start) for recipe in recipes for name in recipe.outputs):
            parser.error(f"no file's path starts with {start!r}; training/data/README.md lists the folders")
    chosen = [recipe for recipe in recipes if any(name.startswith(starts) for name in recipe.outputs)]
    try:
        return 0 if build(chosen, options.clones, options.out) else 1
    except OSError as error:
        print(error, file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

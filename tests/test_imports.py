import ast
import subprocess
import sys
from pathlib import Path

import pytest

import paramorph_spark

PACKAGE = Path(paramorph_spark.__file__).parent
LAYERS = [
    "errors version",
    "runtime",
    "settings",
    "model",
    "text",
    "dataset",
    "inputs",
    "corpus",
    "ranking search linguistica",
    "lexemes",
    "tables",
    "morphs",
    "teaching",
    "segmentation export report evaluation",
    "pipeline",
    "api ml sklearn rehearsal",
    "cli __init__",
    "__main__",
]
LAYER = {name: height for height, names in enumerate(LAYERS) for name in names.split()}


def imported_parts(source, package):
    """The parts of paramorph_spark that a module of `package` imports, however it writes the import."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            paths = [alias.name.split(".") for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            module = node.module.split(".") if node.module else []
            paths = [[*start, *module, alias.name] for alias in node.names]
        else:
            continue
        for top, *rest in paths:
            if top == "paramorph_spark":
                yield rest[0] if rest and rest[0] in LAYER else "__init__"


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("from paramorph_spark import pipeline", "pipeline"),
        ("from paramorph_spark import load", "__init__"),
        ("import paramorph_spark.cli.learn", "cli"),
        ("def late():\n    from ..api import model", "api"),
    ],
)
def test_every_kind_of_import_is_seen(source, part):
    assert list(imported_parts(source, ["paramorph_spark", "model"])) == [part]


def test_imports_point_one_way():
    upward = [
        (str(file), part)
        for file in (file.relative_to(PACKAGE.parent) for file in PACKAGE.rglob("*.py"))
        for part in imported_parts((PACKAGE.parent / file).read_text(), list(file.parent.parts))
        if LAYER[part] > LAYER[file.parts[1].removesuffix(".py")]
    ]
    assert upward == []


def test_what_needs_no_spark_imports_none():
    code = "import sys, paramorph_spark.evaluation.scoring, paramorph_spark.cli as c"
    subprocess.run([sys.executable, "-c", f"{code}; c.build_app(); assert 'pyspark' not in sys.modules"], check=True)

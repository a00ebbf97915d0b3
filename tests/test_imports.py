import ast
import subprocess
import sys
from pathlib import Path

import paramorph_spark

PACKAGE = Path(paramorph_spark.__file__).parent
LAYERS = [
    "errors interrupts version",
    "storage settings progress spark",
    "model",
    "dataset",
    "corpus ranking search linguistica lexemes",
    "evaluation segmentation",
    "report methods outcomes runs",
    "pipeline experiment",
    "api ml",
    "cli __init__",
    "__main__",
]
LAYER = {name: height for height, names in enumerate(LAYERS) for name in names.split()}


def test_imports_point_one_way():
    upward = [
        (file.name, node.module)
        for file in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("paramorph_spark.")
        if LAYER[node.module.split(".")[1]] > LAYER[file.relative_to(PACKAGE).parts[0].removesuffix(".py")]
    ]
    assert upward == []


def test_what_needs_no_spark_imports_none():
    code = "import sys, paramorph_spark.methods, paramorph_spark.evaluation.scoring, paramorph_spark.cli as c"
    subprocess.run([sys.executable, "-c", f"{code}; c.build_app(); assert 'pyspark' not in sys.modules"], check=True)

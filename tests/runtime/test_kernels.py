"""A kernel's compiled code holds the kernels and constants that it imports, so changing those must recompile it."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from paramorph_spark.runtime.compiler.stamps import our_imports
from tests.processes import ROOT

OUTER = """
from paramorph_spark.inner import inner
from paramorph_spark.runtime.kernels import compiled

@compiled
def outer():
    return inner()
"""
INNER = """
from paramorph_spark import constants
from paramorph_spark.runtime.kernels import compiled

@compiled
def inner():
    return constants.VALUE
"""
CALL = "from paramorph_spark.outer import outer; print(outer(), len(outer.stats.cache_hits))"


def package_with_kernels(folder):
    package = folder / "paramorph_spark"
    shutil.copytree(ROOT / "paramorph_spark/runtime", package / "runtime")
    for name, source in {"__init__": "", "outer": OUTER, "inner": INNER, "constants": "VALUE = 1"}.items():
        (package / f"{name}.py").write_text(source)
    shutil.copy(ROOT / "paramorph_spark/version.py", package)
    return package


def value_and_cache_hits(path, call=CALL, **variables):
    environment = os.environ | {"PYTHONPATH": str(path), "PYTHONDONTWRITEBYTECODE": "1"} | variables
    return subprocess.check_output([sys.executable, "-c", call], env=environment, cwd="/", text=True).split()


def test_a_change_two_imports_away_is_never_served_from_the_cache(tmp_path):
    package, cache = package_with_kernels(tmp_path), str(tmp_path / "cache")
    assert value_and_cache_hits(tmp_path, XDG_CACHE_HOME=cache) == ["1", "0"]
    (package / "constants.py").write_text("VALUE = 2")
    assert value_and_cache_hits(tmp_path, XDG_CACHE_HOME=cache) == ["2", "0"]
    assert value_and_cache_hits(tmp_path, XDG_CACHE_HOME=cache) == ["2", "1"]


def test_a_cached_kernel_runs_without_the_compiler(tmp_path):
    package_with_kernels(tmp_path)
    call = f"{CALL}; import sys; print('numba.np.arraymath' in sys.modules)"
    runs = [value_and_cache_hits(tmp_path, call, XDG_CACHE_HOME=str(tmp_path / "cache")) for _ in range(2)]
    assert runs == [["1", "0", "True"], ["1", "1", "False"]]


@pytest.mark.parametrize(
    "damage", [lambda code: b"", lambda code: code[:100], lambda code: code[:900] + bytes([code[900] ^ 1]) + code[901:]]
)
def test_a_damaged_cache_mends_itself(tmp_path, damage):
    package_with_kernels(tmp_path)
    cache = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    value_and_cache_hits(tmp_path, **cache)
    (code,) = tmp_path.rglob("outer-*")
    code.write_bytes(damage(code.read_bytes()))
    assert [value_and_cache_hits(tmp_path, **cache) for _ in range(2)] == [["1", "0"], ["1", "1"]]


def test_kernels_run_from_a_zip_with_no_home(tmp_path):
    with zipfile.ZipFile(tmp_path / "package.zip", "w") as archive:
        for file in package_with_kernels(tmp_path).rglob("*.py"):
            archive.write(file, file.relative_to(tmp_path))
    no_home = {"HOME": "/dev/null/home", "XDG_CACHE_HOME": "", "TMPDIR": str(tmp_path)}
    assert value_and_cache_hits(tmp_path / "package.zip", **no_home) == ["1", "0"]
    assert list(tmp_path.glob("paramorph-spark-*/kernels/*/outer-*"))


def test_no_kernel_uses_numbas_own_cache():
    assert [file for file in (ROOT / "paramorph_spark").rglob("*.py") if "cache=True" in file.read_text()] == []


def test_every_import_between_our_modules_is_seen():
    for file in (ROOT / "paramorph_spark").rglob("*.py"):
        source = file.read_text()
        for node in ast.parse(source).body:
            if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("paramorph_spark")):
                assert node.module in our_imports(source), file
            if isinstance(node, ast.Import):
                assert not any(alias.name.startswith("paramorph_spark") for alias in node.names), file

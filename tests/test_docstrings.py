"""The public docstrings."""

import doctest
import inspect
import re
from importlib import import_module

import pytest

from tests.processes import ROOT


def public_names():
    """The functions and classes of each module, as the table that ends docs/python.md lists them."""
    section = (ROOT / "docs/python.md").read_text(encoding="utf-8").partition("## What is public")[2]
    rows = [re.findall(r"`([\w.]+)`", line) for line in section.splitlines() if line.startswith("| `")]
    return {module: {name: getattr(import_module(module), name) for name in names} for module, *names in rows}


def public_members(owner):
    """The methods and properties that this package gives a class, in the order of the source. A function has none."""
    members = {}
    for base in getattr(owner, "__mro__", ()):
        if base.__module__.startswith("paramorph_spark"):
            for name, member in vars(base).items():
                if not name.startswith("_") and (inspect.isfunction(member) or type(member) in (property, classmethod)):
                    members.setdefault(name, getattr(owner, name))
    return members


PUBLIC = public_names()
SPARK_ML = "paramorph_spark.ml"
NAMES = [(module, name) for module, names in PUBLIC.items() for name in names]


def assert_examples_run(module, name, **given):
    """A method's example goes on from that of its class."""
    value = PUBLIC[module][name]
    assert ">>> " in value.__doc__
    text = "\n\n".join(inspect.cleandoc(each.__doc__) for each in (value, *public_members(value).values()))
    examples = doctest.DocTestParser().get_doctest(text, PUBLIC[module] | given, name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize(("module", "name"), [(module, name) for module, name in NAMES if module != SPARK_ML])
def test_examples(module, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_examples_run(module, name)


@pytest.mark.parametrize("name", PUBLIC[SPARK_ML])
def test_examples_of_spark_ml(name, spark):
    assert_examples_run(SPARK_ML, name, spark=spark)


@pytest.mark.parametrize("module", ["paramorph_spark", SPARK_ML, "paramorph_spark.pipeline"])
def test_all_that_a_module_exports_is_listed(module):
    assert sorted(PUBLIC[module]) == sorted(import_module(module).__all__)

"""The public docstrings, and the reference that is made from them."""

import doctest
import inspect
from importlib import import_module

import pytest

from docs.make_reference import public_members, public_names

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

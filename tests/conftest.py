import os
from pathlib import Path

import pytest
from hypothesis import settings

from paramorph_spark.cli import main
from paramorph_spark.runtime.compiler.ahead import SCENES, compile_ahead

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def kernels():
    """Compiled first, on all cores, so that no test sees the progress of that."""
    compile_ahead(*SCENES)


@pytest.fixture(scope="session")
def spark():
    """One session for all tests. Commands that run in this process join it."""
    from paramorph_spark.runtime.spark.session import spark_session

    with spark_session("local[2]") as session:
        yield session


@pytest.fixture(autouse=True)
def engine(request, monkeypatch):
    """The session outlives the test that started it, and a test that does not ask for it must not join it."""
    if "spark" not in request.fixturenames:
        monkeypatch.setattr("paramorph_spark.pipeline.engines.spark_is_given", lambda: False)


@pytest.fixture(scope="session")
def data():
    """The folder of outside data: word lists, corpora, gold files and formats."""
    if not os.environ.get("PARAMORPH_DATA"):
        pytest.skip("needs outside data: set PARAMORPH_DATA")
    return Path(os.environ["PARAMORPH_DATA"]).resolve()


@pytest.fixture
def paramorph(capsys):
    """Run a command in this process: returns its exit status, standard output and standard error."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return (stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def read(tmp_path):
    """Write one file, and count it."""
    from tests.counted import count, write

    return lambda content, name="input.txt", **flags: count(write(tmp_path, {name: content}) / name, **flags)

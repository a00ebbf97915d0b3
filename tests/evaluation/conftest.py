import pytest


@pytest.fixture
def evaluate(paramorph, tmp_path):
    """Run `evaluate` on two files, each given as its text or its bytes."""

    def run(predicted, gold, *flags):
        for name, content in (("predicted", predicted), ("gold", gold)):
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return paramorph("evaluate", tmp_path / "predicted", "--gold", tmp_path / "gold", *flags)

    return run

from itertools import count

import pytest


@pytest.fixture
def files(tmp_path):
    """Writes each text or bytes to a new file, and gives the list of paths that a converter takes."""
    numbers = count()

    def write(*contents, suffix=".txt"):
        paths = [tmp_path / f"{next(numbers)}{suffix}" for _ in contents]
        for path, content in zip(paths, contents, strict=True):
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return paths

    return write

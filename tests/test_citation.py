from pathlib import Path

import yaml

from paramorph_spark import __version__


def test_the_citation_names_this_version():
    assert yaml.safe_load((Path(__file__).parents[1] / "CITATION.cff").read_bytes())["version"] == __version__

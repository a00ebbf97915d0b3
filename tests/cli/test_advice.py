"""What the commands advise, beyond reading and counting, works when it is followed."""

import shlex

import pytest

from tests.counted import write
from tests.made import make_dataset

LEARN = "learn text --method hillclimb --no-lexemes"
FILES = {
    "text": "walk walks walked",
    "wide": "doors".encode("utf-16-be"),
    "old": "The cafés were déjà closed, so she walked à la maison.".encode("cp1252"),
    "suffixes": "walked\ted\nlooked\ted\n",
    "morphs": "walked\twalk ed\nlooked\tlook ed\n",
    "clusters": "walk\nwalks\n\nlook\nlooks\n",
}
ADVICE = [
    # A command, what it says, what is added to follow that, and a part of the right result.
    (f"{LEARN} --out both", "pass --overwrite", "--overwrite", "done"),
    (f"{LEARN} --out text/a", "give --out a folder that you may write to", "--out new", "done"),
    (f"{LEARN} --out new --min-words 9", "fewer than --min-words 9", "--min-words 3", "done"),
    (f"{LEARN} --out new --skip-top 9", "lower --skip-top or --min-count", "--skip-top 0", "done"),
    (f"{LEARN} --out new --min-count 9", "lower --skip-top or --min-count", "--min-count 1", "done"),
    ("segment both text", "choose one of en, pl with --language", "--language en", "walk walk+s walk+ed"),
    ("segment both/en wide", "pass --encoding utf-16-be", "--encoding utf-16-be", "door+s"),
    ("segment both/en old", "--encoding windows-1252", "--encoding windows-1252", "café+s were déjà"),
    ("export both/en --to solr --out both", "give --out the name of a new file", "--out -", "walked\twalk\n"),
    ("evaluate both/en --gold suffixes", "use --metric suffixes", "--metric suffixes", "precision 100.00"),
    ("evaluate both/en --gold morphs", "use --metric boundaries", "--metric boundaries", "precision 100.00"),
    ("evaluate both/en --gold clusters --metric accuracy", "use --metric clusters", "--metric clusters", "100.00"),
]


@pytest.mark.parametrize(("command", "said", "added", "result"), ADVICE, ids=[row[1] for row in ADVICE])
def test_advice(paramorph, tmp_path, monkeypatch, command, said, added, result):
    monkeypatch.chdir(write(tmp_path, FILES))
    make_dataset(make_dataset(tmp_path / "both"), "pl", ["dobr|y", "dobr|ego"], ())
    assert said in "".join(paramorph(*shlex.split(command))[1:])
    status, output, error = paramorph(*shlex.split(f"{command} {added}"))
    assert (status, result in output) == (0, True), error

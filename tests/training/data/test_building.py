import gzip
import inspect
import os
import subprocess
from pathlib import Path

import pytest

from training.data import folder, lines, texts, wordlists
from training.data.__main__ import main
from training.data.building import build
from training.data.recipes import Recipe, all_recipes
from training.data.sources import Files, Package, Repository

PAGE = Path(__file__).parents[3] / "training/data/README.md"


@pytest.fixture
def origin(tmp_path):
    """A repository `ann/books` in a folder that stands for GitHub, at the first of its two commits."""
    path = tmp_path / "hub/ann/books"
    path.mkdir(parents=True)

    def git(*arguments):
        identity = ["-c", "user.name=Ann", "-c", "user.email=ann@example.org", "-c", "commit.gpgsign=false"]
        return subprocess.run(["git", "-C", path, *identity, *arguments], check=True, capture_output=True, text=True)

    git("init")
    for edition in ("first", "second"):
        (path / "book.txt").write_text(edition)
        git("add", ".")
        git("commit", "-m", edition)
    return Repository("ann/books", git("rev-parse", "--short=12", "HEAD~").stdout.strip())


def test_the_printed_command_gets_a_clone_from_which_the_file_is_made(origin, tmp_path, capsys):
    clones, out = tmp_path / "my clones; $HOME", tmp_path / "out"
    recipes = [Recipe(["corpora/book.txt.gz"], texts.copy, [Files(origin, "book.txt")])]

    def run_printed_command():
        command = capsys.readouterr().out.splitlines()[-1].replace("https://github.com", f"file://{tmp_path}/hub")
        subprocess.run(command, shell=True, check=True, env=os.environ | {"GIT_ALLOW_PROTOCOL": "file"})

    assert not build(recipes, clones, out)
    assert not clones.exists()
    run_printed_command()
    subprocess.run(["git", "-C", clones / "ann/books", "checkout", "--quiet", "origin/HEAD"], check=True)
    assert not build(recipes, clones, out)
    run_printed_command()
    assert build(recipes, clones, out)
    assert gzip.decompress((out / "corpora/book.txt.gz").read_bytes()) == b"first"


def test_an_unpacked_archive_stands_for_a_clone_but_an_empty_folder_does_not(tmp_path):
    recipes = [Recipe(["book.txt"], texts.copy, [Files(source := Repository("ann/books", "0" * 12), "book.txt")])]
    (tmp_path / "ann/books").mkdir(parents=True)
    assert source.remedy(tmp_path).startswith("git clone")
    (tmp_path / "ann/books/book.txt").write_text("first")
    assert build(recipes, tmp_path, tmp_path / "out")
    assert (tmp_path / "out/book.txt").read_text() == "first"


def test_a_source_in_another_layout_is_named_and_the_rest_is_made(tmp_path, capsys):
    recipes = [
        Recipe(["lost.txt"], texts.copy, [Files(Package("pytest", pytest.__version__), "pytest/lost.txt")]),
        Recipe(["old.txt"], texts.copy, [Files(Package("pytest", "0.1"), "pytest/__init__.py")]),
        Recipe(["mine.txt", "made.txt"], lambda: (b"new", b"new"), []),
    ]
    (tmp_path / "mine.txt").write_text("mine")
    assert not build(recipes, tmp_path, tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"mine.txt": "mine", "made.txt": "new"}
    printed = capsys.readouterr().out
    assert "has no file that matches pytest/lost.txt" in printed
    assert "pip install --no-deps pytest==0.1" in printed


def test_files_are_found_by_path_or_by_name(tmp_path):
    for name in ("a/b/1.txt", "a/2.txt", "b/1.txt", "b/2.txt"):
        folder.write(tmp_path / "ann/books" / name, b"")

    def found(pattern):
        paths = Files(Repository("ann/books", ""), pattern).find(tmp_path)
        return [path.relative_to(tmp_path / "ann/books").as_posix() for path in paths]

    assert found("*/*.txt") == ["a/2.txt", "b/1.txt", "b/2.txt"]
    assert found("**/*.txt") == ["b/1.txt", "a/2.txt"]


def test_the_command_makes_a_part_and_compares_it_with_the_measured_file(tmp_path, capsys):
    arguments = [str(tmp_path / "clones"), str(tmp_path), "corpora/brown"]
    assert main(arguments) == 0
    assert "Of them, 1 are the same" in capsys.readouterr().out

    brown = tmp_path / "corpora/brown.txt.gz"
    for changed in (brown.read_bytes()[:100], gzip.compress(b"other")):
        brown.write_bytes(changed)
        assert main(arguments) == 0
        assert capsys.readouterr().out.endswith("explains:\n  corpora/brown.txt.gz\n")


def test_the_command_refuses_an_unknown_part_and_a_folder_that_is_a_file(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main([str(tmp_path), str(tmp_path), "lemmata"])
    assert "no file's path starts with 'lemmata'" in capsys.readouterr().err
    (tmp_path / "file").touch()
    assert main([str(tmp_path), str(tmp_path / "file"), "formats/english-cmudict"]) == 1
    assert "Not a directory" in capsys.readouterr().err


def test_content_that_is_compressed_is_not_compressed_again(tmp_path):
    folder.write(tmp_path / "page.gz", gzip.compress(b"text"))
    assert gzip.decompress((tmp_path / "page.gz").read_bytes()) == b"text"


def test_every_file_has_one_recipe_and_a_checksum():
    assert sorted(name for recipe in all_recipes() for name in recipe.outputs) == list(folder.measured_checksums())


def test_every_converter_takes_its_recipes_inputs():
    for recipe in all_recipes():
        bound = inspect.signature(recipe.convert).bind(*recipe.inputs)
        assert list(bound.args) == recipe.inputs


def test_the_page_lists_every_source_as_it_is_pinned():
    rows = PAGE.read_text(encoding="utf-8").splitlines()
    for source in {source for recipe in all_recipes() for source in recipe.sources}:
        name = source.name.removeprefix("UniversalDependencies/")
        pin = source.commit if isinstance(source, Repository) else source.version
        assert any(f"`{name}`" in row and pin in row for row in rows), source


@pytest.mark.slow
def test_the_files_from_wordfreq_and_the_novel_are_the_measured_ones(data, tmp_path):
    for language in ("en", "fr", "pl"):
        assert wordlists.wordlist(language) == (data / f"wordlists/{language}.tsv").read_bytes()
    for language in ("en", "hu", "ru"):
        gold_words = [word for word, _ in lines.read_rows([data / f"morphs/{language}.gold.tsv"])]
        assert wordlists.lexicon_with(gold_words, language) == (data / f"morphs/{language}.words.tsv").read_bytes()
    novel = tmp_path / "novel.txt"
    novel.write_bytes(gzip.decompress((data / "corpora/pride-and-prejudice.en.txt.gz").read_bytes()))
    assert texts.morfessor_counts([novel]) == (data / "formats/morfessor-counts.en.txt").read_bytes()

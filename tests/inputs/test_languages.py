"""Where a record's language comes from."""

import json

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from paramorph_spark.errors import InputError
from paramorph_spark.inputs import identification
from tests.counted import count, words, write

TEXTS = {"en": "owls fly", "pl": "sowy lecą"}
APART = {language: words(text) for language, text in TEXTS.items()}


@pytest.mark.parametrize(
    "record",
    [
        lambda tag: {"document_lang": tag, "langs": ["xx"]},
        lambda tag: {"lang": [f"{tag}_Latn", "deu_Latn"]},
        lambda tag: {"identification-language": f"{tag}-Latn"},
        lambda tag: {"language": tag, "language_script": "Latn"},
        lambda tag: {"metadata": {"identification": {"label": tag, "prob": 0.9}}},
    ],
)
def test_the_columns_of_published_corpora(read, tmp_path, record):
    rows = [{"content": text, **record(tag)} for tag, text in zip(["eng", "pol"], TEXTS.values(), strict=True)]
    pq.write_table(pa.Table.from_pylist(rows), tmp_path / "a.parquet")
    assert read("\n".join(map(json.dumps, rows))) == count(tmp_path / "a.parquet") == APART


def test_partition_folders(tmp_path, monkeypatch):
    table = pa.table({"text": [*TEXTS.values(), "lost"], "language": [*TEXTS, None], "year": [1, 2, 3]})
    pq.write_to_dataset(table, tmp_path / "a", ["language", "year"])
    write(tmp_path / "b", {f"lang={language}/part.txt": text for language, text in TEXTS.items()})
    write(tmp_path / "c", {f"tongue={tag}/part.json": json.dumps({"text": text}) for tag, text in TEXTS.items()})
    assert count(tmp_path / "a") == count(tmp_path / "b") == count(tmp_path / "c", language_column="tongue") == APART
    monkeypatch.chdir(tmp_path / "b")
    assert count("lang=*/*.txt") == APART


def test_languages_in_file_names(tmp_path):
    write(tmp_path, {f"c4-{language}.00.json": json.dumps({"text": text}) for language, text in TEXTS.items()})
    merged = count(tmp_path)
    assert list(merged) == ["und"] and "--language-from-path" in merged.warnings
    assert count(tmp_path, language_from_path=r"^c4-(\w+)\.") == APART
    assert "finds no language" in count(tmp_path, language_from_path="c5-(..)").warnings
    for pattern in ("c4-", "(c4"):
        with pytest.raises(InputError, match="--language-from-path"):
            count(tmp_path, language_from_path=pattern)


def test_ordinary_file_names_bring_no_warning(tmp_path):
    assert not count(write(tmp_path, {"en/old.txt": "a b", "en/new.txt": "c d"})).warnings


def test_checksums_are_passed_over_unless_they_are_named(tmp_path):
    write(tmp_path, {"fr/checksum.sha256": "abcd  part", "fr/fr_sha256.txt": "abcd  part", "fr/part.txt": "les mots"})
    assert count(tmp_path) == count(tmp_path / "*/*") == {"und": words("les mots")}
    assert "checksum.sha256 and 1 more: passed over" in count(tmp_path).input.readings[0]
    assert "abcd" in count(tmp_path / "fr/checksum.sha256")["und"]


def test_a_code_finds_its_members_and_scripts(read):
    tags = [
        "arb_Arab",
        "ary_Arab",
        "lvs_Latn",
        "zsm_Latn",
        "ind_Latn",
        "nob_Latn",
        "srp_Latn",
        "srp_Cyrl",
        "ekk_Latn",
        "azj_Latn",
        "pol_Latn",
    ]
    content = "\n".join(json.dumps({"text": "AYNI", "lang": tag}) for tag in tags)
    found = read(content, languages="ar,lv,ms,no,sr,et,az,fi")
    assert len(found) == len(tags) - 2 and not {"id", "pl"} & found.keys()
    assert [own for language, own in found.items() if language.startswith("az")] == [{"aynı": 1}]
    assert "nothing in fi" in found.warnings and " pl," in found.warnings
    assert list(read(content, languages="sr-Latn")) == ["sr-Latn"]
    with pytest.raises(InputError, match=r"no words in fi.* pl,"):
        read(content, languages="fi")


def test_identifying_languages(read, monkeypatch):
    texts = {
        "en": "The owls of this forest sleep through the day and hunt when the night has fallen.",
        "pl": "Sowy w tym lesie śpią przez cały dzień i polują dopiero wtedy, gdy zapadnie noc.",
    }
    found = read("\n".join([*texts.values(), "12 34"]), identify_language=True)
    assert (found["en"]["owls"], found["pl"]["sowy"], len(found)) == (1, 1, 2)
    assert found.input.skipped == {"records_of_unsure_language": 1}
    rows = [{"text": texts["en"], "lang": "fr"}, {"text": texts["pl"]}]
    assert set(read("\n".join(map(json.dumps, rows)), identify_language=True)) == {"fr", "pl"}
    monkeypatch.setattr(identification.importlib.util, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install"):
        read("text", identify_language=True)

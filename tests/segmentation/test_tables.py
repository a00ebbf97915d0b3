import pandas as pd
import pytest

from tests.made import make_dataset

ROWS = pd.DataFrame(
    {
        "text": ['"Walked",\ndoors', "dobrego walked", "walked", None],
        "lang": ["eng", "pl", "xx", "en"],
        "id": list("abcd"),
    }
)
SEGMENTED = ['"Walk+ed",\ndoor+s', "dobr+ego walked", "walked", None]


@pytest.fixture
def dataset(tmp_path):
    make_dataset(tmp_path / "dataset", "pl", ["dobr|y", "dobr|ego"], ())
    return make_dataset(tmp_path / "dataset")


@pytest.mark.parametrize("kind", ["parquet", "jsonl", "csv"])
def test_each_row_is_segmented_in_its_language(spark, paramorph, dataset, tmp_path, kind):
    table, out = tmp_path / f"my [1] rows.{kind}", tmp_path / "out"
    if kind == "jsonl":
        ROWS.to_json(table, orient="records", lines=True)
    else:
        getattr(ROWS, f"to_{kind}")(table, index=False)
    arguments = ("segment", dataset, table, "--language-column", "lang", "--out", out)
    status, _, error = paramorph(*arguments)
    assert status == 0 and "1 rows are in no learned language" in error
    written = pd.read_parquet(out).sort_values("id")
    assert (list(written["text"]), list(written["segmented"])) == (list(ROWS["text"]), SEGMENTED)
    assert paramorph(*arguments)[0] == 2


CSV = 'id,text\n1,"Walked, cafés"\n'


@pytest.mark.parametrize(
    "content",
    [
        CSV.replace(",", "\t", 2).encode("utf-16"),
        ("My table\r\n\r\n" + CSV.replace("id,text", "ID;Text;").replace("1,", "1;") + ";;\n").encode("utf-8-sig"),
        CSV.replace("d,t", "d, t").replace("1,", "1, ").encode(),
    ],
)
def test_a_csv_however_saved(spark, paramorph, dataset, tmp_path, content):
    (tmp_path / "rows.csv").write_bytes(content)
    flags = "--language", "en", "--text-column", "text", "--out", tmp_path / "out"
    assert paramorph("segment", dataset, tmp_path / "rows.csv", *flags)[0] == 0
    assert list(pd.read_parquet(tmp_path / "out")["segmented"]) == ["Walk+ed, café+s"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("rows.csv", CSV.encode("latin-1"), "--encoding"),
        ("rows.csv", f"{CSV}2,a,b\n".encode(), "line 3 has more cells than the header."),
        ("rows.jsonl", '{"text": "cafés"}'.encode("latin-1"), "--encoding"),
        ("rows.jsonl", '{"text": "cafés"}'.encode("utf-16"), "UTF-16"),
        ("rows.jsonl", b'{"text": "a"}\n{"te', "no JSON object"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(spark, paramorph, dataset, tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    flags = "--language", "en", "--text-column", "text", "--out", tmp_path / "out"
    status, _, error = paramorph("segment", dataset, tmp_path / name, *flags)
    assert (status, cause in error, error.count("\n")) == (2, True, 1), error


@pytest.mark.parametrize(
    ("table", "column", "cause"),
    [
        ("rows.parquet", "body", "text, lang, id"),
        ("gone.parquet", "text", "not exist"),
        ("rows.txt", "text", "no table"),
    ],
)
def test_a_wrong_table_is_a_sentence(spark, paramorph, dataset, tmp_path, table, column, cause):
    ROWS.to_parquet(tmp_path / "rows.parquet")
    (tmp_path / "rows.txt").write_text("walked")
    status, _, error = paramorph(
        "segment", dataset, tmp_path / table, "--language", "en", "--text-column", column, "--out", tmp_path / "out"
    )
    assert status == 2 and cause in error and not (tmp_path / "out").exists()


@pytest.mark.parametrize("pattern", ["", "/**/*.parquet", "/language=??/[ab].parquet"])
def test_folders_give_the_language_unasked(spark, paramorph, dataset, tmp_path, pattern):
    for name, text in [("language=en/a", "walked"), ("language=pl/b", "dobrego")]:
        (tmp_path / "rows" / name).parent.mkdir(parents=True)
        pd.DataFrame({"text": [text]}).to_parquet(tmp_path / f"rows/{name}.parquet")
    flags = "--text-column", "text", "--out", tmp_path / "out"
    assert paramorph("segment", dataset, f"{tmp_path}/rows{pattern}", *flags)[0] == 0
    assert sorted(pd.read_parquet(tmp_path / "out")["segmented"]) == ["dobr+ego", "walk+ed"]


def test_nested_folders_are_read_and_a_script_column_joins_the_tag(spark, paramorph, dataset, tmp_path):
    make_dataset(dataset, "sr-Latn", ["grad|a", "grad|u"], ())
    row = pd.DataFrame({"text": ["grada"], "language": ["srp"], "language_script": ["Latn"]})
    for name in ("a", "x/b", "x/y/c"):
        (tmp_path / "rows" / name).parent.mkdir(parents=True, exist_ok=True)
        row.to_parquet(tmp_path / f"rows/{name}.parquet")
    flags = "--language-column", "language", "--out", tmp_path / "out"
    assert paramorph("segment", dataset, tmp_path / "rows", *flags)[0] == 0
    assert list(pd.read_parquet(tmp_path / "out")["segmented"]) == ["grad+a"] * 3


@pytest.mark.slow
@pytest.mark.parametrize("name", ["rows.parquet", "rows.jsonl.zst"])
def test_what_not_every_spark_reads_is_read_by_arrow(spark, paramorph, dataset, tmp_path, name):
    rows = pd.DataFrame({"text": ["walked"], "seen": pd.to_datetime(["2020-02-03 04:05:06.789"]).as_unit("ns")})
    if name.endswith("parquet"):
        rows.to_parquet(tmp_path / name)
    else:
        (rows := rows.astype(str)).to_json(tmp_path / name, orient="records", lines=True)
    flags = "--language", "en", "--text-column", "text", "--out", tmp_path / "out"
    status, _, error = paramorph("segment", dataset, tmp_path / name, *flags)
    assert status == 0, error
    assert pd.read_parquet(tmp_path / "out").to_dict("list") == rows.assign(segmented="walk+ed").to_dict("list")

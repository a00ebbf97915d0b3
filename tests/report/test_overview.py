import itertools
import re
from dataclasses import replace

import pytest

from paramorph_spark import load
from paramorph_spark.model.analysis import Analysis
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.report.packing import abridged
from tests.made import make_dataset, write_dataset
from tests.morphs.languages import made_up_analysis

LONG_PARADIGM = ["stem|" + "".join(letters) for letters in itertools.product("abcdefghij", repeat=3)]


@pytest.fixture
def scan(tmp_path):
    """Six languages, which are too many to be open from the start."""
    folder = tmp_path / "scan"
    analysis = Analysis.from_stems(Lexicon(["soma", "somo", "somi", "na"], [9, 5, 2, 1]), ["som", "som", "som", "na"])
    analysis = replace(analysis, lexemes=["soma"] * 3 + ["na"], confidences=[1, 0.5, 0.2, 1])
    write_dataset(folder, "swh-Latn", analysis, cautions=["little-text", "foreign-words"], input={"tokens": 1700})
    make_dataset(folder, "en")
    make_dataset(folder, "mi", ["soma|", "whare|"], (), cautions=["<u>odd"])
    make_dataset(folder, "th", [*LONG_PARADIGM, "soma|"], ())
    make_dataset(folder, "żart", ["soma|", "</script><u>|", "</script><u>|-->"], ())
    make_dataset(folder, "zu", ["soma|", "funda|"], ())
    return folder


def test_the_overview_has_a_line_for_each_language_and_nothing_else(paramorph, scan):
    lines = [re.split(" {2,}", line) for line in paramorph("show", scan, "--overview")[1].splitlines()]
    assert [line[0] for line in lines] == ["en", "mi", "swh-Latn", "th", "zu", "żart"]
    figures = ["1,700 tokens", "4 words", "2 lexemes", "75% inflected", "confidence 0.35"]
    assert lines[2] == ["swh-Latn", "Swahili", *figures, "little-text foreign-words"]
    assert lines[5] == ["żart", "0 tokens", "3 words", "2 lexemes", "67% inflected"]
    assert paramorph("show", scan, "--overview", "--word", "soma")[0] == 2


def test_counts_have_an_overview_and_no_report(paramorph, tmp_path):
    (tmp_path / "text.txt").write_text("one two two")
    paramorph("count", f"pl={tmp_path / 'text.txt'}", "--out", tmp_path / "counts")
    assert paramorph("show", tmp_path / "counts", "--overview")[1] == "pl  Polish  3 tokens  2 words\n"
    status, page, said = paramorph("report", tmp_path / "counts", "--out", "-")
    assert (status, page) == (2, "") and "it holds counts" in said


def test_a_long_paradigm_is_cut_short(paramorph, scan):
    for command in (["show"], ["show", "--word", "stemaah"], ["report", "--out", "-"]):
        text = paramorph(command[0], scan, "--language", "th", *command[1:])[1]
        assert "-acd" in text and "-ace" not in text and "… and 976 more" in text


def test_writing_a_report_shows_progress(paramorph, scan):
    assert "report: en, 1 of 6 languages" in paramorph("report", scan, "--out", "-")[2]


def test_an_abridged_text_is_its_model_less_both_ends_and_with_an_addition():
    texts, models = ["love", "sem", "went", "", None, "walker"], ["loving", "alisema", "go", "a", "a", "walk"]
    expected = [(0, 3, "e"), (3, 1, ""), (0, 2, "went"), (0, 1, ""), None, (0, 0, "er")]
    assert list(abridged(texts, models)) == expected


@pytest.fixture
def opened(page, paramorph, scan, tmp_path):
    """The page notes each part that it unpacks."""
    assert paramorph("report", scan, "--out", tmp_path / "report.html")[0] == 0
    page.add_init_script("window.unpackings = 0; const plain = atob; atob = (text) => (unpackings++, plain(text));")
    page.goto((tmp_path / "report.html").as_uri())
    return page


def listed(page):
    return page.locator("#overview tbody tr:visible").evaluate_all("rows => rows.map(row => row.dataset.language)")


@pytest.mark.slow
def test_the_overview_sorts_and_filters(opened):
    opened.click("th.words")
    assert listed(opened)[:4] == ["th", "en", "swh-Latn", "żart"]
    opened.click("th.words")
    assert listed(opened)[-2:] == ["en", "th"]
    for typed, found in {"swahili": ["swh-Latn"], "maori": ["mi"], "foreign": ["swh-Latn"], "qq": []}.items():
        opened.fill("#filter", typed)
        assert listed(opened) == found
    opened.fill("#filter", "")
    opened.select_option("#cautions", "none")
    opened.click("th.language")
    assert listed(opened) == ["en", "th", "żart", "zu"] and opened.inner_text("#shown") == "4 of 6 languages"
    opened.select_option("#cautions", "any")
    opened.set_viewport_size({"width": 360, "height": 700})
    assert opened.evaluate("[document.documentElement, document.querySelector('.scrolling')].every(fits => "
                           "fits.scrollWidth <= fits.clientWidth)")  # fmt: skip
    assert listed(opened) == ["mi", "swh-Latn"] and opened.locator("u").count() == 0


@pytest.mark.slow
def test_a_language_is_unpacked_only_when_it_is_opened_or_searched(opened):
    from playwright.sync_api import expect

    assert (opened.evaluate("unpackings"), opened.locator("section").count()) == (0, 0)
    opened.click("a:text-is('żart')")
    expect(opened.locator("section .examples button")).to_have_text(["</script><u>"])
    opened.click(".close")
    expect(opened.locator("section")).to_be_hidden()
    opened.click("a:text-is('żart')")
    expect(opened.locator("section")).to_be_visible()
    assert (opened.evaluate("unpackings"), opened.locator("u").count()) == (1, 0)

    opened.fill("#search", "soma")
    expect(opened.locator("article h2 small")).to_have_text([re.compile(f"^{n},") for n in ("żart", "mi", "swh-Latn")])
    expect(opened.locator(".also button")).to_have_text(["th", "zu"])
    assert opened.evaluate("unpackings") == 1 + 6 + 3
    opened.click(".also button:text-is('zu')")
    expect(opened.locator("article h2 small").first).to_have_text("zu, count 2")


@pytest.mark.slow
def test_an_address_opens_its_language(opened):
    from playwright.sync_api import expect

    opened.goto(f"{opened.url}#swh-Latn")
    opened.reload()
    expect(opened.locator("section h2")).to_contain_text("Swahili")
    expect(opened.locator("section .caution")).to_have_text(["little-text", "foreign-words"])


@pytest.mark.slow
def test_every_entry_says_what_the_tables_do(page, paramorph, tmp_path):
    """The index is abridged in many ways, and none may change a word."""
    prefixed = [f"{start}{word}" for word in made_up_analysis().lexicon.words[:400] for start in ("", "𐐨u")]
    (tmp_path / "words.txt").write_text(" ".join([*made_up_analysis().lexicon.words, *prefixed]))
    assert paramorph("learn", tmp_path / "words.txt", "--out", tmp_path / "out")[0] == 0
    paramorph("report", tmp_path / "out", "--out", tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    shown = page.evaluate("""async () => {
        const index = await readIndex("und", await unpacked("und", "forms"));
        const parts = [".morphs bdi", ".morphs small", ".lexeme", "dd.root", ".base", ".stem mark", ".why"];
        const texts = (entry) => parts.map((part) => [...entry.querySelectorAll(part)].map((node) => node.textContent));
        return Object.fromEntries(index.seen.map((word) => [word, texts(describeSeen(index, word))]));
    }""")
    model = load(tmp_path / "out")
    roots = dict(zip(model.lexemes.lexeme, model.lexemes.root, strict=True))
    links = {row.word: [f"tied to {row.linked_to}: {row.evidence}"] for row in model.table("links").itertuples()}
    assert len(shown) == len(model.words) and len(links) > 100
    for row in model.words.itertuples():
        single = [[text] for text in (row.lexeme, roots[row.lexeme], row.base, row.suffix)]
        assert shown[row.word] == [list(row.morphs), list(row.morph_kinds), *single, links.get(row.word, [])]

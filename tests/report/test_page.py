from dataclasses import replace

import pytest

from paramorph_spark.model.analysis import Lookalike
from tests.made import SPLIT_ENGLISH, make_dataset, write_dataset
from tests.morphs.languages import VERB, made_up_analysis, missed_form
from tests.tables.language import analysis as tables_analysis

MARKUP = ["<script>", "</script><b>x", "=1+1", '"><i>']


@pytest.fixture
def report(paramorph, tmp_path):
    dataset = tmp_path / "dataset"
    make_dataset(dataset, split=SPLIT_ENGLISH + [f"{word}|{suffix}" for word in MARKUP for suffix in ("", "<u>")])
    make_dataset(dataset, "ar", [f"{stem}|{suffix}" for stem in ("كتاب", "معلم") for suffix in ("", "ها", "ان")], ())
    make_dataset(dataset, "tr", ["ılık|", "𐐨𐐩𐐪|lar"], ())
    make_dataset(dataset, "nan", ["one|"], ())
    assert paramorph("report", dataset, "--out", tmp_path / "report.html")[0] == 0
    return tmp_path / "report.html"


def test_the_page_has_every_language_and_no_markup_from_words(report):
    text = report.read_text(encoding="utf-8")
    assert text.count("<section") == 4 and "No word was split" in text and "hoping" in text
    assert "&lt;script&gt;" in text and "<u>" not in text


def test_a_vowel_sign_is_not_drawn_on_the_hyphen(paramorph, tmp_path):
    make_dataset(tmp_path, "hi", ["कमर|ा", "कमर|े"], ())
    assert "-◌ा" in paramorph("report", tmp_path, "--out", "-")[1]


def test_classes_lead_and_the_papers_paradigms_follow(paramorph, tmp_path):
    text = paramorph("report", write_dataset(tmp_path, "xx", tables_analysis()), "--out", "-")[1]
    assert text.count('<div class="class">') == 2 and '<bdi class="suffix">ge…yt</bdi>' in text
    assert text.index(">Word classes<") < text.index("Paradigms, as in the papers")


def look_up(page, typed, selector, text):
    from playwright.sync_api import expect

    if typed:
        page.fill("#search", typed)
    expect(page.locator(f"article {selector}")).to_have_text(text)


@pytest.mark.slow
def test_search_in_a_browser(page, report):
    page.goto(report.as_uri())
    look_up(page, " WALKED", ".forms button", ["walk", "walks", "walked", "walking"])
    page.click("article button:text-is('walking')")
    look_up(page, None, ".morphs bdi", ["walk", "ing"])
    look_up(page, "ILIK", ".base", "ılık")
    look_up(page, "𐐨𐐩𐐪lar", "mark", "lar")
    look_up(page, "wal", "button", ["walk", "walks", "walked", "walking"])
    for word in MARKUP:
        look_up(page, word, ".forms button", [word, f"{word}<u>"])
    look_up(page, "<u>new", "p", "No lexicon has <u>new.")
    assert page.locator("u").count() == 0
    look_up(page, "كتابها", "mark", "ها")
    assert page.locator("article .forms").evaluate("node => getComputedStyle(node).direction") == "rtl"
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.slow
def test_a_table_in_a_browser_marks_its_predicted_forms(page, paramorph, tmp_path):
    paramorph(
        "report", write_dataset(tmp_path / "dataset", "xx", made_up_analysis()), "--out", tmp_path / "report.html"
    )
    page.goto((tmp_path / "report.html").as_uri())
    grid = page.locator(".grid").first
    assert sorted(grid.locator("tbody th .suffix").all_inner_texts()) == sorted(f"-{ending}" for ending in VERB)
    grid.locator("tbody button").first.click()
    look_up(page, None, "h2 bdi", grid.locator("tbody button").first.inner_text())
    missed = missed_form()
    look_up(page, f"{missed.root}a", ".morphs small", ["root", "suffix"])
    assert page.locator("article .cells > div").count() == 7
    page.click(f"article .predicted:text-is('*{missed.word}')")
    look_up(page, None, "h2 bdi", f"*{missed.word}")
    look_up(page, None, ".asked .suffix", f"-{missed.ending}")


@pytest.mark.slow
def test_the_search_box_spells_as_the_dataset_does(page, paramorph, tmp_path):
    typed = {"ru": "Ёж", "ar": "كِتَـاب", "el": "ΔΡΟΜΟΣ", "ga": "tAthair", "uz": "O'zbek", "en": "ﬁne", "de": "Straße"}
    stored = {"ru": "еж", "ar": "كتاب", "el": "δρόμοσ", "ga": "t-athair", "uz": "oʻzbek", "en": "fine", "de": "strasse"}
    typed |= {"bg": "Coва", "ce": "г1ала", "fr": "cоpy", "grc": "δῶρόν", "haw": "'Āina", "yo": "o\u0329jo\u0329"}
    stored |= {"bg": "сова", "ce": "гӏала", "fr": "copy", "grc": "δῶρον", "haw": "ʻāina", "yo": "ọjọ"}
    for language, word in stored.items():
        make_dataset(
            tmp_path / "out",
            language,
            [f"{word}|"],
            settings={"spelling": "fold", "word_definition": 2},
            input={"case_folded": True},
        )
    paramorph("report", tmp_path / "out", "--out", tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    for language, word in stored.items():
        look_up(page, typed[language], "h2 bdi", word)


@pytest.mark.slow
def test_a_large_lexicon_does_not_make_a_large_page(page, paramorph, tmp_path):
    split = [f"stem{number}|{suffix}" for number in range(25_000) for suffix in ("", "s", "ed", "ing")]
    paramorph("report", make_dataset(tmp_path / "dataset", split=split), "--out", tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    look_up(page, "stem24999ing", ".morphs bdi", ["stem24999", "ing"])
    assert page.locator("*").count() < 1000


@pytest.mark.slow
def test_a_lookalike_that_was_kept_apart_leads_to_its_own_entry(page, paramorph, tmp_path):
    analysis = made_up_analysis()
    word, other = list(dict.fromkeys(analysis.lexemes))[:2]
    dataset = write_dataset(tmp_path, "xx", replace(analysis, lookalikes=[Lookalike(word, other, 0.8, 0.1, -0.05)]))
    assert paramorph("report", dataset, "--out", tmp_path / "report.html")[0] == 0
    page.goto((tmp_path / "report.html").as_uri())
    look_up(page, word, "dd.apart", f"{other} similarity -0.05")
    page.click("article .apart button")
    look_up(page, None, "h2 bdi", other)

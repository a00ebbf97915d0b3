"""Every relative link in the README, the guide for contributors and the manual leads somewhere."""

import re
from collections import Counter
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted([*ROOT.glob("C*.md"), *ROOT.glob("training/**/*.md"), *ROOT.glob("docs/*.md")])]


def parse(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    inline = (child for token in parse(page) for child in token.children or ())
    return [target for token in inline if (target := token.attrGet("href") or token.attrGet("src"))]


def anchors(page):
    """GitHub's names for the headings. A heading that repeats gets a number."""
    names, seen = set(), Counter()
    for opening, content in pairwise(parse(page)):
        if opening.type == "heading_open":
            text = "".join(child.content for child in content.children)
            name = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
            names.add(f"{name}-{seen[name]}" if seen[name] else name)
            seen[name] += 1
    return names


def resolves(page, link):
    url = urlsplit(link)
    if url.scheme or url.netloc:
        return True
    target = page.parent / unquote(url.path) if url.path else page
    if not target.exists():
        return False
    return not url.fragment or target.suffix != ".md" or unquote(url.fragment) in anchors(target)


def broken_links(page):
    return [link for link in links(page) if not resolves(page, link)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_resolves(page):
    assert broken_links(page) == []


def test_broken_links_are_found(tmp_path):
    (tmp_path / "other.md").write_text("# The `--top-n` flag, again\n## Twice\n## Twice\n```\n# Code\n```\n")
    (tmp_path / "page.md").write_text(
        "# Here\n[a](#here) [b](other.md#the---top-n-flag-again) [c](other.md#twice-1) [d](https://example.org)\n"
        "`[e](code.md)` [f](#there) ![g](lost.png) [h](other.md#code)\n\n| x |\n|---|\n| [i](lost.md) |\n"
    )
    assert broken_links(tmp_path / "page.md") == ["#there", "lost.png", "other.md#code", "lost.md"]

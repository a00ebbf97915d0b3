"""How long a report of 200 languages takes to open in a real browser, beside the last release's.

    python -m benchmarks.report [FOLDER]

The languages are those of `web/`, learned with the default lexicon and repeated. FOLDER keeps the dataset and both
reports, which take about ten minutes to make, so that a second run only opens them. Memory is the proportional set
size of all the browser's processes together.
"""

import itertools
import json
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.measuring import LAST_RELEASE, PARAMORPH, data_folder, measure, released, report

LANGUAGES = 200
RUNS = 3
SETTLING_SECONDS = 2
"""A new browser is busy for a while, whatever it shows."""
OFFLINE = "--disable-gpu --disable-quic --disable-background-networking --disable-component-update --disable-sync"
PAINTED = "new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))"


class Visit(NamedTuple):
    seconds: float
    megabytes: float


def repeat_languages(learned: Path, out: Path) -> None:
    """`pl` comes again as `pl-x-1`, `pl-x-2` and so on."""
    folders = sorted(file.parent for file in learned.glob("*/manifest.json"))
    for number, folder in enumerate(itertools.islice(itertools.cycle(folders), LANGUAGES)):
        name = f"{folder.name}-x-{number // len(folders)}" if number >= len(folders) else folder.name
        file = shutil.copytree(folder, out / name, dirs_exist_ok=True) / "manifest.json"
        file.write_text(json.dumps(json.loads(file.read_bytes()) | {"language": name}))


def write_reports(folder: Path) -> None:
    learned, repeated = folder / "learned", folder / "repeated"
    if not repeated.exists():
        measure(*PARAMORPH, "learn", data_folder() / "web", "--engine", "local", "--out", learned)
        repeat_languages(learned, repeated)
    if not (folder / "new.html").exists():
        measure(*PARAMORPH, "report", repeated, "--out", folder / "new.html")
    if not (folder / "old.html").exists():
        with released(LAST_RELEASE) as code:
            measure(*PARAMORPH, "report", repeated, "--out", folder / "old.html", folder=code)


def visit(chromium: str, act: Callable[[Page], object]) -> Visit:
    """In a new browser, until what `act` did has been painted. Memory is taken once the page has loaded."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE.split())
        page = browser.new_page(offline=True)
        page.set_default_timeout(0)
        time.sleep(SETTLING_SECONDS)
        start = time.perf_counter()
        act(page)
        page.evaluate(PAINTED)
        seconds = time.perf_counter() - start
        page.wait_for_load_state()
        processes = [each for each in psutil.Process().children(recursive=True) if "chrom" in each.name()]
        megabytes = sum(each.memory_full_info().pss for each in processes) / 1e6
        browser.close()
    return Visit(seconds, megabytes)


def main(folder: Path, chromium: str) -> None:
    write_reports(folder)
    old_file, new_file = (folder / f"{name}.html" for name in ("old", "new"))

    def overview(page: Page) -> None:
        page.goto(new_file.as_uri(), wait_until="commit")
        page.wait_for_function("typeof sortBy === 'function'")

    def search(page: Page) -> None:
        page.goto(new_file.as_uri())
        page.fill("#search", "internet")
        page.wait_for_selector("article")

    acts = {
        "an empty page": lambda page: None,
        "the last release's report, loaded": lambda page: page.goto(old_file.as_uri()),
        "the overview, shown and sortable": overview,
        "the whole file, loaded": lambda page: page.goto(new_file.as_uri()),
        "loaded, and every language searched": search,
    }
    visits = []
    for what, act in acts.items():
        runs = [visit(chromium, act) for _ in range(RUNS)]
        visits.append(Visit(*map(statistics.median, zip(*runs, strict=True))))
        report(f"{what}: seconds", visits[-1].seconds)
        report(f"{what}: MB of memory", visits[-1].megabytes, at_most=500 if act is overview else None)
    _, old, shown, loaded, _ = visits
    report("the overview's time over the last release's", shown.seconds / old.seconds, at_most=0.1)
    report("the whole file's time over the last release's", loaded.seconds / old.seconds)
    report("the last release's report: MB on disk", old_file.stat().st_size / 1e6)
    report("the report: MB on disk", new_file.stat().st_size / 1e6)


if __name__ == "__main__":
    if not (found := shutil.which("chromium") or shutil.which("google-chrome")):
        sys.exit("This benchmark needs chromium on PATH.")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1] if sys.argv[1:] else scratch).resolve(), found)

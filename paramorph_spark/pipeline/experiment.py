"""Methods against lexicon sizes, as in the papers. The corpus is counted once, and all sizes are ranked in one pass."""

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from paramorph_spark.corpus.lexicon import LEXICON_ORDER, as_lexicon
from paramorph_spark.corpus.local import LocalWords
from paramorph_spark.errors import InputError
from paramorph_spark.evaluation.figures import TITLES, draw_figures
from paramorph_spark.evaluation.metrics import pair_scores
from paramorph_spark.evaluation.scoring import Evaluation, read_gold
from paramorph_spark.pipeline.destinations import Learned
from paramorph_spark.pipeline.engines import Placement
from paramorph_spark.pipeline.methods import method_named
from paramorph_spark.pipeline.refinement import refine
from paramorph_spark.pipeline.run import Input, Run
from paramorph_spark.runtime.storage import Location
from paramorph_spark.settings import Settings

RESULTS = "results.csv"


def run_experiment(
    inputs: Sequence[str],
    gold: str,
    out: str,
    settings: Settings,
    *,
    sizes: Sequence[int],
    methods: Sequence[str],
    by: str = "stem",
    master: str | None = None,
    overwrite: bool = False,
    engine: str = "auto",
) -> str:
    """Write the stem-relation scores and their figures to `out`, and return the CSV."""
    ranking_methods = [method for method in methods if method_named(method).needs_ranking]
    unaided: dict[str, Any] = {"lexemes": False, "context": False, "corrections": (), "headwords": ()}
    settings = replace(settings, max_words=max(sizes), method=[*ranking_methods, *methods][0], **unaided)
    with Run(Input(paths=inputs), settings, Placement(engine, master)) as run:
        read_gold(gold, "relations", str)
        folder = _take_folder(out, overwrite)
        counts = run.count()
        language, *others = run.report.languages
        if others:
            names = ", ".join(run.report.languages)
            raise InputError(f"An experiment takes one language; choose from {names} with --languages.")
        chosen = run.choose_lexicons(counts, [language]).lexicons
        whole = chosen.fetch([language]).tables[language].sort_by(LEXICON_ORDER)
        if not len(whole):
            raise InputError("No words are left in the lexicon; lower --skip-top or --min-count.")
        manifest = run.manifest_of(language)
        labels = read_gold(gold, "relations", manifest.lookup().spell)
        Evaluation("relations", labels, dict.fromkeys(whole["word"].to_pylist(), ())).checked(gold, "the lexicon")
        lexicons = LocalWords({str(size): whole[:size] for size in sorted(min(n, len(whole)) for n in sizes)})
        rankings = run.rank(lexicons, lexicons.sizes(), language)
    rows = []
    with run.stage("refining"):
        for method in dict.fromkeys(methods):
            variant = replace(manifest, settings=manifest.settings | {"method": method})
            for size, lexicon in lexicons.tables.items():
                learned = refine(as_lexicon(lexicon), variant, rankings.get(size))
                rows.append({"method": method, "words": len(lexicon), **_scores(learned, labels, by)})
    return _write(rows, folder)


def _take_folder(out: str, overwrite: bool) -> Location:
    folder = Location.of(out)
    if not overwrite and any((folder / name).exists() for name in (RESULTS, *(f"{name}.png" for name in TITLES))):
        raise InputError(f"{folder} holds an experiment already; pass --overwrite to replace it.")
    try:
        folder.make_folder()
    except OSError:
        raise InputError(f"Cannot write to {folder}; give --out a folder that you may write to.") from None
    return folder


def _scores(learned: Learned, labels: Mapping[str, Any], by: str) -> dict[str, float]:
    words = learned.tables["words"]
    found = {word: (label,) for word, label in zip(words["word"].to_pylist(), words[by].to_pylist(), strict=True)}
    scores = {name: round(score, 2) for name, score in pair_scores(labels, found).items()}
    return {"suffixes": len(learned.tables["suffixes"]), **scores}


def _write(rows: list[dict[str, Any]], folder: Location) -> str:
    writer = csv.DictWriter(text := io.StringIO(), list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    for name, content in [*draw_figures(rows), (RESULTS, text.getvalue().encode())]:
        (folder / name).write_bytes(content)
    return text.getvalue()

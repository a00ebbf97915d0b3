"""Methods against lexicon sizes, as in the papers. The corpus is counted once, and all sizes are ranked in one pass."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace

import pyarrow as pa

from paramorph_spark.corpus.lexicon import choose_lexicons
from paramorph_spark.dataset.manifest import Manifest
from paramorph_spark.errors import InputError
from paramorph_spark.evaluation.figures import TITLES, draw_figures
from paramorph_spark.evaluation.metrics import pair_scores
from paramorph_spark.evaluation.scoring import Evaluation, read_gold
from paramorph_spark.model.lexicon import Lexicon
from paramorph_spark.pipeline.methods import RANKING_METHODS, analyse_lexicon, lexicon_of
from paramorph_spark.pipeline.run import Run
from paramorph_spark.ranking.top_n import rank_subhypotheses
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
) -> str:
    """Write the stem-relation scores and their figures to `out`, and return the CSV."""
    variants = {method: replace(settings, method=method, lexemes=False) for method in methods}
    run, folder = Run(inputs, replace(settings, max_words=max(sizes)), master), Location.of(out)
    read_gold(gold, "relations", str)
    if not overwrite and any((folder / name).exists() for name in (RESULTS, *(f"{name}.png" for name in TITLES))):
        raise InputError(f"{folder} holds an experiment already; pass --overwrite to replace it.")
    try:
        folder.make_folder()
    except OSError:
        raise InputError(f"Cannot write to {folder}; give --out a folder that you may write to.") from None
    with run:
        counts = run.count()
        (language, report), *others = counts.reports.items()
        if others:
            names = ", ".join(counts.reports)
            raise InputError(f"An experiment takes one language; choose from {names} with --languages.")
        chosen = choose_lexicons(counts.frame, replace(settings, max_words=max(sizes)), long_tail=counts.bulk)
        whole = lexicon_of(chosen.toArrow())
        if not whole.words:
            raise InputError("No words are left in the lexicon; lower --skip-top or --min-count.")
        manifest = {"language": language, "settings": vars(settings), "input": report}
        labels = read_gold(gold, "relations", Manifest.from_json(manifest).lookup().spell)
        Evaluation("relations", labels, dict.fromkeys(whole.words, ())).checked(gold, "the lexicon")
        lexicons = {
            size: Lexicon(whole.words[:size], whole.counts[:size]) for size in sorted(min(n, len(whole)) for n in sizes)
        }
        rankings = {}
        if set(methods) & set(RANKING_METHODS):
            words = pa.Table.from_pylist([{"language": str(n), "word": w} for n in lexicons for w in whole.words[:n]])
            with run.progress.stage("ranking") as report_round:
                rankings = rank_subhypotheses(chosen.sparkSession.createDataFrame(words), settings, report_round)
    rows = []
    with run.progress.stage("refining"):
        for method, variant in variants.items():
            for size, lexicon in lexicons.items():
                analysis = analyse_lexicon(lexicon, variant, rankings.get(str(size)))
                found = analysis.stems if by == "stem" else analysis.bases
                scores = pair_scores(labels, {word: (label,) for word, label in zip(lexicon.words, found, strict=True)})
                row = {"method": method, "words": size, "suffixes": len(set(analysis.suffixes))}
                rows.append(row | {name: round(score, 2) for name, score in scores.items()})
    writer = csv.DictWriter(text := io.StringIO(), list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    for name, content in [*draw_figures(rows), (RESULTS, text.getvalue().encode())]:
        (folder / name).write_bytes(content)
    return text.getvalue()

"""The papers' figures: suffixes found, precision, recall and F against the size of the lexicon."""

import io
import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from matplotlib.figure import Figure

TITLES = {"suffixes": "Suffixes found", "precision": "Precision (%)", "recall": "Recall (%)", "f1": "F (%)"}


def draw_figures(rows: Sequence[dict[str, Any]]) -> Iterator[tuple[str, bytes]]:
    """The name and content of each picture."""
    sizes = sorted({row["words"] for row in rows})
    for column, title in TITLES.items():
        figure = Figure(figsize=(6, 4), layout="constrained")
        axes = figure.subplots()
        for method, marker in zip(dict.fromkeys(row["method"] for row in rows), itertools.cycle("os^D")):
            own = [row for row in rows if row["method"] == method]
            axes.plot([row["words"] for row in own], [row[column] for row in own], marker=marker, label=method)
        axes.set(
            xscale="log", xlabel="Words in the lexicon", ylabel=title, ylim=(0, None if column == "suffixes" else 102)
        )
        axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
        axes.minorticks_off()
        axes.grid(alpha=0.3)
        axes.legend()
        figure.savefig(picture := io.BytesIO(), format="png", dpi=130)
        yield f"{column}.png", picture.getvalue()

"""Settings of the learning methods."""

from dataclasses import dataclass

from paramorph_spark.settings.fields import Checked, setting

PAPERS_METHODS = ("paramorph", "directed", "hillclimb", "linguistica")
METHODS = (*PAPERS_METHODS, "none")


@dataclass(frozen=True, kw_only=True)
class MethodSettings(Checked):
    """Method"""

    method: str = setting(
        "paramorph",
        "paramorph is the directed search, then the hill climb. none leaves each word its own stem, and ranks nothing.",
        choices=METHODS,
    )
    top_n: int = setting(100, "How many sub-hypotheses are combined.", minimum=1, maximum=10_000)
    min_stem_length: int = setting(3, "The shortest stem of a split word; the papers use 1.", minimum=1)
    search: str = setting(
        "auto",
        "exact proves the top N; beam is the paper's beam; auto proves within a budget.",
        choices=("auto", "exact", "beam"),
    )
    prior: str = setting("inverse-square", "The prior on counts and lengths.", choices=("inverse-square", "rissanen"))
    moves: str = setting(
        "all-nodes",
        "Whether hillclimb also tries a suffix on all nodes at once, or only node by node.",
        choices=("all-nodes", "one-node"),
    )

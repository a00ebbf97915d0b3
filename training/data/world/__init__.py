"""Gold lemmas and morphs in many families, whose licences allow commercial use, for fitting the shipped scorers."""

from training.data.world.gold_set import GoldSet
from training.data.world.sets import MORPH_SETS, SETS

__all__ = ["MORPH_SETS", "SETS", "GoldSet"]

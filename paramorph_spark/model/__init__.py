"""A lexicon, a hypothesis about it, and the probability of that hypothesis. No Spark."""

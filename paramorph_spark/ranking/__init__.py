"""Ranking sub-hypotheses on Spark, for all languages at once. docs/ranking.md has the bounds and their proofs."""

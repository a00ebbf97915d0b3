"""Ranking on Spark: the candidate table and the scores as joins and aggregations."""

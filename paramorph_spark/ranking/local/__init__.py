"""Ranking in this process, with compiled kernels. Nothing here needs Java or imports pyspark."""

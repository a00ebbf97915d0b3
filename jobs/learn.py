"""`paramorph learn` under spark-submit."""

from paramorph_spark.cli.jobs import run_job

run_job("learn")

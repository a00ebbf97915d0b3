"""`paramorph learn` under spark-submit."""

import sys

from paramorph_spark.cli import main

main(["learn", *sys.argv[1:]])

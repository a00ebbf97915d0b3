"""`paramorph segment` under spark-submit."""

import sys

from paramorph_spark.cli import main

main(["segment", *sys.argv[1:]])

"""`paramorph count` under spark-submit."""

import sys

from paramorph_spark.cli import main

main(["count", *sys.argv[1:]])

from paramorph_spark.cli import main

main()

"""What everything else stands on: Spark, Java, storage, caches, interrupts and the log."""

"""Starting Spark, or joining the session that is there."""

"""From records to word counts, and from counts to lexicons: in this process, or on Spark by the same code."""

"""From files to word counts, and from counts to lexicons. Only `counting` and `lexicon` use Spark."""

"""Gold files, metrics and experiments. Learners never import this."""

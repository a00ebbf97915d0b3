"""Words that belong to another language: which languages they come from, and which words they are."""

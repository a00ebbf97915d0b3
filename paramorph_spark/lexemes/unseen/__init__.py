"""The lexemes of words that the lexicon lacks, from the roots and patterns of those that it has."""

FEWEST_FOR_ANALOGY = 300
"""A smaller lexicon has too few relatives to judge by, so a known stem or root is enough to join a lexeme."""

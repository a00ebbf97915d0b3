"""The lexemes of words that the lexicon lacks, by analogy with the lexemes that were learned."""

FEWEST_FOR_ANALOGY = 300
"""A smaller lexicon has too few examples of an ending to judge it by, so a known stem, rule or root is enough."""

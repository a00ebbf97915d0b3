"""Learn stems, suffixes, paradigms and lexemes from raw text."""

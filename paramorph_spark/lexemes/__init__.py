"""All forms of a word together: lexemes, suffix chains, prefixes and spelling rules."""

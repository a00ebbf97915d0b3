"""Which headword each host is a form of. The lexemes that corrections name count as headwords here."""

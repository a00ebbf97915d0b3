"""What the company that words keep adds to the lexemes."""

"""The company that words keep: a second pass counts their neighbours, and vectors are made of the counts."""

"""Inflection tables: word classes, inflection classes, cells, and the forms that the text lacks."""

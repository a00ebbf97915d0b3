"""Goldsmith (2006), a module for each step. Section numbers are the paper's."""

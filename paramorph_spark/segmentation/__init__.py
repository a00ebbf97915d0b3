"""Applying a learned language to new words and text."""

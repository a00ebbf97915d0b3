"""A dataset as people read it."""

"""Builds the folder of outside data from clones of its public sources. See `docs/data.md`."""

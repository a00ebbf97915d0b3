"""Builds the folder of outside data from clones of its public sources. See `training/data/README.md`."""

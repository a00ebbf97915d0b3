"""Fitting the scorers that ship with the package, on public gold data. None of this is in the wheel."""

"""From the arguments that name input to its records: sources, formats and columns."""

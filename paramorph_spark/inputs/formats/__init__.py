"""A module for each format. Its `recognizes` looks at a file's first lines, and its `read` gives the records."""

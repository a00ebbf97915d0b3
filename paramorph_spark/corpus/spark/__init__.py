"""The counts and lexicons of input that is too large for the driver."""

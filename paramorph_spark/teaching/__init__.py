"""What a user may tell us of a language: corrections, which bind and teach, and the headwords of a dictionary."""

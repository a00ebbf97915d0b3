"""What a word is: writing systems, language tags and decoding."""

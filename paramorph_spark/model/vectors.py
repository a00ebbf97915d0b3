"""What a word's vector holds: two parts, each of length 1."""

TOPIC_DIMENSIONS = 96
"""The first part comes from the words that are near it. It says what the word is about."""
FRAME_DIMENSIONS = 32
"""The second part comes from the words just before and after it. It says what place the word has in a sentence."""

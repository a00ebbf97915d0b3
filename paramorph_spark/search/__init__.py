"""The sequential searches: combination and hill climb. No Spark."""

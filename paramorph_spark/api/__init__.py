"""What the top of the package offers to Python programs."""

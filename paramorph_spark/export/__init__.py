"""A dataset in the formats of other tools, and handing a result to the user."""

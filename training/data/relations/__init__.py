"""Gold for the papers' stem relations: each word with its immediate bases, merged by rule from lexicons."""

"""Every boundary in a word; inflection classes and tables."""

"""From runs to tables, tests and words, for the article and for a comparison alike."""

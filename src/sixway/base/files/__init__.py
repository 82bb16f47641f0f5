"""The files that Sixway itself writes: whole or not at all, in one dialect of CSV."""

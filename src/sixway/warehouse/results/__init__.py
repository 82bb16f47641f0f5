"""The result of `solve`: writing it, showing it to people, reopening it and verifying it."""

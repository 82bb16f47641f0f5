"""The pictures of the reproduction report."""

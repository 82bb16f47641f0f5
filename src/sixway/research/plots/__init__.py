"""One function a picture, each returning a matplotlib Figure."""

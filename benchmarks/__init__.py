"""Speed, memory and quality, as ratios to peers in the same run: `make bench`."""

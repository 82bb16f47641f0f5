"""The certified solver where lanes or weight limits restrict the plans. See docs/lanes.md."""

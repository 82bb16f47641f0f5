"""What stands where in a rack, the rules of lanes, and the policies that choose among lanes."""

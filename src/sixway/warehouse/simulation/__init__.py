"""A discrete-event simulation of the warehouse in operation. See docs/simulation.md.

`booking` gives each order its slot, by a policy, and `sixway.fleet` then times those moves.
"""

"""Advice for a real rack: a batch solved with a proof, the daily work, and the simulation."""

"""The times of shuttles and lifts as they carry out moves. It has no rule about slots."""

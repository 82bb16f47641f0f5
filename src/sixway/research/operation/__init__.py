"""The study of the policies on real orders: the workflow's target `operation`."""

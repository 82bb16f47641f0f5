"""A former path. The strict reader of Sixway's own files is `sixway.files.records`."""

from sixway.files.kinds import PLAN_HEADER

__all__ = ["PLAN_HEADER"]

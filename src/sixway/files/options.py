"""The user's answers to what a file leaves open."""

from typing import Literal

from sixway.settings import Settings


class ReadOptions(Settings):
    """How to read the tables of one command."""

    columns: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    sheet: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None

"""The config's key `figure`: how the figures and Table 5 look. Quick to import."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from sixway.base.validation import OneOrList, Settings

Format = Literal["png", "pdf", "svg", "eps", "tiff"]
Language = Literal["en", "zh"]

PAGE_WIDTH = 7.0
"""The width of the text on a journal's page, in inches."""
USUAL_SIZE, LEAST_SIZE = 8.0, 7.0
"""Of text, in points. Journals take none that is smaller."""
LEAST_ROOM = 2.8
"""With text of the usual size, the figures can be laid out in so many inches."""


class FigureSettings(Settings):
    """None of these changes a result, so no search depends on them."""

    width: Annotated[float, Field(gt=0, le=20)] | None = None
    """In inches. By default each figure is as wide as it needs, up to 7."""
    font: Annotated[str, Field(min_length=1)] | None = None
    """The name of an installed font."""
    font_size: Annotated[float, Field(ge=LEAST_SIZE, le=40)] = USUAL_SIZE
    """In points. Titles are an eighth larger, and ticks an eighth smaller, but never below 7."""
    dpi: Annotated[int, Field(ge=50, le=1200)] = 250
    """The pixels an inch of PNG and TIFF."""
    formats: OneOrList[Format] = ("png", "pdf")
    """PNG is always written, since the reports and the notebooks show it."""
    language: Language = "en"

    @model_validator(mode="after")
    def _check_room(self) -> Self:
        if self.room < LEAST_ROOM - 1e-9:
            raise ValueError(
                f"text of {self.font_size:g} points needs a width of at least "
                f"{LEAST_ROOM * self.scale:.3g} inches"
            )
        return self

    @property
    def scale(self) -> float:
        """How much more room than usual the text takes."""
        return max(1.0, self.font_size / USUAL_SIZE)

    @property
    def room(self) -> float:
        """The width that a figure with text of the usual size would have, if it looked the same."""
        return (self.width or PAGE_WIDTH) / self.scale

    @property
    def beside_png(self) -> list[Format]:
        """The other formats that are written."""
        formats = self.formats if isinstance(self.formats, tuple) else (self.formats,)
        return [own for own in dict.fromkeys(formats) if own != "png"]

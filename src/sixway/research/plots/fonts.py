"""Finding the fonts that a figure's text needs, so that no sign is drawn as an empty box."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties, fontManager

from sixway.base.errors import InputError
from sixway.base.wording import quoted
from sixway.research.paper.figure_settings import FigureSettings

SHIPPED = "DejaVu Sans"
"""It comes with matplotlib, so every machine draws the same."""
CHINESE = (
    # TrueType fonts come first, since only they can be embedded in the form that journals ask for.
    "WenQuanYi Micro Hei",
    "WenQuanYi Zen Hei",
    "Microsoft YaHei",
    "SimHei",
    "Heiti SC",
    "SimSun",
    "Noto Sans CJK SC",
    "Noto Sans SC",
    "Source Han Sans SC",
    "Source Han Sans CN",
    "PingFang SC",
    "Hiragino Sans GB",
    "Noto Serif CJK SC",
    "Noto Sans CJK JP",  # older versions of matplotlib see only this one of Noto's collection
)
SAMPLE = "货位巷道"
INSTALL = (
    "Install WenQuanYi Micro Hei, which is the package fonts-wqy-microhei in Debian and Ubuntu, "
    "or name a font of yours that has these signs as `figure: {font: NAME}` in the config"
)


def families(settings: FigureSettings) -> list[str]:
    """The fonts in which a sign is looked for, in turn. Raises an InputError if one lacks."""
    own = [] if settings.font is None else [_installed(settings.font)]
    if settings.language == "zh" and not (own and _has(own[0], SAMPLE)):
        if not (chinese := _chinese()):
            raise InputError(f"this machine has no Chinese font that Sixway knows. {INSTALL}")
        own.append(chinese)
    return [*own, SHIPPED]


def families_for(text: str, usual: list[str]) -> list[str]:
    """The fonts for one text, which may be a user's. Raises an InputError if none has a sign.

    Beside a formula, matplotlib takes letters only from the first font, so that must be Chinese.
    """
    signs = {sign for sign in re.sub(r"\$.*?\$", "", text) if sign > "~" and sign.isprintable()}
    beyond = {sign for sign in signs if not _has(usual[0], sign) and not _has(SHIPPED, sign)}
    if not beyond:
        return usual
    for family in filter(None, [*usual, _chinese()]):
        if _has(family, beyond):
            return [family, *usual] if "$" in text else [*usual, family]
    raise InputError(f"no font that Sixway knows can draw {quoted(text)}. {INSTALL}")


def is_truetype(family: str) -> bool:
    """Whether a font's outlines can go into a PDF or an EPS file as they are."""
    from fontTools.ttLib import TTFont

    with TTFont(_file(family), fontNumber=0, lazy=True) as font:
        return "glyf" in font


def _installed(name: str) -> str:
    if not (found := _first_installed([name])):
        raise InputError(
            f"config: figure: there is no font {quoted(name)} on this machine. "
            "Install it, or name another; `fc-list : family` lists them"
        )
    return found


def _chinese() -> str | None:
    return _first_installed(CHINESE)


def _first_installed(names: Iterable[str]) -> str | None:
    _add_new_fonts()
    known = {font.name.casefold(): font.name for font in fontManager.ttflist}
    return next((known[name.casefold()] for name in names if name.casefold() in known), None)


@cache
def _add_new_fonts() -> None:
    """Matplotlib lists a machine's fonts only once, and would miss one that was installed since."""
    fontManager.ttflist = [font for font in fontManager.ttflist if Path(font.fname).exists()]
    known = {font.fname for font in fontManager.ttflist}
    for path in sorted({*font_manager.findSystemFonts()} - known):
        with suppress(OSError, RuntimeError):  # as matplotlib does, pass over what it cannot read
            fontManager.addfont(path)


def _file(family: str) -> str:
    return fontManager.findfont(FontProperties(family=[family]), fallback_to_default=False)


def _has(family: str, signs: Iterable[str]) -> bool:
    font = font_manager.get_font(_file(family))
    return all(font.get_char_index(ord(sign)) for sign in signs)

"""Writing a figure in each format. The same figure gives the same bytes, and text stays text."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import Collection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from PIL import Image

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.wording import listed
from sixway.research.plots import fonts


def write_figure(figure: Figure, paths: Sequence[Path], dpi: int) -> None:
    """Write all of the files, or none."""
    families = {family for text in figure.findobj(Text) for family in text.get_fontfamily()}
    # Journals refuse the default, Type 3. But only TrueType can be embedded as Type 42.
    kind = 42 if all(map(fonts.is_truetype, families)) else 3
    settings: Any = {"pdf.fonttype": kind, "ps.fonttype": kind, "svg.fonttype": "none"}
    settings |= {"svg.hashsalt": "sixway", "figure.constrained_layout.use": False}
    with ExitStack() as files, mpl.rc_context(settings):
        # It is laid out once, so that all formats agree, and none has to be drawn twice.
        figure.set_dpi(dpi)
        if engine := figure.get_layout_engine():
            engine.execute(figure)
        figure.set_layout_engine(None)
        for path in paths:
            if path.suffix not in _WRITERS:
                endings = listed(list(_WRITERS), last="or")
                raise InputError(f"{path}: a figure's name must end in {endings}")
            _WRITERS[path.suffix](figure, files.enter_context(whole_file(path)), dpi)


def _pixels(figure: Figure) -> Image.Image:
    (canvas := FigureCanvasAgg(figure)).draw()  # type: ignore[no-untyped-call]
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")  # type: ignore[no-untyped-call]


def _write_png(figure: Figure, path: Path, dpi: int) -> None:
    # A palette of 256 colours takes a third of the bytes. FASTOCTREE would turn white into grey.
    _pixels(figure).quantize(method=Image.Quantize.MEDIANCUT).save(path, dpi=(dpi, dpi))


def _write_tiff(figure: Figure, path: Path, dpi: int) -> None:
    _pixels(figure).save(path, dpi=(dpi, dpi), compression="tiff_lzw")


def _write_pdf(figure: Figure, path: Path, dpi: int) -> None:
    figure.savefig(path, dpi=dpi, metadata={"CreationDate": None})


def _write_svg(figure: Figure, path: Path, dpi: int) -> None:
    figure.savefig(path, dpi=dpi, metadata={"Date": None})


def _write_eps(figure: Figure, path: Path, dpi: int) -> None:
    raw = io.BytesIO()
    with ExitStack() as flattened:
        for axes in figure.axes:
            flattened.enter_context(_without_transparency(axes))
        figure.savefig(raw, format="eps", dpi=dpi)
    path.write_bytes(re.sub(rb"%%CreationDate: .*\n", b"", raw.getvalue(), count=1))


@contextmanager
def _without_transparency(axes: Axes) -> Iterator[None]:
    """EPS has none, so whatever shows through something else is drawn as pixels, on white."""
    layers = [own.get_zorder() for own in axes.get_children() if _is_translucent(own)]
    if not layers:
        yield
        return
    white = Rectangle((0, 0), 1, 1, transform=axes.transAxes, fc="white", ec="none", zorder=-1)
    axes.add_artist(white)
    axes.set_rasterization_zorder(max(layers) + 1e-6)
    try:
        yield
    finally:
        white.remove()
        axes.set_rasterization_zorder(None)


def _is_translucent(artist: Artist) -> bool:
    alphas = [artist.get_alpha() or 1.0]
    if isinstance(artist, Collection):
        alphas += [*np.reshape(artist.get_facecolor(), (-1, 4))[:, 3]]
    return any(0 < alpha < 1 for alpha in alphas)


_WRITERS = {
    ".png": _write_png,
    ".pdf": _write_pdf,
    ".svg": _write_svg,
    ".eps": _write_eps,
    ".tiff": _write_tiff,
}

"""Reading a figure back, as its viewer would."""

from itertools import combinations

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from sixway.research.plots.style import journal_style


def texts(axes):
    return [text.get_text() for text in axes.texts]


def written(axes):
    """The text of each cell of a grid, by column and row."""
    return {text.get_position(): text.get_text() for text in axes.texts}


def painted(figure, axes):
    """What the figure's legend calls the colour of each cell of a grid."""
    (legend,), (image,) = figure.legends, axes.images
    names = {tuple(patch.get_facecolor()): patch.get_label() for patch in legend.get_patches()}
    colours = image.to_rgba(image.get_array())
    return np.array([[names.get(tuple(colour), "") for colour in row] for row in colours])


def part(axes, gid):
    (found,) = [collection for collection in axes.collections if collection.get_gid() == gid]
    return found


def faults_of_layout(figure):
    """The texts that leave the page or are below 7 points, and the pairs that overlap."""
    with journal_style():
        canvas = FigureCanvasAgg(figure)
        figure.draw_without_rendering()
        renderer, outlines, tiny = canvas.get_renderer(), [], []

        def record(gc, x, y, text, font, angle, ismath=False, mtext=None):
            width, height, descent = renderer.get_text_width_height_descent(text, font, ismath)
            place = Affine2D().rotate_deg(angle).translate(x, figure.bbox.height - y)
            box = Bbox.from_bounds(0, -descent, width, height).padded(-0.5)
            tiny.extend([text] * (font.get_size_in_points() < 7))
            outlines.append((text, Path(place.transform(box.corners()[[0, 1, 3, 2, 0]]))))

        renderer.draw_text = record
        figure.set_layout_engine("none")
        figure.draw(renderer)
    assert outlines
    page = figure.bbox
    clipped = [text for text, path in outlines if page.count_contains(path.vertices) < 5]
    # Matplotlib takes two outlines to meet wherever their edges lie on one line, however far apart.
    boxes = [(text, path, path.get_extents()) for text, path in outlines]
    pairs = [
        (one[:2], other[:2]) for one, other in combinations(boxes, 2) if one[2].overlaps(other[2])
    ]
    return clipped + tiny + [(a, b) for (a, one), (b, other) in pairs if one.intersects_path(other)]

"""Runs inside a kernel, so that each figure is also shown as text that any change would alter."""

import hashlib

import numpy as np
from fishrpa.report.page import Page
from IPython.display import display
from matplotlib.collections import Collection, QuadMesh
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text

STEP = 1e-4  # of a value's own size; the last digits differ between machines
NOISE = 1e-9


def rounded(values):
    """On a logarithmic scale, so that no round number lies on the edge of a step."""
    values = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    return (np.round(np.arcsinh(values / NOISE) / STEP) * (abs(values) > NOISE) + 0).tolist()


def data_of(artist):
    if isinstance(artist, Line2D):
        return [artist.get_xydata()]
    if isinstance(artist, Patch):
        return [artist.get_patch_transform().transform(artist.get_path().vertices)]
    if isinstance(artist, AxesImage):
        return [artist.get_array(), artist.get_extent()]
    if isinstance(artist, QuadMesh):
        return [artist.get_array(), artist.get_coordinates()]
    if isinstance(artist, Collection):
        values = [artist.get_array(), getattr(artist, "get_sizes", list)(), artist.get_offsets()]
        return [each for each in values if each is not None] + [
            path.vertices for path in artist.get_paths()
        ]
    return []


def digest(figure):
    """Of its words, and of the data in each panel in whatever order they were drawn."""
    words = sorted(each.get_text() for each in figure.findobj(Text) if each.get_text())
    panels = [
        sorted(
            repr([rounded(values) for values in data_of(artist)])
            for artist in (*axes.lines, *axes.patches, *axes.collections, *axes.images)
        )
        for axes in figure.axes
    ]
    return f"<Figure's data: {hashlib.sha256(repr((words, panels)).encode()).hexdigest()[:12]}>"


def show_digests():
    shown = Page.figure

    def show(page, name, figure, *arguments, **options):
        shown(page, name, figure, *arguments, **options)
        display({"text/plain": digest(figure)}, raw=True)

    if shown.__module__ != __name__:  # a kernel serves many chapters
        Page.figure = show
        Figure.__repr__ = digest  # for one that is shown without a page

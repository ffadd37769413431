"""The house style of figures: vector, legible in print, and readable without colour.

Importing this module makes the style matplotlib's default, because artists read their settings
when they are drawn on a figure, not when the figure is made.
"""

import io
import re
import warnings
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

TEXT_WIDTH = 6.3  # inches, as in the PDF and Word templates
RASTER_DPI = 300  # for artists that are rasterized

# Paul Tol's colour-blind safe hues, ordered so that neighbours also differ in lightness.
COLOURS = ("#004488", "#DDAA33", "#BB5566", "#44AA99", "#222222", "#77AADD", "#882255", "#999999")
LINE_STYLES = (
    "-",
    (0, (4, 1.5)),
    (0, (5, 1.3, 1, 1.3)),
    (0, (1, 1.2)),
    (0, (8, 2)),
    (0, (4, 1.2, 1, 1.2, 1, 1.2)),
    (0, (2, 2)),
    (0, (8, 1.5, 2.5, 1.5)),
)
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
INK = "#222222"  # what belongs to no one population
GREY = "#666666"  # reference lines and annotations
SEQUENTIAL = mpl.colormaps["cividis"]

_MISSING_GLYPH = "Glyph .* missing from|Matplotlib currently does not support"
_SETTINGS: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],  # both ship with matplotlib
    "font.size": 9,
    "mathtext.fontset": "stix",
    "axes.prop_cycle": cycler(color=COLOURS, linestyle=LINE_STYLES),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.titlesize": 9,
    "axes.titley": 1.0,  # a fixed place spares measuring every tick at every draw
    "axes.titlepad": 5,
    "axes.labelpad": 3,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.axisbelow": True,
    "axes.formatter.limits": (-6, 10),  # plain numbers, since mathtext is slow to draw
    "axes.formatter.useoffset": False,
    "figure.labelsize": 9,
    "figure.titlesize": 10,
    "grid.color": "#E2E2E2",
    "grid.linewidth": 0.5,
    "image.cmap": SEQUENTIAL.name,
    "legend.fontsize": 8.5,
    "legend.title_fontsize": 8.5,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "legend.labelspacing": 0.35,
    "legend.borderpad": 0.1,
    "legend.borderaxespad": 0.3,
    "legend.columnspacing": 1.4,
    "legend.handletextpad": 0.5,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "patch.linewidth": 0.6,
    "svg.fonttype": "path",  # the reader needs no font
    "svg.hashsalt": "fishrpa",  # the same figure gives the same file
    **{f"{axis}tick.labelsize": 8 for axis in "xy"},
    **{f"{axis}tick.major.size": 3 for axis in "xy"},
    **{f"{axis}tick.major.pad": 2.5 for axis in "xy"},
    **{f"{axis}tick.major.width": 0.6 for axis in "xy"},
    **{f"{axis}tick.minor.width": 0.4 for axis in "xy"},
}


def use_house_style() -> None:
    """Make the house style matplotlib's default, whatever was set before."""
    mpl.rcdefaults()
    mpl.rcParams.update(_SETTINGS)


use_house_style()


def new_figure(
    columns: int = 1, rows: int = 1, height: float | None = None, **subplots_kwargs: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the text, and its axes as from `subplots`. `height` is in inches."""
    if height is None:
        height = min(0.5 + rows * (2.0 if columns == 1 else 1.6), 7.0)
    figure = Figure(figsize=(TEXT_WIDTH, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **subplots_kwargs)


def as_svg(figure: Figure) -> str:
    """The figure as SVG, with no date or version in it."""
    with warnings.catch_warnings():
        warnings.filterwarnings("error", _MISSING_GLYPH)
        try:
            return _saved(figure)
        except UserWarning as warning:
            if not re.match(_MISSING_GLYPH, str(warning)):
                raise
        # Our fonts lack this script, so the labels stay text, for the reader's fonts to draw.
        warnings.filterwarnings("ignore", _MISSING_GLYPH)
        with mpl.rc_context({"svg.fonttype": "none"}):
            return _saved(figure)


def _saved(figure: Figure) -> str:
    """Straight to the canvas, because `savefig` draws a figure twice."""
    svg, dpi = io.StringIO(), figure.dpi
    figure.set_dpi(RASTER_DPI)
    metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    try:
        FigureCanvasSVG(figure).print_svg(svg, metadata=metadata)
    finally:
        figure.set_dpi(dpi)
    return svg.getvalue()

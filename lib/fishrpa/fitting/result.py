"""What a fit returns."""

from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishrpa.surveys.cautions import Caution, Concern, caution


@dataclass(frozen=True)
class Estimate:
    """A fitted value with its 95% limits."""

    parameter: str
    value: float
    lower: float
    upper: float
    unit: str = ""


@dataclass(frozen=True, eq=False)
class Series:
    """Observations with their fitted curve. A residual is NaN for a point outside the fit."""

    label: str
    x: np.ndarray
    y: np.ndarray
    residuals: np.ndarray
    curve_x: np.ndarray
    curve_y: np.ndarray
    limits: np.ndarray | None = None  # 2 × point


@dataclass(frozen=True)
class Diagnostic:
    """All that a plot of a fit needs."""

    x_label: str
    y_label: str
    residual_label: str
    series: tuple[Series, ...]
    log_y: bool = False


@dataclass(frozen=True, eq=False)
class Map:
    """The cells of a grid in one year. Each reaches `reach` km from its point in `places`."""

    year: int
    cells: pd.DataFrame
    places: np.ndarray  # cell × 2, in km east and north
    reach: float
    viable_area: float | None  # ha
    is_counted: bool = False  # in fish, and not in kg

    @property
    def unit(self) -> str:
        return "fish" if self.is_counted else "kg"

    @property
    def quantity(self) -> str:
        return "abundance" if self.is_counted else "biomass"

    @property
    def counted_as(self) -> str:
        """The same unit, as a parameter file names it."""
        return "fish" if self.is_counted else "kilograms"

    @property
    def area(self) -> float:
        """Of all the cells, in ha."""
        return float(self.cells["area_ha"].sum())

    @property
    def amounts(self) -> pd.Series:
        """The fish or the kilograms in each cell."""
        return self.cells[f"{self.quantity}_{self.unit}"]


class Ages(NamedTuple):
    """The ages to which a mortality was fitted."""

    first: int
    last: int
    is_counted: bool  # in fish, and not as catch rates


class Sample(NamedTuple):
    """What a fit rests on."""

    size: int = 0  # fish, years or tows
    records: int = 0  # all that the survey holds
    left_out: int = 0  # of those
    sex: str | None = None  # if only one was fitted
    ages: Ages | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """A fitted part of a life history, a trend or a biomass, in mm, g and years unless stated.

    `description` names the model, `n` counts the rows used, `notes` says what was read, left
    out and assumed, `hints` says which options would change that, and `snippet` is YAML to
    paste into a parameter file.
    """

    kind: str
    description: str
    n: int
    notes: tuple[str, ...]
    hints: tuple[str, ...]
    snippet: str
    estimates: tuple[Estimate, ...]
    diagnostic: Diagnostic
    map: Map | None = None
    last_found: int | None = None  # the last year with fish, if a later survey found none
    method: str = ""  # where its kind has more than one
    sample: Sample = field(default_factory=Sample)
    values: dict[str, list[float]] = field(default_factory=dict)  # those of `snippet`, by key

    @property
    def cells(self) -> pd.DataFrame | None:
        """Of a biomass fit, each cell's presence, density and patch in the last year."""
        return self.map.cells.copy() if self.map else None

    @property
    def total(self) -> Estimate | None:
        """Of a biomass fit, the kilograms or the fish over the grid in the last year."""
        return self.get(f"{self.map.quantity}_{self.map.year}") if self.map else None

    @property
    def warnings(self) -> list[str]:
        """The notes that need the user's attention."""
        return [note for note in self.notes if note.startswith("Warning")]

    @property
    def cautions(self) -> list[Caution]:
        """Every warning, and each other note that bears on the result, with its concern."""
        return [
            note if isinstance(note, Caution) else caution(Concern.MISREAD, note)
            for note in self.notes
            if isinstance(note, Caution) or note in self.warnings
        ]

    @property
    def by_name(self) -> dict[str, Estimate]:
        """The estimates. Of a fit to each sex, the plain names give those of the females."""
        return {each.parameter.removeprefix("female."): each for each in self.estimates}

    @property
    def years(self) -> list[int]:
        """Those surveyed, if the fit is by year."""
        is_yearly = self.diagnostic.x_label == "Year"
        return [int(year) for year in self.diagnostic.series[0].x] if is_yearly else []

    def get(self, parameter: str) -> Estimate | None:
        """One row of the table, if the fit has it."""
        return next((each for each in self.estimates if each.parameter == parameter), None)

    @property
    def table(self) -> pd.DataFrame:
        """Each parameter with its estimate and its lower and upper 95% limits."""
        rows = [(e.parameter, e.value, e.lower, e.upper) for e in self.estimates]
        return pd.DataFrame(rows, columns=["parameter", "estimate", "lower", "upper"])

    def _display_table(self) -> pd.DataFrame:
        rows = [
            (
                e.parameter,
                _shown(e.value, 6),
                f"{_shown(e.lower, 4)} to {_shown(e.upper, 4)}",
                e.unit,
            )
            for e in self.estimates
        ]
        return pd.DataFrame(rows, columns=["parameter", "estimate", "95% interval", "unit"])

    def __repr__(self) -> str:
        table = self._display_table().to_string(index=False)
        parts = [self.description, table, "\n".join(self.notes), "\n".join(self.hints)]
        return "\n\n".join(filter(None, parts))

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{escape(note)}</li>" for note in self.notes + self.hints)
        table = self._display_table().to_html(index=False, border=0)
        # These classes stop MathJax from typesetting a $ in a column's name.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<p>{escape(self.description)}</p>{table}<ul>{notes}</ul></div>"
        )


class Listed(NamedTuple):
    """A survey that a parameter file lists: its fit, or else the reason that it has none."""

    kind: str
    fit: Fit | None
    reason: str = ""


def _shown(value: float, digits: int) -> str:
    text = f"{value:.{digits}g}"
    return f"{float(text):,.0f}" if 1e4 <= value < 1e13 else text

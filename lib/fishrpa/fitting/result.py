"""What a fit returns."""

from dataclasses import dataclass
from html import escape

import numpy as np
import pandas as pd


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


@dataclass(frozen=True)
class Diagnostic:
    """All that a plot of a fit needs."""

    x_label: str
    y_label: str
    residual_label: str
    series: tuple[Series, ...]
    log_y: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Fit:
    """A fitted part of a life history, in mm, g and years.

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

    @property
    def table(self) -> pd.DataFrame:
        """Each parameter with its estimate and its lower and upper 95% limits."""
        rows = [(e.parameter, e.value, e.lower, e.upper) for e in self.estimates]
        return pd.DataFrame(rows, columns=["parameter", "estimate", "lower", "upper"])

    def _display_table(self) -> pd.DataFrame:
        rows = [
            (e.parameter, f"{e.value:.6g}", f"{e.lower:.4g} to {e.upper:.4g}", e.unit)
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

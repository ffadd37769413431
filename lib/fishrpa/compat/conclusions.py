"""The released `fishrpa.analysis.conclusions`, read from the assessment."""

import math
from typing import NamedTuple

import pandas as pd
import xarray as xr

from fishrpa.analysis import scenarios
from fishrpa.analysis.abundance.estimates import evidence, two_estimates
from fishrpa.analysis.outlook.status_quo import course
from fishrpa.analysis.questions import collapses
from fishrpa.analysis.target.critical_sizes import scales_with_size
from fishrpa.analysis.target.habitat import lowest_density
from fishrpa.assessment import assess, comparisons
from fishrpa.assessment.comparisons import STEADY
from fishrpa.assessment.doubts import doubts
from fishrpa.assessment.headlines import overview
from fishrpa.assessment.life_history import landmarks
from fishrpa.assessment.measurements import likeliest as screened
from fishrpa.assessment.measures import best_for_growth as best_measure
from fishrpa.assessment.measures import varies
from fishrpa.assessment.outlook import quickest
from fishrpa.assessment.sensitivity import most_sensitive_row as telling_row
from fishrpa.assessment.sensitivity import ranked_elasticities as telling_stages
from fishrpa.assessment.sensitivity import weakest_stage
from fishrpa.assessment.stocking_options import options_of
from fishrpa.assessment.uncertainty import largest_changes, leading, ranking
from fishrpa.assessment.verdict_table import establishes, predictive, standing, state
from fishrpa.model import Model

__all__ = [
    "STEADY",
    "Needs",
    "best_lever",
    "best_measure",
    "collapses",
    "comparison",
    "course",
    "direction",
    "doubts",
    "establishes",
    "evidence",
    "gain",
    "habitat",
    "headline_needs",
    "hurried_age",
    "landmarks",
    "largest_changes",
    "lasting_levers",
    "leading",
    "needs",
    "overview",
    "predictive",
    "quickest_measure",
    "ranking",
    "risk",
    "scales_with_size",
    "screened",
    "standing",
    "state",
    "telling_row",
    "telling_stages",
    "two_estimates",
    "varies",
    "weakest_stage",
]


class Needs(NamedTuple):
    """The target and its area, for books that gave a second pair beside them. There is only one."""

    adults: float
    area: float
    adults_if_stable: float
    area_if_stable: float
    supposes_growth: bool
    lowest_density: float  # relative to the allometry


def needs(model: Model) -> Needs:
    adults, area = assess(model).target.adults, assess(model).target.area
    return Needs(adults, area, adults, area, False, lowest_density(model))


def headline_needs(model: Model) -> pd.DataFrame:
    by_scenario = scenarios.each(scenarios.headline(model), needs)
    return pd.DataFrame(by_scenario.values(), list(by_scenario))


def direction(growth_rate: float) -> str:
    return comparisons.growth(growth_rate).verdict


def comparison(value: float, reference: float) -> str:
    return comparisons.against(value, reference).verdict


def hurried_age(model: Model) -> float | None:
    return assess(model).life_history.hurried_age


def risk(model: Model) -> str:
    return assess(model).outlook.verdict


def habitat(model: Model) -> str:
    return assess(model).habitat.verdict


def gain(model: Model) -> str:
    return assess(model).gain.verdict


def quickest_measure(climbs: xr.Dataset) -> str:
    years, name = quickest(climbs)
    if math.isnan(years):
        return "none"
    return "clear" if name else "tied"


def best_lever(model: Model) -> str | None:
    best = options_of(model).best
    return best.label if best else None


def lasting_levers(model: Model) -> tuple[str, list[str], list[str]]:
    options = options_of(model)
    return str(options.verdict), list(options.lasting), list(options.failing)

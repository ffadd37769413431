"""What chooses among the book's sentences, beside the verdicts of the assessment.

Each is a word or a few numbers. The thresholds that decide them are here, and nowhere in the text.
"""

from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from fishrpa.analysis import scenarios
from fishrpa.analysis.abundance.estimates import evidence as evidence
from fishrpa.analysis.abundance.estimates import two_estimates as two_estimates
from fishrpa.analysis.harm.activities import takes_spawners as takes_spawners
from fishrpa.analysis.life_history.elasticity import growth_elasticity
from fishrpa.analysis.life_history.own_trend import without_fishing
from fishrpa.analysis.life_history.stable_structure import life_table
from fishrpa.analysis.outlook.recovery import least_gain
from fishrpa.analysis.outlook.status_quo import course as course
from fishrpa.analysis.questions import collapses as collapses
from fishrpa.analysis.stocking import programmes
from fishrpa.analysis.target.critical_sizes import dies_out
from fishrpa.analysis.target.critical_sizes import scales_with_size as scales_with_size
from fishrpa.analysis.target.habitat import lowest_density
from fishrpa.analysis.target.recovery_target import target_if_any
from fishrpa.assessment.doubts import doubts as doubts
from fishrpa.assessment.headlines import summary
from fishrpa.assessment.outlook import quickest
from fishrpa.assessment.record import assess
from fishrpa.assessment.verdicts import HabitatVerdict, RiskVerdict
from fishrpa.model import Model, life_history, renewal
from fishrpa.model.life_cycle import LIFE_STAGES

STEADY = 0.005  # a λ this close to 1 reads as 1.00
MUCH_THE_SAME = 0.03  # a relative difference
NEARLY_EVEN = 0.06  # too near an even chance for the smaller runs to tell
WORTH_MEASURING = 0.1  # a share of the variance
WORTH_DRAWING = 0.05  # a difference in probability
NOTABLE_CHANGE = 0.1  # of an answer, by a change of structure


class Needs(NamedTuple):
    """The target and its area, for books that gave a second pair beside them. There is only one."""

    adults: float
    area: float
    adults_if_stable: float
    area_if_stable: float
    supposes_growth: bool
    lowest_density: float  # relative to the allometry


def direction(growth_rate: float) -> Literal["grows", "declines", "steady"]:
    if abs(growth_rate - 1) < STEADY:
        return "steady"
    return "grows" if growth_rate > 1 else "declines"


def comparison(
    value: float, reference: float
) -> Literal["unknown", "same", "multiple", "above", "below"]:
    if not reference or np.isnan(ratio := float(value) / float(reference)):
        return "unknown"
    if abs(ratio - 1) < MUCH_THE_SAME:
        return "same"
    if ratio >= 1.95:
        return "multiple"
    return "above" if ratio > 1 else "below"


def landmarks(model: Model) -> tuple[xr.Dataset, xr.Dataset, xr.Dataset]:
    """Of the last morph's `life_table`, the first row, the row of maturity and the last row."""
    table, rows = life_table(model).isel(morph=-1), model.cycle.lineages[-1].longevity
    along, maturing = (
        table.maturity.dims[0],
        life_history.maturity_index(table.maturity.values[:rows]),
    )
    return table.isel({along: 0}), table.isel({along: maturing}), table.isel({along: rows - 1})


def hurried_age(model: Model) -> float | None:
    """The age at first breeding, if fish cross stages so soon that a generation is shorter."""
    cycle = model.cycle
    age = float(cycle.first_age[cycle.rates.eggs > 0].min())
    return age if cycle.has_fixed_years and model.generation_time < age else None


def state(model: Model) -> Literal["dies_out", "declining", "holds"]:
    """Whether the target must suppose that a decline is halted, and how grave that decline is."""
    if not assess(model).target.decline_halted:
        return "holds"
    return "dies_out" if dies_out(without_fishing(model)) else "declining"


def has_target(model: Model) -> bool:
    return not np.isnan(target_if_any(model))


def needs(model: Model) -> Needs:
    adults, area = assess(model).target.adults, assess(model).target.area
    return Needs(adults, area, adults, area, False, lowest_density(model))


def headline_needs(model: Model) -> pd.DataFrame:
    """`needs`, with a row for each headline scenario."""
    by_scenario = scenarios.each(scenarios.headline(model), needs)
    return pd.DataFrame(by_scenario.values(), list(by_scenario))


def predictive(model: Model) -> Literal["not_sampled", "larger", "smaller"]:
    """How the size that allows for the ranges stands beside that at the best estimates."""
    target = assess(model).target
    if np.isnan(target.over_ranges):
        return "not_sampled"
    return "larger" if target.reason == "ranges" else "smaller"


def standing(model: Model) -> Literal["unknown", "below", "above"]:
    """The best estimate of abundance against the number of the target."""
    record = assess(model)
    if record.abundance.verdict == "unknown":
        return "unknown"
    return "below" if record.abundance.adults < record.target.adults else "above"


def screened(screen: xr.Dataset) -> pd.DataFrame:
    """From `status_screen`, the criterion that is most likely to be met in each category."""
    rows = screen.to_dataframe().reset_index().dropna(subset="probability")
    return rows.loc[rows.groupby("category", sort=False)["probability"].idxmax()]


def risk(model: Model) -> RiskVerdict:
    return assess(model).outlook.verdict


def habitat(model: Model) -> HabitatVerdict:
    return assess(model).habitat.verdict


def varies(chances: xr.DataArray) -> bool:
    """Whether these probabilities differ by enough to be worth a figure."""
    return bool(chances.max() - chances.min() > WORTH_DRAWING)


def best_measure(effects: xr.Dataset) -> str | None:
    """From `measure_effects`, the measure that raises λ most; None if none raises it."""
    unaided, aided = effects.growth_rate[0], effects.growth_rate[1:]
    return aided.idxmax().item() if aided.max() > unaided + 1e-9 else None


def quickest_measure(climbs: xr.Dataset) -> Literal["none", "clear", "tied"]:
    """From `recovery`, whether any measure gives an earlier median, and whether one stands out."""
    years, name = quickest(climbs)
    if np.isnan(years):
        return "none"
    return "clear" if name else "tied"


def gain(model: Model) -> Literal["little", "none", "either", "habitat", "survival", "neither"]:
    """The kind of gain that would give an even chance of ending above the target."""
    if abs(assess(model).outlook.chance_above_target - 0.5) < NEARLY_EVEN:
        return "little"
    least = least_gain(model)
    if least.survival == 0:
        return "none"
    if least.habitat.notnull():
        return "either" if least.survival.notnull() else "habitat"
    return "survival" if least.survival.notnull() else "neither"


def telling_stages(model: Model, state: str = "stable") -> pd.Series:
    """The elasticity of λ to the survival of each life stage, greatest first."""
    elasticity = growth_elasticity(model).elasticity.sel(state=state, stage=list(LIFE_STAGES))
    return elasticity.to_series().sort_values(ascending=False, kind="stable")


def telling_row(model: Model) -> str:
    """Of the stages of a life table, the one to whose survival a stable λ is most sensitive."""
    cycle = model.in_state("stable").cycle
    return cycle.stages[renewal.elasticities(cycle, cycle.rates).survival.argmax()]


def weakest_stage(grid: xr.Dataset) -> xr.DataArray:
    """From `harm_grid`, the yearly limits of the stage whose median run bears least."""
    limits = grid.limit.sel(every=1)
    return limits.sel(stage=limits.sel(bound="median").fillna(1).idxmin("stage").item())


def ranking(
    found: xr.Dataset, outcome: str | None = None, judgements: bool | None = None
) -> pd.Series:
    """From `parameter_uncertainty`, shares of an outcome's variance by label, largest first.

    `judgements` keeps only those parameters or, if false, only what can be measured.
    """
    if judgements is not None:
        found = found.sel(parameter=found.is_judgement == judgements)
    shares = found.share.sel(outcome=outcome) if outcome else found.share[0]
    return pd.Series(shares.values, found.label.values).sort_values(ascending=False)


def leading(shares: pd.Series) -> pd.Series:
    """Of a `ranking`, those worth measuring or else the first, unless it explains nothing."""
    shares = shares[shares > 0]
    return shares[: max((shares >= WORTH_MEASURING).sum(), 1)]


def largest_changes(structures: xr.Dataset) -> pd.Series:
    """From `structural_uncertainty`, the ratios of the most notable rise, and then fall."""
    ratios = structures.ratio.to_series()
    rise = ratios[ratios > 1 + NOTABLE_CHANGE].nlargest(1)
    fall = ratios[ratios < 1 - NOTABLE_CHANGE].nsmallest(1)
    return ratios[[*rise.index, *fall.index]]


def establishes(model: Model) -> bool:
    """Whether stocking leaves a wild population that sustains itself, in the median run."""
    stocking = assess(model).stocking
    return stocking is not None and stocking.verdict == "self_sustaining"


def best_lever(model: Model) -> str | None:
    """The option that raises the median λ most; None if none raises it enough to show."""
    rates = pd.Series(scenarios.each(programmes.levers(model), programmes.median_growth))
    return rates.idxmax() if rates.max() - rates[programmes.AS_PLANNED] >= STEADY else None


def lasting_levers(model: Model) -> tuple[str, list[str], list[str]]:
    """`all`, `as_planned`, `some` or `none`; then the options that establish, and the others."""
    options = programmes.levers(model)
    lasting = [label for label, option in options.items() if establishes(option)]
    failing = [label for label in options if label not in lasting]
    verdict = "some" if lasting else "none"
    if programmes.AS_PLANNED in lasting:
        verdict = "as_planned" if failing else "all"
    return verdict, lasting, failing


def overview(model: Model) -> xr.Dataset:
    """`summary` of each population, without the scenarios that are only for comparison."""
    results = summary(model)
    if model.parameters.stocking:
        return results
    return results.sel(scenario=list(model.parameters.populations) or results.scenario[:1].values)

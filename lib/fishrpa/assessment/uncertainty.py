"""How far uncertain parameters, and a different structure, would move the answer.

The answer is the minimum viable population or, for a stocked fish, the long-term λ.
"""

import math
from dataclasses import dataclass

import pandas as pd
import xarray as xr

from fishrpa.analysis.abundance.estimates import as_known
from fishrpa.analysis.target.viability import joint_risk
from fishrpa.analysis.uncertainty.probabilities import verdicts
from fishrpa.analysis.uncertainty.variance import parameter_uncertainty, structural_uncertainty
from fishrpa.assessment.verdicts import UncertaintyVerdict
from fishrpa.errors import UnattainableError
from fishrpa.model import Model

WORTH_MEASURING = 0.1  # a share of the variance
NOTABLE_CHANGE = 0.1  # of an answer, by a change of structure


@dataclass(frozen=True)
class Cause:
    label: str
    share: float  # of the variance


@dataclass(frozen=True)
class Uncertainty:
    """Each list of causes has those that explain a tenth of the variance, or else the first."""

    verdict: UncertaintyVerdict
    interval: tuple[float, float] = (math.nan, math.nan)  # it holds 95% of the parameter sets
    range_statuses: tuple[str, ...] = ()
    sets: int = 0
    sets_answered: int = 0
    main_cause: Cause | None = None
    measurable: tuple[Cause, ...] = ()
    measurable_for_harm: tuple[Cause, ...] = ()  # of the sensitivity to harm
    assumptions: tuple[Cause, ...] = ()  # which no study of this population would settle

    @property
    def main_label(self) -> str | None:
        return self.main_cause.label if self.main_cause else None

    @property
    def is_worth_measuring(self) -> bool:
        """Whether any one measurement would narrow the answer by much."""
        return any(cause.share >= WORTH_MEASURING for cause in self.measurable)

    @property
    def main_cause_is_assumed(self) -> bool:
        return self.main_cause in self.assumptions


@dataclass(frozen=True)
class Effect:
    change: str  # its label in `structural_uncertainty`
    factor: float


@dataclass(frozen=True)
class Structure:
    tried: tuple[str, ...]
    without_answer: tuple[str, ...]  # the changes under which no population is viable
    largest_rise: Effect | None  # if it is notable
    largest_fall: Effect | None


@dataclass(frozen=True)
class JointRisk:
    """The chance of losing several populations that each have the accepted risk."""

    populations: int
    independent: float
    half_shared: float  # in both environment and catastrophes
    fully_shared: float


def ranking(
    found: xr.Dataset, outcome: str | None = None, judgements: bool | None = None
) -> pd.Series:
    """From `parameter_uncertainty`, shares of an outcome's variance by label, largest first.

    `judgements` keeps only the assumptions or, if false, only what can be measured.
    """
    if judgements is not None:
        found = found.sel(parameter=found.is_judgement == judgements)
    shares = found.share.sel(outcome=outcome) if outcome else found.share[0]
    return pd.Series(shares.values, found.label.values).sort_values(ascending=False)


def leading(shares: pd.Series) -> pd.Series:
    """Of a `ranking`, those worth measuring or else the first, unless it explains nothing."""
    shares = shares[shares > 0]
    return shares[: max((shares >= WORTH_MEASURING).sum(), 1)]


def causes(shares: pd.Series) -> tuple[Cause, ...]:
    return tuple(Cause(str(label), round(share, 2)) for label, share in leading(shares).items())


def uncertainty_of(model: Model) -> Uncertainty:
    try:
        found = parameter_uncertainty(model, workers=1)
    except UnattainableError:
        has_ranges = any(note.distribution for note in model.parameters.notes.values())
        verdict = UncertaintyVerdict.TOO_FEW_ANSWERS if has_ranges else UncertaintyVerdict.NO_RANGES
        return Uncertainty(verdict)
    lower, _, upper = found.interval[0].values.tolist()
    assumptions, has_harm = ranking(found, judgements=True), "harm" in found.outcome
    return Uncertainty(
        UncertaintyVerdict.SAMPLED,
        (lower, upper),
        tuple(found.range_status.values.tolist()),
        found.sizes["sample"],
        int(found.samples.isel(outcome=0).count()),
        next(iter(causes(ranking(found))), None),
        causes(ranking(found, judgements=False)),
        causes(ranking(found, "harm", judgements=False)) if has_harm else (),
        causes(assumptions),
    )


def abundance_share_of(model: Model) -> float:
    """Abundance's share of the variance in how it stands against the target; NaN if it has none."""
    if not as_known(model).parameters.population.interval:
        return math.nan
    return round(float(verdicts(model, workers=1).abundance_share), 2)


def largest_changes(structures: xr.Dataset) -> pd.Series:
    """From `structural_uncertainty`, the ratios of the most notable rise, and then fall."""
    ratios = structures.ratio.to_series()
    rise = ratios[ratios > 1 + NOTABLE_CHANGE].nlargest(1)
    fall = ratios[ratios < 1 - NOTABLE_CHANGE].nsmallest(1)
    return ratios[[*rise.index, *fall.index]]


def structure_of(model: Model) -> Structure:
    found = structural_uncertainty(model)
    effects = [Effect(str(name), factor) for name, factor in largest_changes(found).items()]
    return Structure(
        tuple(found.structure.values.tolist()),
        tuple(found.structure[found.ratio.isnull()].values.tolist()),
        next((each for each in effects if each.factor > 1), None),
        next((each for each in effects if each.factor < 1), None),
    )


def joint_risk_of(model: Model) -> JointRisk:
    found = joint_risk(model)
    by_sharing = found.set_index(case=["shared_environment", "shared_catastrophes"]).simulated
    return JointRisk(
        int(found.populations),
        float(found.independent),
        float(by_sharing.sel(case=(0.5, 0.5))),
        float(found.simulated[-1]),
    )

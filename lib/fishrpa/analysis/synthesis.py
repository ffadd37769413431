"""Results of one population, reduced to the numbers that can be set beside another's."""

import numpy as np

from fishrpa.analysis import conclusions
from fishrpa.analysis.harm import allowable_harm
from fishrpa.analysis.odds import is_sampled, predictive_mvp
from fishrpa.analysis.uncertainty import parameter_uncertainty, structural_uncertainty
from fishrpa.analysis.viability import fitted_target, mvp, viable_model
from fishrpa.errors import UnattainableError
from fishrpa.model import Model


def target_and_its_causes(model: Model) -> dict[str, float]:
    """The target in adults, with the catastrophes in a run and the λ that work against each other.

    `judgements` is the share of its variance that no survey would remove.
    """
    needs, parameters = conclusions.needs(model), model.parameters
    try:
        found = parameter_uncertainty(model, workers=1)
        judgements = conclusions.ranking(found, judgements=True).sum()
    except UnattainableError:
        judgements = np.nan
    return {
        "generation_time": model.generation_time,
        "catastrophes": model.catastrophe_chance() * parameters.simulation.years,
        "maximum_growth_rate": model.maximum_growth_rate,
        "compensates": float(model.density.acts),
        "is_logistic": float(parameters.viability.fit == "logistic"),
        "fitted": fitted_target(viable_model(model)),
        "adults": needs.adults,
        "if_stable": needs.adults_if_stable,
        "judgements": judgements,
    }


def factors_on_target(model: Model) -> dict[str, float]:
    """The factor on the target of each of the analyst's choices, and each change of structure."""
    parameters, needs = model.parameters, conclusions.needs(model)
    viable = viable_model(model)
    by_risk = mvp(viable).adults.sel(catastrophe_rate=parameters.catastrophes.rate)
    by_rate = mvp(viable).adults.sel(risk=parameters.viability.risk)
    averaged = predictive_mvp(model, workers=1).adults if is_sampled(model) else np.nan
    return {
        "stable": needs.adults_if_stable / needs.adults if needs.supposes_growth else np.nan,
        "risk": float(by_risk[-1] / by_risk[0]),
        "catastrophes": float(by_rate[-1] / by_rate[-2]) if by_rate.size > 1 else np.nan,
        "averaged": float(averaged) / needs.adults,
        "fitted": needs.adults / fitted_target(viable),
        **structural_uncertainty(model).ratio.to_series(),
    }


def linear_over_exact(model: Model) -> dict[str, float]:
    """By stage, the linear rule's yearly harm over the exact one; NaN without compensation."""
    stages = ("juvenile", "adult", "fecundity")
    if not model.density.acts:
        return dict.fromkeys(stages, np.nan)
    found = allowable_harm(viable_model(model))
    return {stage: float((found.linear / found.exact).sel(stage=stage)) for stage in stages}

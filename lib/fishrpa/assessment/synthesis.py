"""Results of one population, reduced to the numbers that can be set beside another's."""

import numpy as np

from fishrpa.analysis.harm.adult_loss import allowable_harm
from fishrpa.analysis.target.viability import fitted_target, mvp, own_mvp, viable_model
from fishrpa.analysis.uncertainty.variance import parameter_uncertainty, structural_uncertainty
from fishrpa.assessment.record import assess
from fishrpa.assessment.uncertainty import ranking
from fishrpa.errors import UnattainableError
from fishrpa.model import Model


def target_and_its_causes(model: Model) -> dict[str, float]:
    """The target in adults, with the catastrophes in a run and the λ that work against each other.

    `mvp` and `fitted` follow the reports' convention. `judgements` is the share of the target's
    variance that no survey would remove.
    """
    target, parameters = assess(model).target, model.parameters
    try:
        found = parameter_uncertainty(model, workers=1)
        judgements = ranking(found, judgements=True).sum()
    except UnattainableError:
        judgements = np.nan
    return {
        "generation_time": model.generation_time,
        "catastrophes": model.catastrophe_chance() * parameters.simulation.years,
        "maximum_growth_rate": model.maximum_growth_rate,
        "compensates": float(model.density.acts),
        "is_logistic": float(parameters.viability.fit == "logistic"),
        "fitted": fitted_target(viable_model(model)),
        "mvp": float(own_mvp(model)[0]),
        "at_best_estimates": target.at_best_estimates,
        "adults": target.adults,
        "if_stable": target.adults,  # the name that earlier books use
        "judgements": judgements,
    }


def factors_on_target(model: Model) -> dict[str, float]:
    """The factor on the MVP of each of the analyst's choices, and each change of structure."""
    parameters, target, plain = model.parameters, assess(model).target, own_mvp(model)[0]
    sizes = mvp(viable_model(model)).adults
    by_risk = sizes.sel(catastrophe_rate=parameters.catastrophes.rate)
    by_rate = sizes.sel(risk=parameters.viability.risk)
    return {
        "ceiling": target.at_best_estimates / plain if target.has_ceiling else np.nan,
        "risk": float(by_risk[-1] / by_risk[0]),
        "catastrophes": float(by_rate[-1] / by_rate[-2]) if by_rate.size > 1 else np.nan,
        "averaged": target.over_ranges / target.at_best_estimates,
        "fitted": plain / fitted_target(viable_model(model)),
        **structural_uncertainty(model).ratio.to_series(),
    }


def linear_over_exact(model: Model) -> dict[str, float]:
    """By stage, the linear rule's yearly harm over the exact one; NaN without compensation."""
    stages = ("juvenile", "adult", "fecundity")
    if not model.density.acts:
        return dict.fromkeys(stages, np.nan)
    found = allowable_harm(viable_model(model))
    return {stage: float((found.linear / found.exact).sel(stage=stage)) for stage in stages}

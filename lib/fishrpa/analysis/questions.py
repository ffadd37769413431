"""Chooses the model that each question is put to."""

from enum import Enum, auto

from fishrpa.analysis.abundance.estimates import as_known, has_estimated_trend
from fishrpa.analysis.life_history.elasticity import has_equilibrium
from fishrpa.analysis.life_history.own_trend import (
    own_growth,
    stated_trend,
    with_decline_halted,
    without_fishing,
    without_trend,
)
from fishrpa.analysis.results import remembered
from fishrpa.analysis.target.critical_sizes import dies_out
from fishrpa.model import Model


class Question(Enum):
    TARGET = auto()
    STATUS_QUO = auto()
    IF_STABLE = auto()
    MVP = auto()
    ELASTICITY = auto()
    SENSITIVITY = auto()


def model_for(model: Model, question: Question) -> Model:
    """The model whose vital rates answer a question. A trend is laid over it afterwards.

    ===========  ==========================  =======  ===========================================
    Question     Asked for                   Fishing  A decline in the model's own rates is halted
    ===========  ==========================  =======  ===========================================
    TARGET       The target, its area, and   Removed  Always, since the target has no decline
                 threats removed
    STATUS_QUO   Risk, recovery and the      Kept     If a trend takes its place, so that it is
                 two tests of harm                    not counted twice
    IF_STABLE    The same, supposing that    Kept     Always
                 any decline has ended
    MVP          The reports' convention,    Removed  Only if no size would be viable
                 for comparison
    ELASTICITY   Which rates matter          Kept     Only if no density lets it hold its own
    SENSITIVITY  The harm to one stage that  Kept     The same. Without density dependence it is
                 reaches a limit                      put at its trend, or in the growing state
    ===========  ==========================  =======  ===========================================

    The first four take patches as fully shared, unless the file says how far they are. The last
    two are put to `harm.scenario`. Without density dependence, the first three are projected
    under a ceiling.
    """
    return _CHOICES[question](model)


def _shared(model: Model) -> Model:
    unstated = model.parameters.patches.unstated
    return model.with_values({f"patches.{name}": 1 for name in unstated}) if unstated else model


@remembered
def _base(model: Model) -> Model:
    return _shared(without_trend(model))


def _target(model: Model) -> Model:
    base = _base(model)
    return with_decline_halted(base) if own_growth(base) < 1 else without_fishing(base)


@remembered
def _if_stable(model: Model) -> Model:
    base, fishing = _base(as_known(model)), model.parameters.fishing
    if own_growth(base) >= 1:
        return base
    return with_decline_halted(base).with_values({"fishing": fishing.model_dump()})


def own_decline(model: Model) -> float:
    """λ of a decline in the model's own rates that stands as its trend; else 1.

    An estimated trend takes its place. An assumed one must not hide a steeper decline.
    """
    known = as_known(model)
    own, stated = min(own_growth(_base(known)), 1), stated_trend(known)
    return 1.0 if stated and (has_estimated_trend(known) or stated <= own) else own


def _status_quo(model: Model) -> Model:
    return _base(as_known(model)) if own_decline(model) < 1 else _if_stable(model)


def _mvp(model: Model) -> Model:
    unfished = without_fishing(_base(model))
    return with_decline_halted(unfished) if dies_out(unfished) else unfished


def collapses(model: Model) -> bool:
    """Whether density dependence acts, and yet no density lets the population hold its own."""
    model = without_trend(model)
    return model.density.acts and not has_equilibrium(model)


def _elasticity(model: Model) -> Model:
    model = model.scenario(model.parameters.harm.scenario)
    return with_decline_halted(model) if collapses(model) else without_trend(model)


def _sensitivity(model: Model) -> Model:
    harmed = _elasticity(model)
    if harmed.density.acts:
        return harmed
    if supposes_growth(model):
        return harmed.in_state("growing")
    parameters, case = harmed.parameters, model.scenario(model.parameters.harm.scenario)
    trend = stated_trend(as_known(case))
    if harmed.growth_rate > 1 and (trend or 1) >= 1:
        if own_growth(harmed) < 1:  # its mean rates have a surplus that its simulations lack
            return harmed.solved_for(own_decline(case), "matrix")
        if parameters.gives_recruits or parameters.calibration.growth_rate != 1:
            return harmed
    return harmed.solved_for(trend, "matrix") if trend else harmed


def supposes_growth(model: Model) -> bool:
    """Whether sensitivity is that of the growing state, since nothing says how the fish grows."""
    harmed = _elasticity(model)
    if harmed.density.acts or as_known(harmed).parameters.sets_growth_rate:
        return False
    return "growing" in harmed.growth_states


_CHOICES = {
    Question.TARGET: _target,
    Question.STATUS_QUO: _status_quo,
    Question.IF_STABLE: _if_stable,
    Question.MVP: _mvp,
    Question.ELASTICITY: _elasticity,
    Question.SENSITIVITY: _sensitivity,
}

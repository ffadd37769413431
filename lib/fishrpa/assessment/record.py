"""The record of one population, from which every table and finding takes its values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from fishrpa.analysis import scenarios
from fishrpa.analysis.results import remembered
from fishrpa.analysis.target.recovery_target import target_if_any
from fishrpa.analysis.verification import published_values
from fishrpa.assessment.doubts import Doubt, doubts
from fishrpa.assessment.harm import Activities, Scope, activities_of, scope_of
from fishrpa.assessment.knowledge import Abundance, Trend, abundance_of, measured_trend_of, trend_of
from fishrpa.assessment.life_history import LifeHistory
from fishrpa.assessment.measurements import Criteria, Measurements, criteria_of, measurements_of
from fishrpa.assessment.measures import Chances, Gain, Measures, chances_of, gain_of, measures_of
from fishrpa.assessment.outlook import (
    Outlook,
    Projection,
    Recovery,
    outlook_of,
    projection_of,
    recovery_of,
)
from fishrpa.assessment.populations import Populations
from fishrpa.assessment.sensitivity import Elasticity, Sensitivity, elasticity_of, sensitivity_of
from fishrpa.assessment.stocking import Stocking, stocking_of
from fishrpa.assessment.target import (
    Choices,
    Density,
    Habitat,
    Mvp,
    Status,
    Target,
    choices_of,
    density_of,
    habitat_of,
    mvp_of,
    status_of,
    target_of,
)
from fishrpa.assessment.uncertainty import (
    JointRisk,
    Structure,
    Uncertainty,
    abundance_share_of,
    joint_risk_of,
    structure_of,
    uncertainty_of,
)
from fishrpa.errors import InputError, UnattainableError
from fishrpa.model import Model
from fishrpa.parameters import Parameters


@dataclass(frozen=True, eq=False)
class Assessment:
    """Each part is computed on first use. A stocked fish has `stocking` in place of the advice."""

    model: Model

    # Whom it is of.

    @property
    def parameters(self) -> Parameters:
        return self.model.parameters

    @property
    def name(self) -> str:
        return self.parameters.name

    @property
    def place(self) -> str | None:
        return self.parameters.place

    @cached_property
    def populations(self) -> Mapping[str, "Assessment"]:
        """The record of each population that the file names, by that name."""
        names = self.parameters.populations
        return MappingProxyType({name: assess(self.model.population(name)) for name in names})

    @cached_property
    def all_populations(self) -> Populations:
        """Those populations or, if the file names none, this one."""
        named = [each.model for each in self.populations.values()]
        return Populations.of(scenarios.by_label(named or [self.model]))

    @cached_property
    def by_life_history(self) -> Populations:
        """The same, with one record for all that differ only in numbers, habitat and activities."""
        return Populations.of(scenarios.life_histories(self.model))

    @cached_property
    def by_target(self) -> Populations:
        """The same, with one for all that have the same recovery target."""
        return Populations.of(scenarios.by_target(self.model))

    @cached_property
    def by_uncertainty(self) -> Populations:
        """The same, with one for all whose uncertain parameters have the same effects."""
        return Populations.of(scenarios.by_ranges(self.model))

    # What is known.

    @cached_property
    def life_history(self) -> LifeHistory:
        return LifeHistory(self.model)

    @cached_property
    def measurements(self) -> Measurements:
        return measurements_of(self.model)

    @cached_property
    def criteria(self) -> Criteria:
        return criteria_of(self.model)

    @cached_property
    def abundance(self) -> Abundance:
        return abundance_of(self.model)

    @cached_property
    def measured_trend(self) -> Trend:
        """From surveys or the file's own estimate alone."""
        return measured_trend_of(self.model)

    @cached_property
    def trend(self) -> Trend:
        """The one that the advice rests on, which may be assumed or follow from the vital rates."""
        return trend_of(self._established("trend"))

    # The target.

    @property
    def has_target(self) -> bool:
        return not (self.parameters.stocking or math.isnan(target_if_any(self.model)))

    @cached_property
    def target(self) -> Target:
        return target_of(self._established("target in adults"))

    @cached_property
    def mvp(self) -> Mvp:
        return mvp_of(self._established("minimum viable population"))

    @cached_property
    def choices(self) -> Choices:
        return choices_of(self._established("minimum viable population"))

    @cached_property
    def status(self) -> Status:
        return status_of(self.model, self.abundance, self.trend, self.target)

    @cached_property
    def habitat(self) -> Habitat:
        return habitat_of(self.model, self.target)

    @cached_property
    def density(self) -> Density:
        return density_of(self._established("area for a target"), self.abundance)

    # The future.

    @cached_property
    def outlook(self) -> Outlook:
        return outlook_of(self._established("risk from a present abundance"), self.abundance)

    @cached_property
    def projection(self) -> Projection:
        return projection_of(self._established("projection from a present abundance"))

    @cached_property
    def recovery(self) -> Recovery:
        return recovery_of(self.model, self.abundance, self.trend, self.target, self.outlook)

    @cached_property
    def gain(self) -> Gain:
        return gain_of(self.model, self.outlook.chance_above_target)

    @cached_property
    def chances(self) -> Chances:
        return chances_of(self.model, self.status.has_number)

    @cached_property
    def measures(self) -> Measures:
        return measures_of(self._established("effect of measures on adults"))

    @cached_property
    def stocking(self) -> Stocking | None:
        """None for an established population."""
        return stocking_of(self.model) if self.parameters.stocking else None

    # Harm.

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self._established("scope for harm"))

    @cached_property
    def activities(self) -> Activities | None:
        """None if the file names none."""
        return activities_of(self.model, self.scope) if self.parameters.activities else None

    @property
    def harm_scenario(self) -> str | None:
        """The label of the scenario in which any harm must also pass both tests."""
        name = self.parameters.harm.scenario
        return self.parameters.label_of(name) if name else None

    @cached_property
    def elasticity(self) -> Elasticity:
        return elasticity_of(self.model)

    @cached_property
    def sensitivity(self) -> Sensitivity:
        return sensitivity_of(self._established("sensitivity to harm"))

    # How sure it all is.

    @cached_property
    def uncertainty(self) -> Uncertainty:
        return uncertainty_of(self.model)

    @cached_property
    def abundance_share(self) -> float:
        return abundance_share_of(self.model)

    @cached_property
    def structure(self) -> Structure:
        return structure_of(self.model)

    @cached_property
    def joint_risk(self) -> JointRisk | None:
        """None unless the file asks for the risk to several populations."""
        return joint_risk_of(self.model) if self.parameters.viability.populations > 1 else None

    @cached_property
    def warnings(self) -> list[Doubt]:
        """On values that are valid, but doubtful."""
        return doubts(self.model)

    @cached_property
    def recalibrated(self) -> tuple[str, ...]:
        """The labels of headline scenarios in which calibration makes up for worse vital rates."""
        return scenarios.recalibrated(self.model)

    @cached_property
    def published(self) -> Mapping[str, float]:
        """A report's own values, by their id without the species. They are only for comparison."""
        prefix, values = f"{self.parameters.slug}.", published_values(self.model).items()
        return _Published((name.removeprefix(prefix), value) for name, value in values)

    def _established(self, part: str) -> Model:
        if self.parameters.stocking:
            raise UnattainableError(
                f"A file with stocking has no {part}. Use the part of its assessment that is "
                "called stocking."
            )
        return self.model


class _Published(dict[str, float]):
    def __missing__(self, name: str) -> float:
        raise InputError(
            f"The text quotes the published value {name}, which this species' file under "
            "params/published/ lacks. Put back that file or row, or edit the species' notes."
        )


_record = remembered(Assessment)


def assess(model: Model) -> Assessment:
    """What is known of a population, and its target, outlook, habitat and scope for harm.

    It is of the population at the top level of the file. Those that the file names are under
    `populations`.
    """
    if not isinstance(model, Model):
        raise InputError("assess takes a model. Load one first, as in assess(load(SPECIES)).")
    return _record(model)

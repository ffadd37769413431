"""The record of one population, from which every table and finding takes its values."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType

from fishrpa.analysis import scenarios
from fishrpa.analysis.results import remembered
from fishrpa.assessment.harm import Activities, Scope, activities_of, scope_of
from fishrpa.assessment.knowledge import Abundance, Trend, abundance_of, measured_trend_of, trend_of
from fishrpa.assessment.outlook import Outlook, Recovery, outlook_of, recovery_of
from fishrpa.assessment.stocking import Stocking, stocking_of
from fishrpa.assessment.target import Habitat, Status, Target, habitat_of, status_of, target_of
from fishrpa.errors import InputError, UnattainableError
from fishrpa.model import Model


@dataclass(frozen=True, eq=False)
class Assessment:
    """Each part is computed on first use. A stocked fish has `stocking` in place of the advice."""

    model: Model

    @cached_property
    def populations(self) -> Mapping[str, "Assessment"]:
        """The record of each population that the file names, by that name."""
        names = self.model.parameters.populations
        return MappingProxyType({name: assess(self.model.population(name)) for name in names})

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

    @cached_property
    def target(self) -> Target:
        return target_of(self._established("target in adults"))

    @cached_property
    def status(self) -> Status:
        return status_of(self.model, self.abundance, self.trend, self.target)

    @cached_property
    def outlook(self) -> Outlook:
        return outlook_of(self._established("risk from a present abundance"), self.abundance)

    @cached_property
    def habitat(self) -> Habitat:
        return habitat_of(self.model, self.target)

    @cached_property
    def recovery(self) -> Recovery:
        return recovery_of(self.model, self.abundance, self.trend, self.target, self.outlook)

    @cached_property
    def scope(self) -> Scope:
        return scope_of(self._established("scope for harm"))

    @cached_property
    def activities(self) -> Activities | None:
        """None if the file names none."""
        return activities_of(self.model, self.scope) if self.model.parameters.activities else None

    @cached_property
    def stocking(self) -> Stocking | None:
        """None for an established population."""
        return stocking_of(self.model) if self.model.parameters.stocking else None

    @cached_property
    def recalibrated(self) -> tuple[str, ...]:
        """The labels of headline scenarios in which calibration makes up for worse vital rates."""
        return scenarios.recalibrated(self.model)

    def _established(self, part: str) -> Model:
        if self.model.parameters.stocking:
            raise UnattainableError(
                f"A file with stocking has no {part}. Use the part of its assessment that is "
                "called stocking."
            )
        return self.model


_record = remembered(Assessment)


def assess(model: Model) -> Assessment:
    """What is known of a population, and its target, outlook, habitat and scope for harm.

    It is of the population at the top level of the file. Those that the file names are under
    `populations`.
    """
    if not isinstance(model, Model):
        raise InputError("assess takes a model. Load one first, as in assess(load(SPECIES)).")
    return _record(model)

"""Several populations at once, so that neither a chapter nor a sentence has to loop over them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar

import xarray as xr

from fishrpa.analysis import scenarios
from fishrpa.analysis.harm.sensitivity import with_surplus
from fishrpa.model import Model

if TYPE_CHECKING:
    from fishrpa.assessment.record import Assessment

Value = TypeVar("Value")
Result = TypeVar("Result")


def equal_groups(
    values: Mapping[str, Value], equals: Callable[[Value, Value], bool]
) -> list[list[str]]:
    """The labels of the values that are equal."""
    groups: list[list[str]] = []
    for label, value in values.items():
        if group := next((each for each in groups if equals(values[each[0]], value)), None):
            group.append(label)
        else:
            groups.append([label])
    return groups


class ByPopulation(dict[str, Value]):
    """A value for each population, under its label."""

    def map(self, function: Callable[..., Result], *more: Any, **options: Any) -> "ByPopulation":
        """Apply a function to each. An argument that is by population gives each its own value."""

        def own(argument: Any, label: str) -> Any:
            return argument[label] if isinstance(argument, ByPopulation) else argument

        return ByPopulation(
            (label, function(value, *(own(each, label) for each in more), **options))
            for label, value in self.items()
        )

    def joined(self, dimension: str) -> xr.Dataset:
        """Results as one dataset, with their labels along a new dimension."""
        return scenarios.joined(self, dimension)  # type: ignore[arg-type]

    def where(self, test: Callable[[Value], object]) -> "ByPopulation[Value]":
        return ByPopulation((label, value) for label, value in self.items() if test(value))


@dataclass(frozen=True)
class Populations:
    """The assessments of some populations, or of scenarios. A loop over it gives each in turn."""

    by_label: ByPopulation["Assessment"]

    @classmethod
    def of(cls, models: Model | Mapping[str, Model]) -> "Populations":
        """Of one model, taken as it is, or of several by their labels."""
        from fishrpa.assessment.record import assess  # the record holds these in its turn

        labelled = scenarios.by_label([models]) if isinstance(models, Model) else models
        return cls(ByPopulation(labelled).map(assess))

    def __iter__(self) -> Iterator["Assessment"]:
        return iter(self.by_label.values())

    def __len__(self) -> int:
        return len(self.by_label)

    @property
    def first(self) -> "Assessment":
        return next(iter(self))

    @property
    def models(self) -> ByPopulation[Model]:
        return self.by_label.map(attrgetter("model"))

    def ask(self, analysis: Callable[..., Result], *more: Any, **options: Any) -> ByPopulation:
        """Put one question to the model of each population."""
        return self.models.map(analysis, *more, **options)

    def get(self, part: str) -> ByPopulation[Any]:
        """One part of each assessment, such as "target.adults"."""
        return self.by_label.map(attrgetter(part))

    def where(self, part: str, *values: object) -> "Populations":
        """Those in which a part, such as "scope.verdict", has one of these values, or is true."""
        read = attrgetter(part)
        return Populations(
            self.by_label.where(lambda each: read(each) in values if values else read(each))
        )

    def unless(self, part: str, *values: object) -> "Populations":
        """Those that `where` leaves out."""
        chosen = list(self.where(part, *values))
        return Populations(self.by_label.where(lambda each: each not in chosen))

    def alike(self, *parts: str) -> list["Populations"]:
        """Groups that agree in these parts, and so can share a sentence."""
        return list(self.grouped(attrgetter(*parts)).values())

    def distinct(self, analysis: Callable[..., xr.Dataset], *more: Any) -> "Populations":
        """One for all to which this analysis gives the same result, so that it is shown once."""
        results = self.ask(analysis, *more)
        groups = equal_groups(results, xr.Dataset.equals)
        models = [scenarios.standing_for([self.models[k] for k in labels]) for labels in groups]
        return self.of(scenarios.by_label(models))

    def grouped(self, key: Callable[["Assessment"], Result]) -> dict[Result, "Populations"]:
        groups: dict[Result, Populations] = {}
        for label, each in self.by_label.items():
            groups.setdefault(key(each), Populations(ByPopulation())).by_label[label] = each
        return groups

    @property
    def labels(self) -> list[str]:
        """As the file gives them. There are none if it names no populations."""
        labels = [label for each in self for label in each.parameters.population_labels]
        return list(dict.fromkeys(labels))

    @property
    def are_all(self) -> bool:
        """Whether no population of the file is missing."""
        return not self.labels or {*self.labels} >= {*self.first.parameters.all_population_labels}

    @property
    def are_several(self) -> bool:
        return len(self.labels) > 1

    @property
    def are_places(self) -> bool:
        """Whether each label is a proper name, such as North Creek, and not a description."""
        return bool(self.labels) and all(label[:1].isupper() for label in self.labels)

    @property
    def with_scenarios(self) -> "Populations":
        """Each, followed by its headline scenarios."""
        return self.of(scenarios.with_headlines(self.models))

    @property
    def at_target(self) -> "Populations":
        """Each as its recovery target takes it: unfished, and with any decline halted."""
        return self.of(scenarios.at_target(self.models))

    @property
    def as_harmed(self) -> "Populations":
        """Each as its sensitivity is found: under `harm.scenario`, with any collapse halted."""
        return self.of(scenarios.assessed(self.models))

    @property
    def with_surplus(self) -> "Populations":
        """Each as it is or, if it has no fish to lose, as a hypothetical growing population."""
        return self.of(self.ask(with_surplus))

    @property
    def in_harm_scenario(self) -> "Populations":
        """Each under `harm.scenario`, in which any harm must also pass both tests."""
        return self.of(self.ask(lambda model: model.scenario(model.parameters.harm.scenario)))

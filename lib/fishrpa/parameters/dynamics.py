"""The sections that describe what acts on a population from year to year."""

from typing import Literal, Self

from pydantic import model_validator

from fishrpa.parameters.fields import MOST_AGES, Name, Positive, Section, Share, key, share

GrowthMeasure = Literal["matrix", "mean_eigenvalue", "stochastic"]


class Calibration(Section):
    growth_rate: float = key("λ to which the model is calibrated", 1.0, "per year", ge=0.05, le=100)
    measure: GrowthMeasure = key("Measure of λ in the calibration", "matrix")


class GrowthStates(Section):
    decline: float = share(
        "Loss in the declining state, over three generations or ten years", 0.3, gt=0, lt=1
    )
    growing: Literal["stable_and_booming", "all_three", "half_capacity"] = key(
        "Definition of the growing state; a geometric mean of other states, or half of capacity",
        "stable_and_booming",
    )
    unit_mortality: dict[Literal["declining", "growing", "booming"], Positive] = key(
        "Mortality at a length of 1 mm; in this state, else solved", {}, "mm per year"
    )


class Density(Section):
    form: Literal["beverton_holt", "ricker", "none"] = key(
        "Density dependence of young-of-year survival", "beverton_holt"
    )
    strength: float | None = key(
        "Strength of compensation; else from maximum λ", None, gt=0, le=1e6
    )

    @model_validator(mode="after")
    def _ricker_is_finite(self) -> Self:
        if self.form == "ricker" and (self.strength or 0) > 50:
            raise ValueError("a Ricker strength is a logarithm, and must be at most 50")
        return self


class Variation(Section):
    mortality_cv: float = share("CV of yearly mortality from age 1", 0.15)
    mortality_correlation: float = share("Correlation of mortality between neighbouring ages", 0.75)
    morph_correlation: float = share("Correlation of mortality between morphs", 0.0)
    first_year_cv: float | None = share(
        "CV of young-of-year mortality; else 0.1, or 0 beside recruitment_sd", None
    )
    first_year_correlated: bool = key(
        "Young-of-year mortality is correlated with that of later ages", False
    )
    first_year_keeps_mean: bool = key("Young-of-year survival is rescaled to keep its mean", True)
    recruitment_sd: float = key("SD of log recruitment", 0.0, ge=0, le=3)
    fecundity_sd: float = key("SD of log fecundity", 0.0, ge=0, le=3)
    fecundity_intercept_cv: float = share("CV of a logarithmic fecundity intercept", 0.0)
    growth_sd: float = key("SD of log growth increments", 0.0, ge=0, le=1)
    growth_correlation: float = share("Correlation of growth between neighbouring ages", 0.0)
    survival_range: float = share("Half-width of a uniform yearly factor on survival", 0.0)
    autocorrelation: float = key(
        "Autocorrelation of the environment between years", 0.0, gt=-1, lt=1
    )

    @property
    def first_year_mortality_cv(self) -> float:
        if self.first_year_cv is None:
            return 0.0 if self.recruitment_sd else 0.1
        return self.first_year_cv


class Catastrophes(Section):
    rate: float = share("Catastrophe rate per generation", 0.15)
    yearly_chance: float | None = share(
        "Yearly probability of a catastrophe; it replaces rate and other_rates", None
    )
    other_rates: tuple[Share, ...] = share("Other rates to compare", (0.05, 0.1), max_length=8)
    least_loss: float = share("Least proportion killed by a catastrophe", 0.5)
    greatest_loss: float = share("Greatest proportion killed by a catastrophe", 1.0)
    shape: tuple[Positive, Positive] = key(
        "Beta shape parameters of the proportion killed", (0.762, 1.5)
    )
    timing: Literal["replaces_year", "after_projection"] = key(
        "Timing of a catastrophe", "replaces_year"
    )

    @property
    def rates(self) -> list[float]:
        return sorted({self.rate, *self.other_rates})

    @property
    def period(self) -> str:
        """What `rate` and `rates` are counted in."""
        return "generation" if self.yearly_chance is None else "year"

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.least_loss > self.greatest_loss:
            raise ValueError("least_loss is above greatest_loss; swap them")
        return self

    @model_validator(mode="after")
    def _one_rate(self) -> Self:
        if self.yearly_chance is None:
            return self
        return self.model_copy(update={"rate": self.yearly_chance, "other_rates": ()})


class Fishing(Section):
    mortality: float = key("Fishing mortality; instantaneous", 0.0, "per year", ge=0, le=20)
    from_age: int = key("First age fished", 1, "years", ge=1, le=MOST_AGES)


class Release(Section):
    age: int = key("Age at release", unit="years", ge=0, le=MOST_AGES)
    number: float = key("Number released a year, both sexes", unit="fish", ge=0, le=1e12)
    year_left: float = share("Proportion of that year of life left at release", 1.0)


class Stocking(Section):
    years: int = key("Length of the stocking programme", unit="years", ge=1)
    releases: dict[Name, Release] = key("Groups released each year", min_length=1)
    variation: float = share("Half-width of the yearly variation in numbers released", 0.0)
    relative_survival: float = share("Survival after release, relative to wild fish", 1.0)
    improved_scenario: Name | None = key("Scenario with eggs on improved habitat", None)
    boom_intervals: tuple[Positive, ...] = key(
        "Boom intervals to compare", (), "years", max_length=6
    )


class Patches(Section):
    count: int = key("Number of equal patches", 1, ge=1, le=50)
    dispersal: float = share("Proportion of fish that disperse each year", 0.0)
    shared_environment: float = share(
        "Environmental correlation between patches; if left out, the advice takes it as 1", 0.0
    )
    shared_catastrophes: float = share(
        "Proportion of catastrophes that strike all patches; if left out, the advice takes it as 1",
        0.0,
    )

    @property
    def unstated(self) -> list[str]:
        """The kinds of sharing on which a file with several patches is silent."""
        sharing = ("shared_environment", "shared_catastrophes") if self.count > 1 else ()
        return [name for name in sharing if name not in self.model_fields_set]


class SmallPopulation(Section):
    demographic_noise: bool = key(
        "Demographic stochasticity; births and deaths are drawn as whole fish", False
    )
    allee_adults: float = key(
        "Adults at which an Allee effect halves breeding success", 0.0, "adults", ge=0
    )
    allee_exponent: float = key("Steepness of the Allee effect", 1.0, gt=0, le=100)

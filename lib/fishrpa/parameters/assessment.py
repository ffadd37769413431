"""The sections that say what to ask of a model, and how hard to work at the answer."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationError, field_validator, model_validator

from fishrpa.parameters.fields import Name, Positive, Section, key, share

MOST_REPLICATES = 2_000_000
MOST_YEARS = 1000

Timing = Literal["after_spawning", "before_spawning"]
YearlyRate = Annotated[float, Field(ge=0.1, le=3)]


class Simulation(Section):
    replicates: int = key("Replicates behind a target", 20_000, ge=1, le=MOST_REPLICATES)
    years: int = key("Length of a run", 100, "years", ge=2, le=MOST_YEARS)
    seed: int = key("Seed of the random draws", 1, ge=0, lt=2**63)
    grid_replicates: int = key("Replicates of each projection or grid cell", 2000, ge=1, le=20_000)
    matrices: int = key(
        "Random matrices behind stochastic elasticities and growth rates", 50_000, ge=100, le=10**6
    )
    samples: int = key("Parameter sets behind uncertainty; a power of 2", 128, ge=16, le=16_384)

    @model_validator(mode="after")
    def _balanced_samples(self) -> Self:
        if self.samples.bit_count() != 1:
            raise ValueError("samples must be a power of 2, such as 64, 128 or 256")
        return self


class Viability(Section):
    threshold: float = key("Quasi-extinction threshold", 25.0, "adults", gt=0, le=1e6)
    counts: Literal["adults", "fish"] = key(
        "Fish counted against the threshold; the model's adults, or age 1+ of both sexes", "adults"
    )
    risk: float = share("Accepted risk of extinction", 0.01, gt=0, le=0.5)
    fit: Literal["logistic", "power"] = key("Risk curve fitted for comparison", "logistic")
    fit_sizes: tuple[Positive, Positive] | None = key(
        "Smallest and largest size in the logistic fit", None, "adults"
    )
    populations: int = key(
        "Number of independent populations; for their joint risk", 1, ge=1, le=50
    )

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.fit_sizes and self.fit_sizes[0] >= self.fit_sizes[1]:
            raise ValueError("fit_sizes runs from the smallest size to the largest; swap them")
        return self

    @property
    def risks(self) -> list[float]:
        """The accepted risk, and the two that assessments usually print."""
        return sorted({self.risk, 0.05, 0.01}, reverse=True)


class EarlierEstimate(Section):
    year: int = key("Year of the earlier estimate")
    abundance: float = key("Earlier abundance, counted as the present one is", gt=0, le=1e15)
    interval: tuple[Positive, Positive] | None = key("95% interval of that abundance", None)

    @model_validator(mode="after")
    def _interval_holds_estimate(self) -> Self:
        _check_interval("abundance", self.abundance, self.interval)
        return self


class Population(Section):
    abundance: float | None = key("Abundance; the latest estimate", None, gt=0, le=1e15)
    interval: tuple[Positive, Positive] | None = key("95% interval of abundance", None)
    counted_as: Literal["adults", "mature_fish", "fish", "kilograms"] = key(
        "Basis of abundance; the model's adults, adults of both sexes, or age 1+ of both sexes",
        "adults",
    )
    year: int | None = key("Year of the abundance estimate", None)
    earlier: tuple[EarlierEstimate, ...] | None = key(
        "Earlier estimates; five or more estimates give a trend",
        None,
        max_length=200,
    )
    trend: YearlyRate | Literal["declining"] | None = key(
        "Population trend; a yearly λ, or `declining` if its rate is unknown", None, "per year"
    )
    trend_interval: tuple[YearlyRate, YearlyRate] | None = key(
        "95% interval of the trend", None, "per year"
    )
    carrying_capacity: float | None = key(
        "Carrying capacity; a projection uses it if it is below abundance, as the end of growth, "
        "or with threats removed",
        None,
        "adults",
        gt=0,
    )
    start_share: float = share(
        "Start of a hypothetical recovery, as a proportion of the target", 0.1, gt=0, lt=1
    )

    @field_validator("trend", mode="wrap")
    @classmethod
    def _one_message(cls, value: Any, validate: Any) -> Any:
        try:
            return validate(value.strip().lower() if isinstance(value, str) else value)
        except ValidationError:
            raise ValueError(
                "must be a yearly λ from 0.1 to 3, such as 0.97 for a loss of 3% a year, or the "
                f"word declining, not {value!r}"
            ) from None

    @field_validator("earlier")
    @classmethod
    def _one_for_each_year(cls, earlier: Any) -> Any:
        if earlier and len({each.year for each in earlier}) < len(earlier):
            raise ValueError("gives a year twice; keep one estimate for each")
        return earlier

    @model_validator(mode="after")
    def _intervals_hold_estimates(self) -> Self:
        _check_interval("abundance", self.abundance, self.interval)
        rate = None if isinstance(self.trend, str) else self.trend
        _check_interval("a numeric trend", rate, self.trend_interval, "trend_interval")
        return self


class Habitat(Section):
    available: float | None = key("Habitat available", None, "ha", gt=0)
    interval: tuple[Positive, Positive] | None = key("Interval of available habitat", None, "ha")
    method: Literal["mean_weight", "biomass", "daily"] = key(
        "Method of converting abundance to area", "mean_weight"
    )
    biomass_density: float | None = key("Biomass density", None, "kg per ha", gt=0)
    density_intercept: float = key(
        "Intercept of the density allometry; log10 of fish per ha at a weight of 1 g",
        4.48,
        ge=-10,
        le=10,
    )
    density_exponent: float = key("Slope of the density allometry", -1.01, ge=-3, le=0)
    surveyed_fish: float | None = key(
        "Surveyed fish of age 1 and older; those in the available habitat, to set the intercept",
        None,
        "fish",
        gt=0,
    )
    surveyed_morph: Name | None = key("Morph surveyed", None)
    density_factors: dict[str, Positive] = key("Density relative to the allometry", {})

    @model_validator(mode="after")
    def _complete(self) -> Self:
        _check_interval("available", self.available, self.interval)
        if (self.method == "biomass") != (self.biomass_density is not None):
            raise ValueError("method biomass and biomass_density go together; give both or neither")
        if self.surveyed_fish and not self.available:
            raise ValueError("surveyed_fish needs available, the area that they were counted in")
        return self


def _check_interval(
    name: str, value: float | None, interval: tuple[float, float] | None, its_key: str = "interval"
) -> None:
    if interval and (value is None or not interval[0] <= value <= interval[1]):
        raise ValueError(f"{its_key} must run from below {name} to above it; change or remove it")


class Harm(Section):
    acceptable_decline: float = share(
        "Depletion limit; the loss of adults that harm must not exceed", 0.25, gt=0, lt=1
    )
    scenario: Name | None = key("Scenario in which harm is assessed", None)
    timing: Timing | None = key(
        "Timing of harm and fishing; `after_spawning` or `before_spawning`", None
    )


class Activity(Section):
    label: str = key("Name in the text", "")
    fish_killed: float | None = key(
        "Fish killed each time, both sexes", None, "fish", ge=0, le=1e15
    )
    stage: Literal["first_year", "juvenile", "adult", "older", "all"] = key(
        "Life stage killed", "adult"
    )
    every: int = key("Time from one kill to the next", 1, "years", ge=1, le=MOST_YEARS)
    years: int | None = key(
        "Length of the activity; else the whole run", None, "years", ge=1, le=MOST_YEARS
    )
    habitat_lost: float | None = key("Habitat permanently lost", None, "ha", ge=0)

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if self.fish_killed is None and self.habitat_lost is None:
            raise ValueError("give fish_killed, habitat_lost or both")
        if self.fish_killed is None and (self.every != 1 or self.years or self.stage != "adult"):
            raise ValueError(
                "stage, every and years describe a kill, and lost habitat stays lost; "
                "give fish_killed, or remove them"
            )
        return self


class Measure(Section):
    label: str = key("Name in the text", "")
    first_year_survival: float = share("Change in young-of-year survival", 0.0, gt=-1, le=100)
    juvenile_mortality: float = share("Change in juvenile mortality", 0.0, gt=-1, le=10)
    adult_mortality: float = share("Change in adult mortality", 0.0, gt=-1, le=10)
    fecundity: float = share("Change in fecundity", 0.0, gt=-1, le=100)
    habitat: float = share("Change in carrying capacity", 0.0, gt=-1, le=100)


ILLUSTRATIVE_MEASURES = {
    "nursery": Measure(label="Better young-of-year survival", first_year_survival=0.2),
    "juveniles": Measure(label="Lower juvenile mortality", juvenile_mortality=-0.1),
    "adults": Measure(label="Lower adult mortality", adult_mortality=-0.1),
    "habitat": Measure(label="More habitat", habitat=0.25),
}


class NamedPopulation(Population):
    label: str = key("Name in the text", "")
    default: bool = key("The top level of the file describes this population", False)
    habitat: dict[str, Any] = key("Keys of `habitat` that differ", {})
    activities: dict[str, Any] = key("Its own activities, beside those of the file", {})
    set: dict[str, Any] = key("Any other keys that differ, as `--set` would change them", {})

    @model_validator(mode="after")
    def _intervals_hold_estimates(self) -> Self:
        return self  # an estimate may be inherited, so this waits until it has been


class Scenario(Section):
    label: str = key("Name in the text", "")
    set: dict[str, Any] = key("Keys that it changes, as `--set` would", {})
    headline: bool = key("Reported in the summary", False)
    group: str = key("Scenarios of one group are plotted together", "")


class Survey(Section):
    kind: Literal[
        "growth", "weight", "fecundity", "maturity", "mortality", "recruitment", "trend", "biomass"
    ] = key("What to fit")
    file: str = key("Survey file, relative to the parameter file")
    options: dict[str, Any] = key("Keyword arguments of `fishrpa.fit`", {})
    population: Name | None = key("The named population that a trend or biomass is of", None)

    @property
    def is_of_abundance(self) -> bool:
        """Whether it belongs to element 2, and so to one population."""
        return self.kind in ("trend", "biomass")

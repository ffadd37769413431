"""The sections that describe how a fish grows, breeds and dies."""

import math
from typing import Literal, Self

from pydantic import model_validator

from fishrpa.parameters.fields import MOST_AGES, Name, Section, Share, key, share


class Growth(Section):
    label: str = key("Name of the curve", "")
    asymptotic_length: float = key("Asymptotic length", unit="mm", gt=0, le=20_000)
    rate: float = key("Von Bertalanffy growth coefficient", unit="per year", gt=0, le=20)
    age_at_zero_length: float = key("Age at zero length", 0.0, "years", ge=-50, lt=1)


class Weight(Section):
    label: str = key("Name of the curve", "")
    coefficient: float = key(
        "Length–weight coefficient; for g, from a length in `length_unit`", gt=0, le=1
    )
    exponent: float = key("Length–weight exponent", ge=1, le=5)
    length_unit: Literal["mm", "cm"] = key("Length unit of the weight equation", "mm")


class Fecundity(Section):
    label: str = key("Name of the equation", "")
    form: Literal["power", "log_log", "log_linear", "linear_in_weight"] = key(
        "Form of the fecundity equation", "power"
    )
    intercept: float = key("Fecundity intercept")
    slope: float = key("Fecundity slope")
    length_unit: Literal["mm", "cm"] = key("Length unit of the fecundity equation", "mm")


class Maturity(Section):
    by_age: tuple[Share, ...] | None = share(
        "Proportion mature from age 1; the last value carries on", None, min_length=1
    )
    age: int | None = key("Age at which all fish mature", None, "years", ge=1, le=MOST_AGES)
    length_at_half: float | None = key("Length at 50% maturity", None, "mm", gt=0)
    steepness: float | None = key("Slope of the maturity logit", None, "per mm", gt=0)
    adult_from_age: int | None = key(
        "First age whose survival counts as adult; else split by maturity", None, "years", ge=1
    )

    @model_validator(mode="after")
    def _one_schedule(self) -> Self:
        if sum(each is not None for each in (self.by_age, self.age, self.length_at_half)) != 1:
            raise ValueError("give exactly one of by_age, age and length_at_half")
        if (self.length_at_half is None) != (self.steepness is None):
            raise ValueError("give length_at_half and steepness together")
        return self


class Mortality(Section):
    form: Literal["adult_rate", "length", "weight"] = key(
        "Model of natural mortality", "adult_rate"
    )
    adult: float | None = key(
        "Adult natural mortality; instantaneous, else from longevity", None, "per year", ge=0, le=20
    )
    constant_from_age: int | None = key(
        "First age at the adult mortality rate; else the age at maturity",
        None,
        "years",
        ge=1,
        le=MOST_AGES,
    )
    reference: Literal["first_constant_age", "asymptotic_length"] = key(
        "Length at which size-dependent mortality equals the adult rate", "first_constant_age"
    )
    at_unit_length: float | None = key(
        "Mortality at a length of 1 mm; else solved", None, "mm per year", gt=0
    )
    weight_coefficient: float = key("Mortality at a weight of 1 g", 3.0, "per year", gt=0)
    weight_exponent: float = key("Exponent of weight in mortality", -0.288, ge=-2, le=0)

    @model_validator(mode="after")
    def _no_idle_keys(self) -> Self:
        forms = {
            "adult_rate": ("adult", "constant_from_age", "reference"),
            "length": ("at_unit_length",),
            "weight": ("weight_coefficient", "weight_exponent"),
        }
        for form, names in forms.items():
            for name in names:
                is_given = getattr(self, name) != Mortality.model_fields[name].default
                if is_given and form != self.form:
                    raise ValueError(
                        f"{name} has no effect with form {self.form}; remove it, or use form {form}"
                    )
        return self


class Spawning(Section):
    female_share: float = share("Proportion of eggs that are female", 0.5, gt=0, le=1)
    interval: float = key("Spawning interval", 1.0, "years", ge=1)
    clutches: float = key("Clutches in a year of spawning", 1.0, gt=0, le=365)
    survival: float = share("Proportion of spawners that survive spawning", 1.0)
    parent_must_survive: bool = key("Fertility is multiplied by the parent's survival", False)


class EarlyStage(Section):
    mean: float = share("Mean survival", gt=0, le=1)
    variance: float | None = key("Variance of survival among simulations", None, ge=0)
    cv: float | None = key("CV of survival among simulations", None, ge=0)

    @property
    def spread(self) -> float:
        """The variance, however it was given."""
        return self.variance or ((self.cv or 0) * self.mean) ** 2

    @model_validator(mode="after")
    def _a_beta_exists(self) -> Self:
        if self.variance is not None and self.cv is not None:
            raise ValueError("give variance or cv, not both")
        most = self.mean * (1 - self.mean)
        if self.spread and self.spread >= most * (1 - 1e-9):
            raise ValueError(
                f"no beta distribution has mean {self.mean:g} and variance {self.spread:g}; "
                f"the variance must be below mean × (1 − mean) = {most:.3g}"
            )
        return self


class FirstYear(Section):
    survival: float | None = share(
        "Young-of-year survival; from egg to age 1, else solved", None, gt=0, le=1
    )
    stages: dict[Name, EarlyStage] = key(
        "Survival through each part of the first year, eggs first; else solved", {}
    )
    boom_interval: float | None = key("Mean time between boom years", None, "years", ge=1)
    boom_factor: float = key("Factor on young-of-year survival in a boom year", 1.0, ge=1, le=1000)

    @property
    def ordinary_survival(self) -> float | None:
        """From egg to age 1 in a year without a boom, if it is given."""
        means = [stage.mean for stage in self.stages.values()]
        return math.prod(means) if means else self.survival

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.survival and self.stages:
            raise ValueError("give survival or stages, not both")
        if self.boom_interval and "boom_factor" not in self.model_fields_set:
            raise ValueError("boom_interval needs boom_factor, the size of a boom")
        return self


class Alternatives(Section):
    growth: tuple[Growth, ...] = key("Growth curves", (), max_length=20)
    weight: tuple[Weight, ...] = key("Weight curves", (), max_length=20)
    fecundity: tuple[Fecundity, ...] = key("Fecundity equations", (), max_length=20)


class Morph(Section):
    label: str = key("Name in the text", "")
    share: float | None = share(
        "Proportion of age-1 fish that become this morph; else the rest", None
    )
    longevity: int | None = key("Longevity", None, "years", ge=2, le=MOST_AGES)
    growth: Growth | None = key("Replaces `growth`", None)
    weight: Weight | None = key("Replaces `weight`", None)
    fecundity: Fecundity | None = key("Replaces `fecundity`", None)
    maturity: Maturity | None = key("Replaces `maturity`", None)
    mortality: Mortality | None = key("Replaces `mortality`", None)
    maximum_growth_rate: float | None = key("Maximum λ", None, "per year", gt=1, le=100)
    catastrophe_chances: tuple[tuple[Share, Share], ...] = key(
        "Catastrophe rates per generation, each with its yearly probability", ()
    )


class Males(Section):
    longevity: int = key("Male longevity", unit="years", ge=1, le=MOST_AGES)
    growth: Growth = key("Male growth")
    maturity: Maturity = key("Male maturity")

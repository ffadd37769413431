"""What a file may say about a value besides the value itself."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fishrpa.parameters.fields import Section, key

Status = Literal["published", "fitted", "reconstructed", "assumed", "illustrative", "overridden"]


class Uncertainty(Section):
    distribution: Literal["uniform", "normal", "lognormal"] = key("Its shape", "uniform")
    lower: float = key("Lowest value if uniform, else the lower 95% limit")
    upper: float = key("Highest value if uniform, else the upper 95% limit")
    status: Status = key("Where the limits come from", "assumed")

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.lower >= self.upper:
            raise ValueError("the lower limit must be below the upper; swap them")
        if self.distribution == "lognormal" and self.lower <= 0:
            raise ValueError("lognormal limits must be above 0; use normal or uniform")
        return self


class Note(Section):
    unit: str | None = key("Checked against the unit that the key takes", None)
    source: str = key("Where the value comes from", "")
    status: Status | None = key("How far the value can be trusted", None)
    range: tuple[float, float] | None = key("Short for an assumed uniform uncertainty", None)
    uncertainty: Uncertainty | None = key("Distribution of the value", None)
    correlated_with: dict[str, Annotated[float, Field(gt=-1, lt=1)]] = key(
        "Correlation with other uncertain values, by key", {}
    )

    @property
    def is_assumed(self) -> bool:
        """Whether the value is marked as one that has not been measured."""
        return self.status in ("assumed", "illustrative")

    @property
    def distribution(self) -> Uncertainty | None:
        if self.range:
            return Uncertainty(lower=self.range[0], upper=self.range[1])
        return self.uncertainty

    @model_validator(mode="after")
    def _one_distribution(self) -> Self:
        if self.range and self.uncertainty:
            raise ValueError("give range or uncertainty, not both")
        if self.range and self.range[0] >= self.range[1]:
            raise ValueError("a range runs from low to high; swap its ends")
        if self.correlated_with and not (self.range or self.uncertainty):
            raise ValueError("correlated_with needs a range or uncertainty on this value; add one")
        return self

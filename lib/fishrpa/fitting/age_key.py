"""Assigns ages to measured fish from an age-length key."""

import numpy as np
import pandas as pd

from fishrpa.fitting.options import Options, hint
from fishrpa.fitting.survey import Survey

_ROUND_WIDTHS = np.array([1, 2, 5, 10, 20, 50, 100])
_CLASSES_WANTED = 15


def draw_catches(
    survey: Survey, fish: pd.DataFrame, aged: pd.DataFrame, options: Options
) -> tuple[np.ndarray, str]:
    """Catch by replicate and age, and a sentence on how ages were assigned.

    `aged` makes the key; `fish` keep their own age where they have one. Each replicate draws
    each length class's shares at age from a Dirichlet distribution on the key's counts (the
    Bayesian bootstrap), then the ages of its unaged fish from a multinomial. So the replicates
    carry the sampling error of the key as well as that of the assignment.
    """
    known, unaged = fish[fish["age"].notna()], fish[fish["age"].isna()]
    if aged.empty or unaged.empty:
        lack = "no fish has both an age and a length" if aged.empty else "every fish has an age"
        raise survey.refusal(f"An age-length key cannot be used: {lack}.")
    ideal = np.ptp(aged["length"].to_numpy()) / _CLASSES_WANTED
    width = options.length_class or float(_ROUND_WIDTHS[np.abs(_ROUND_WIDTHS - ideal).argmin()])

    def classes(rows: pd.DataFrame) -> pd.Series:
        return np.floor(rows["length"] / width + 1e-9)  # 11.0 cm may convert to 109.999... mm

    key = aged.groupby([classes(aged), "age"])["count"].sum()
    key = key[key > 0]
    covered = classes(unaged).isin(key.index.get_level_values(0))
    survey.leave_out(unaged.index[~covered], "the key has no aged fish of that length")
    assigned, missed = unaged["count"][covered].sum(), unaged["count"][~covered].sum()
    if missed > assigned:
        raise survey.refusal(
            "The age-length key does not cover the lengths of most unaged fish. Check the units, "
            f"or widen its classes with {hint('length_class', f'{2 * width:g}')}."
        )

    random = np.random.default_rng(options.seed)
    oldest = pd.concat([aged["age"], known["age"]]).max()
    catches = np.zeros((options.replicates, int(oldest) + 1))
    np.add.at(catches[0], known["age"].to_numpy(int), known["count"].to_numpy())
    catches[1:] = catches[0]
    for length_class, count in unaged[covered].groupby(classes(unaged))["count"].sum().items():
        at_age = key.loc[length_class]
        shares = random.dirichlet(at_age.to_numpy(), options.replicates)
        catches[:, at_age.index.to_numpy(int)] += random.multinomial(round(count), shares)
    return catches, (
        f"Ages were assigned to {assigned:,.0f} fish from a key of {key.sum():,.0f} aged fish in "
        f"{width:g} mm classes, {options.replicates:,} times over (seed {options.seed}). "
        "The interval includes the variation between those replicates."
    )

"""Assigns sexes and ages to measured fish, from keys by length."""

import numpy as np
import pandas as pd

from fishrpa.surveys.cautions import Concern, caution
from fishrpa.surveys.options import Options, hint
from fishrpa.surveys.survey import Survey

MOST_CELLS = 5e7  # of replicate × year × age
_ROUND_WIDTHS = np.array([1, 2, 5, 10, 20, 50, 100])
_CLASSES_WANTED = 15


def draw_catches(
    survey: Survey,
    fish: pd.DataFrame,
    aged: pd.DataFrame,
    sexed: pd.DataFrame | None,
    options: Options,
) -> tuple[np.ndarray, pd.Series, list[str]]:
    """Catch by replicate, year and age; one draw of each row's age; and notes on the keys.

    `aged` and `sexed` make the keys; `fish` keep their own age and sex where they have one. Each
    replicate draws each length class's shares from a Dirichlet distribution on the key's counts
    (the Bayesian bootstrap), then the sexes of its fish from a binomial and their ages from a
    multinomial. So the replicates carry the sampling error of the keys and of the assignment.
    """
    unaged = fish[fish["age"].isna()]
    if aged.empty or (unaged.empty and sexed is None):
        lack = "no fish has both an age and a length" if aged.empty else "every fish has an age"
        raise survey.refusal(f"An age-length key cannot be used: {lack}.")
    ideal = np.ptp(aged["length"].to_numpy()) / _CLASSES_WANTED
    width = options.length_class or float(_ROUND_WIDTHS[np.abs(_ROUND_WIDTHS - ideal).argmin()])

    def classes(rows: pd.DataFrame) -> pd.Series:
        # 11.0 cm may convert to 109.999... mm
        return np.floor(rows["length"] / width + 1e-9).fillna(-1)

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
    oldest = pd.concat([aged["age"], fish["age"]]).max()
    shape = (options.replicates, int(fish["period"].max()) + 1, int(oldest) + 1)
    if np.prod(shape) > MOST_CELLS:
        raise survey.refusal(f"These years and ages need fewer {hint('replicates', 'N')}.")
    catches, fish = np.zeros(shape), fish.drop(unaged.index[~covered])
    ages, apart = fish["age"].copy(), np.random.default_rng([options.seed, 1])
    for length_class, rows in fish.groupby(classes(fish)):
        share = None
        if sexed is not None:
            share = _share_of_sex(sexed[classes(sexed) == length_class], options, random)
        for age, alike in rows.groupby("age", dropna=False):
            counts = _of_one_sex(alike, share, shape[:2], random)
            if not np.isnan(age):
                catches[..., int(age)] += counts
                continue
            at_age = key.loc[length_class]
            shares = random.dirichlet(at_age.to_numpy(), options.replicates)[:, None]
            drawn = random.multinomial(counts.round().astype(int), shares)
            catches[..., at_age.index.to_numpy(int)] += drawn
            ages[alike.index] = apart.choice(at_age.index, len(alike), p=at_age / at_age.sum())
    notes: list[str] = [
        caution(
            Concern.AGE_KEY,
            f"Ages were assigned to {assigned:,.0f} fish from a key of {key.sum():,.0f} aged fish "
            f"in {width:g} mm classes, {options.replicates:,} times over (seed {options.seed}).",
            aged=round(key.sum()),
        )
    ]
    if sexed is not None:
        notes.append(
            caution(
                Concern.SEX_KEY,
                f"Sexes were first assigned to {fish['count'][fish['sex'] == ''].sum():,.0f} fish "
                f"from a key of {sexed['count'].sum():,.0f}, and the {options.sex}s kept. A length "
                "at which no fish was sexed has an even sex ratio.",
            )
        )
    if shape[1] > 1:
        notes.append(
            caution(
                Concern.SHARED_KEY,
                "One key serves every year, which evens out strong and weak year classes.",
            )
        )
    return catches, ages, notes


def _share_of_sex(sexed: pd.DataFrame, options: Options, random: np.random.Generator) -> np.ndarray:
    """The share of one length class that is of the sex wanted: replicate × 1."""
    wanted = sexed["count"][sexed["sex"] == options.sex].sum()
    other = sexed["count"].sum() - wanted
    if wanted and other:
        return random.beta(wanted, other, (options.replicates, 1))
    return np.full((options.replicates, 1), wanted / (wanted + other) if wanted + other else 0.5)


def _of_one_sex(
    rows: pd.DataFrame,
    share: np.ndarray | None,
    shape: tuple[int, int],
    random: np.random.Generator,
) -> np.ndarray:
    """Replicate × year. Without a `share`, every fish counts."""

    def by_year(some: pd.DataFrame) -> np.ndarray:
        return np.broadcast_to(np.bincount(some["period"], some["count"], shape[1]), shape)

    if share is None:
        return by_year(rows)
    unsexed = by_year(rows[rows["sex"] == ""]).round().astype(int)
    return by_year(rows[rows["sex"] != ""]) + random.binomial(unsexed, share)

"""The catch at age in a survey, year by year if asked, with any keys applied."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from fishrpa.fitting.age_key import draw_catches
from fishrpa.surveys.ageing import warn_of_a_subsample, warn_of_zero_as_unaged
from fishrpa.surveys.counts import take_counted
from fishrpa.surveys.options import Options, beside
from fishrpa.surveys.sources import Source
from fishrpa.surveys.survey import Survey

_IF_A_SUBSAMPLE = ", so their ages are not those of the catch. Add --age-key (option age_key: true)"


@dataclass(frozen=True)
class Catches:
    """`numbers` is replicate × year × age. Years that are pooled count as one."""

    survey: Survey
    fish: pd.DataFrame
    years: np.ndarray
    numbers: np.ndarray
    notes: list[str]  # on the keys


def read_catches(source: Source, options: Options, by_year: bool) -> Catches:
    """Without a key, there is one replicate."""
    dated = ["year"] if by_year else []
    if not options.age_key:
        survey = Survey(source, ["age", *dated], options)
        offered = survey.kept.copy()
        fish, years = _with_periods(_take(survey, "age", *dated))
        warn_of_a_subsample(survey, fish, offered, _IF_A_SUBSAMPLE)
        numbers = np.zeros((1, len(years), int(fish["age"].max()) + 1))
        np.add.at(numbers[0], (fish["period"], fish["age"].astype(int)), fish["count"])
        return Catches(survey, fish.assign(drawn_age=fish["age"]), years, numbers, [])

    reading = options
    if options.sex_key:  # fish of unknown sex stay, and the key needs both sexes
        options = options.model_copy(update={"sex": options.sex or "female"})
        reading = options.model_copy(update={"sex": None})
    own = ["length"] if isinstance(options.age_key, Path) else ["age", "length"]
    survey = Survey(source, [*own, *dated], reading)
    fish = _take(survey, *own, *dated, may_be_missing=tuple(own) if "age" in own else ())
    blank = fish["age"].isna() & fish["length"].isna()
    survey.leave_out(fish.index[blank], "both age and length are missing")
    fish, notes = fish[~blank], []

    def key_from(file: bool | Path, otherwise: pd.DataFrame, *roles: str) -> pd.DataFrame:
        if not isinstance(file, Path):
            return otherwise
        shared = options.missing_everywhere
        alone: dict[str, object] = {"sheet": None, "where": {}, "columns": {}, "missing": shared}
        key = Survey(beside(source, file), roles, reading.model_copy(update=alone))
        found = _take(key, *roles, may_be_missing=("age",) if options.sex_key else ())
        notes.extend(key.notes())
        return found

    aged, sexed = key_from(options.age_key, fish, "age", "length"), None
    if options.sex_key:
        sexed = key_from(options.sex_key, aged, "length").query("sex != ''").dropna(subset="length")
        if sexed.empty:
            raise survey.refusal("A sex key cannot be used: no fish has both a sex and a length.")
        wanted = [options.sex, ""]
        survey.leave_out(fish.index[~fish["sex"].isin(wanted)], f"sex is not {options.sex}")
        fish, aged = fish[fish["sex"].isin(wanted)], aged[aged["sex"].isin(wanted)]
    fish, years = _with_periods(fish)
    aged = aged.dropna(subset=["age", "length"])
    numbers, ages, account = draw_catches(survey, fish, aged, sexed, options)
    return Catches(survey, fish.assign(drawn_age=ages), years, numbers, [*notes, *account])


def _take(survey: Survey, *roles: str, may_be_missing: tuple[str, ...] = ()) -> pd.DataFrame:
    """Counted rows with an age in whole years or NaN and, for a sex key, a sex or an empty one."""
    found = survey.candidates("sex")[:1] if survey.options.sex_key else []
    sexed = ["sex"] if found and survey.values_in(found[0]) else []
    fish = take_counted(survey, *roles, *sexed, may_be_missing=(*may_be_missing, "sex"))
    fish = fish.assign(age=fish.get("age", np.nan), sex=fish.get("sex", ""))
    warn_of_zero_as_unaged(survey, fish["age"])
    if (fish["age"] % 1 > 0).any():
        survey.remark("Ages were rounded down to whole years.")
    return fish.assign(age=np.floor(fish["age"] + 1e-9))


def _with_periods(fish: pd.DataFrame) -> tuple[pd.DataFrame, np.ndarray]:
    """The fish, each with the position of its year; and the years."""
    dates = fish["year"].to_numpy(int) if "year" in fish else np.zeros(len(fish), int)
    years, periods = np.unique(dates, return_inverse=True)
    return fish.assign(period=periods), years

"""What the book was made from: the values in force, their files, and the software."""

import hashlib
import platform
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from typing import Any

import pandas as pd

from fishrpa import held
from fishrpa.model import Model
from fishrpa.parameters import Entry, Parameters, capital
from fishrpa.parameters.fields import PROPORTION
from fishrpa.report.page import formats
from fishrpa.report.page.formats import fixed, number
from fishrpa.report.page.tables import first_mentions

PACKAGES = (
    *("fishrpa", "numpy", "scipy", "pandas", "xarray", "statsmodels", "matplotlib"),
    *("papermill", "jupytext", "jupyter-book", "typst"),
)
MOST_SPECIES_ACROSS = 4  # more would not fit the width of a page
COLUMN_HEADS = {
    "survival": "Survival",
    "years": "Years",
    "advance": "Proportion advancing",
    "eggs": "Eggs",
    "fertility": "Fertility",
    "mature": "Proportion mature",
    "spawning": "Proportion spawning",
    "length": "Length (mm)",
    "weight": "Weight (g)",
}
# The choices of a key, where their names are not words.
CHOICES = {
    "weight": "by weight",
    "length": "by length",
    "log_log": "log–log",
    "log_linear": "log-linear",
    "adult_rate": "constant in adults",
    "first_constant_age": "length at the first adult age",
    "matrix": "eigenvalue at mean rates",
    "mean_eigenvalue": "geometric mean of yearly eigenvalues",
    "stochastic": "stochastic growth rate",
    "stable_and_booming": "geometric mean of stable and booming",
    "all_three": "geometric mean of the other three",
    "half_capacity": "at half of carrying capacity",
    "replaces_year": "in place of that year's projection",
    "after_projection": "after that year's projection",
    "mean_weight": "density at the mean weight",
    "biomass": "measured biomass density",
    "daily": "density of each cohort, day by day",
    "kilograms": "kg",
    "mature_fish": "adults of both sexes",
    "fish": "fish of age 1 and older",
    "first_year": "young-of-year",
    "older": "age 1 and older",
}
# The topic of each section of the settings, in the order of their table.
TOPICS = {
    **dict.fromkeys(("calibration", "growth_states"), "Growth states"),
    "density": "Compensation",
    "variation": "Environment",
    "catastrophes": "Catastrophes",
    "fishing": "Fishing",
    "stocking": "Stocking",
    "patches": "Patches",
    "small_population": "Small numbers",
    "viability": "Viability",
    "population": "Present state",
    "habitat": "Habitat",
    "harm": "Harm",
    "activities": "Activities",
}
INTERVALS = {
    "population.abundance": "population.interval",
    "population.trend": "population.trend_interval",
    "habitat.available": "habitat.interval",
}
AS_PERCENTAGES = (
    *("growth_states.decline", "catastrophes.rate", "catastrophes.yearly_chance"),
    *("catastrophes.least_loss", "catastrophes.greatest_loss", "viability.risk"),
    *("population.start_share", "harm.acceptable_decline", "stocking.variation"),
    *("variation.survival_range", "stocking.relative_survival"),
)


def value_table(values: Sequence[Entry], improved: Sequence[Entry] = ()) -> pd.DataFrame:
    """Values `in_force`, with their sources, then any that differ on improved habitat."""
    rows = [
        (
            f"{entry.description}, on improved habitat" if entry in improved else entry.description,
            value_of(entry),
            _unit(entry),
            entry.note.source or ("Default" if entry.is_default else ""),
            _status(entry),
        )
        for entry in (*values, *improved)
    ]
    return pd.DataFrame(rows, columns=["Parameter", "Value", "Unit", "Source", "Status"])


def settings_table(values: Sequence[Entry]) -> pd.DataFrame:
    """The dynamics and criteria `in_force` by topic, each value with its unit and its standing."""
    order = list(TOPICS)
    rows = [
        (
            TOPICS[_section(entry)],
            entry.description,
            _with_unit(entry),
            "; ".join(filter(None, (entry.note.source, _status(entry)))),
        )
        for entry in sorted(values, key=lambda entry: order.index(_section(entry)))
    ]
    table = pd.DataFrame(rows, columns=["Topic", "Setting", "Value", "Source"])
    return table.assign(Topic=first_mentions(table.Topic), Source=table.Source.map(capital))


def settings_of(model: Model, values: Sequence[Entry]) -> list[Entry]:
    """One population's settings, with what only qualifies a value joined to that value."""
    given = {entry.key: entry for entry in values}
    if morph := given.get("habitat.surveyed_morph"):
        label = model.parameters.morphs[morph.value].label
        given[morph.key] = morph._replace(value=label or morph.value)
    basis = given.pop("population.counted_as", None)
    unit = (
        value_of(basis) if basis and basis.value != "adults" else formats.adults(model.parameters)
    )
    if abundance := given.get("population.abundance"):
        year = given.pop("population.year", None)
        description = f"Abundance in {year.value}" if year else abundance.description
        given[abundance.key] = abundance._replace(description=description, unit=unit)
    for key, limits in INTERVALS.items():
        if interval := given.pop(limits, None):
            ends = (round(end, 3) if key == "population.trend" else end for end in interval.value)
            entry, (lower, upper) = given[key], map(formats.value, ends)
            shown = f"{_with_unit(entry)} ({lower} to {upper})"
            given[key] = entry._replace(value=shown, unit="")
    least, greatest = (given.get(f"catastrophes.{end}_loss") for end in ("least", "greatest"))
    if least and greatest and least.note.source == greatest.note.source:
        losses = " to ".join(dict.fromkeys(map(_with_unit, (least, given.pop(greatest.key)))))
        given[least.key] = least._replace(
            description="Proportion killed by a catastrophe", value=losses
        )
    return list(given.values())


def structure_table(models: Sequence[Model], uses: Sequence[Mapping[str, object]]) -> pd.DataFrame:
    """What sets each species' model apart, given the methods that each uses."""
    return pd.DataFrame(map(_structure, models, uses))


def _structure(model: Model, uses: Mapping[str, object]) -> dict[str, str]:
    parameters = model.parameters

    def used(**words: str) -> str:
        return capital(formats.listing((words[n] for n in words if uses[n]), "or") or "none")

    return {
        "Species": parameters.name,
        "Sexes": capital(formats.value(parameters.counts)),
        "Census": capital(parameters.census.replace("_", "-")),
        "Mortality": used(
            adult_mortality="constant in adults",
            mortality_by_length="by length",
            mortality_by_weight="by weight",
            survival_given="from a life table",
        ),
        "Compensation": used(beverton_holt="Beverton–Holt", ricker="Ricker"),
        "Recovery target": used(established="number of adults", stocking="growth after stocking"),
    }


def analysis_table(models: Sequence[Model]) -> pd.DataFrame:
    """The settings on which the advice turns, with a column for each species if they are few."""
    columns = {}
    for model in models:
        populations = [model.population(name) for name in model.parameters.populations] or [model]
        own = pd.DataFrame(_analysis(each.parameters) for each in populations)
        columns[model.parameters.name] = {row: " or ".join(own[row].unique()) for row in own}
    rows = max(columns.values(), key=len)
    table = pd.DataFrame(columns).reindex(list(rows)).fillna(formats.MISSING)
    if len(models) > MOST_SPECIES_ACROSS:
        return table.T.rename_axis("Species").reset_index()
    return table.rename_axis("Setting").reset_index()


def _analysis(parameters: Parameters) -> dict[str, str]:
    simulation, catastrophes = parameters.simulation, parameters.catastrophes
    viability = parameters.viability
    chance = f"{formats.share(catastrophes.rate)} per {catastrophes.period}"
    rows = {
        "Years simulated": str(simulation.years),
        "Simulations": fixed(simulation.replicates, 0),
        "Simulations of each projection": fixed(simulation.grid_replicates, 0),
        "Chance of a catastrophe": chance if catastrophes.rate else "None",
    }
    if parameters.stocking:
        return rows
    counted = "fish" if viability.counts == "fish" else formats.adults(parameters)
    return rows | {
        "Quasi-extinction threshold": f"{formats.value(viability.threshold)} {counted}",
        "Accepted risk of extinction": formats.share(viability.risk),
        "Depletion limit": formats.share(parameters.harm.acceptable_decline),
        "Loss in the declining state": formats.share(parameters.growth_states.decline),
    }


def value_of(entry: Entry) -> str:
    value = entry.value
    if isinstance(value, str):
        return value if " " in value else CHOICES.get(value, formats.value(value))
    if entry.key.endswith("catastrophe_chances") and value:
        return "; ".join(
            f"{_percent(rate)} ({_percent(yearly)} per year)" for rate, yearly in value
        )
    if entry.key.endswith("fit_sizes"):
        return " to ".join(map(formats.value, value))
    return number(value) if _is_long(value) else formats.value(value)


def _percent(proportion: float) -> str:
    return f"{formats.value(100.0 * proportion)}%"


def _with_unit(entry: Entry) -> str:
    if entry.key == "population.trend" and not isinstance(entry.value, str):
        return f"λ = {value_of(entry)}"
    if entry.key in AS_PERCENTAGES and not isinstance(entry.value, str):
        return _percent(entry.value)
    return f"{value_of(entry)} {_unit(entry)}".strip()


def _unit(entry: Entry) -> str:
    """None for a proportion, for λ, or for a word in the place of a number."""
    is_lambda = entry.key.endswith(("growth_rate", "population.trend"))
    if entry.unit == PROPORTION or is_lambda or isinstance(entry.value, str):
        return ""
    return "year" if (entry.value, entry.unit) == (1, "years") else entry.unit


def _status(entry: Entry) -> str:
    return "" if entry.note.status == "published" else entry.note.status or ""


def _section(entry: Entry) -> str:
    return entry.key.partition(".")[0]


def without_columns(values: Sequence[Entry]) -> list[Entry]:
    """For a page that shows the life table apart: its columns keep only their sources."""
    return [
        each._replace(value="see the life table")
        if each.key.startswith("life_table.") and not each.is_default
        else each
        for each in values
        if each.key != "life_table.stage"
    ]


def life_table(model: Model) -> pd.DataFrame:
    """The columns as the file gives them."""
    table, stages = model.parameters.life_table, model.cycle.stages
    rows: dict[str, Any] = {"Stage": stages} if stages else {"Age": model.cycle.age}
    columns = {
        COLUMN_HEADS[name]: [
            number(cell, 4) if _is_long(cell) else formats.value(cell) for cell in cells
        ]
        for name, cells in table.given.items()
        if name != "stage"
    }
    return pd.DataFrame(rows | columns)


def _is_long(value: object) -> bool:
    """A fraction such as one third, or a fitted coefficient, whose last digits say nothing."""
    if not isinstance(value, float) or value <= 0:
        return False
    return round(value, 5) != value if value > 0.01 else float(f"{value:.5g}") != value


def run_table(models: Sequence[Model]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "Parameter file": model.parameters.path.name,
            "Checksum (SHA-256)": _checksum(model),
            "Seed": model.parameters.simulation.seed,
            "Years": model.parameters.simulation.years,
            "Simulations": fixed(model.parameters.simulation.replicates, 0),
            "Simulations per projection": fixed(model.parameters.simulation.grid_replicates, 0),
            "Parameter sets": model.parameters.simulation.samples,
        }
        for model in models
    )


def _checksum(model: Model) -> str:
    """The start of the file's hash, the same whichever line endings it was saved with."""
    content = held.read_bytes(model.parameters.path).replace(b"\r\n", b"\n")
    return hashlib.sha256(content).hexdigest()[:10]


def software() -> list[str]:
    return [
        f"Python {platform.python_version()}",
        *(f"{name} {version(name)}" for name in PACKAGES),
    ]

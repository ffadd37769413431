"""A whole parameter file, and the rules that span its sections."""

import hashlib
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from pydantic import PrivateAttr

from fishrpa.parameters import assessment, dynamics, life_history
from fishrpa.parameters.document import Document
from fishrpa.parameters.fields import MOST_AGES, Name, Section, key
from fishrpa.parameters.notes import Note


class Parameters(Section):
    """The validated, frozen contents of a species' parameter file."""

    format: Literal[1] = key("Version of the file format")
    name: str = key("Common name", min_length=1, max_length=200)
    scientific_name: str = key("Scientific name", "", max_length=200)
    place: str = key("Where the population lives", "", max_length=200)
    longevity: int | None = key("Longevity", None, "years", ge=1, le=MOST_AGES)
    plus_group: bool = key("The last age gathers all older fish", False)
    census: Literal["pre_breeding", "post_breeding"] = key("Time of the census", "pre_breeding")
    counts: Literal["females", "both_sexes"] = key("Who the model counts", "females")
    growth: life_history.Growth | None = key("Von Bertalanffy growth", None)
    weight: life_history.Weight | None = key("Weight from length", None)
    fecundity: life_history.Fecundity | None = key("Eggs per mature female", None)
    maturity: life_history.Maturity | None = key("Maturity", None)
    mortality: life_history.Mortality = key("Natural mortality", life_history.Mortality())
    spawning: life_history.Spawning = key("Spawning", life_history.Spawning())
    first_year: life_history.FirstYear = key("From egg to age 1", life_history.FirstYear())
    maximum_growth_rate: float | None = key(
        "Maximum λ; else from weight at maturity", None, "per year", gt=1, le=100
    )
    alternatives: life_history.Alternatives = key(
        "Curves of which each replicate draws one", life_history.Alternatives()
    )
    morphs: dict[Name, life_history.Morph] = key("Paths behind a shared age 1", {}, max_length=6)
    males: life_history.Males | None = key("Males, where they differ from females", None)
    calibration: dynamics.Calibration = key("What the model is solved for", dynamics.Calibration())
    growth_states: dynamics.GrowthStates = key("The four growth states", dynamics.GrowthStates())
    density: dynamics.Density = key("Density dependence", dynamics.Density())
    variation: dynamics.Variation = key("Yearly variation", dynamics.Variation())
    catastrophes: dynamics.Catastrophes = key("Catastrophes", dynamics.Catastrophes())
    fishing: dynamics.Fishing = key("Fishing, added after calibration", dynamics.Fishing())
    stocking: dynamics.Stocking | None = key("Reintroduction by stocking", None)
    patches: dynamics.Patches = key("Metapopulation", dynamics.Patches())
    small_population: dynamics.SmallPopulation = key(
        "Effects of small numbers", dynamics.SmallPopulation()
    )
    simulation: assessment.Simulation = key("Size of the simulations", assessment.Simulation())
    viability: assessment.Viability = key("What viable means", assessment.Viability())
    population: assessment.Population = key("The population today", assessment.Population())
    habitat: assessment.Habitat = key("Habitat", assessment.Habitat())
    harm: assessment.Harm = key("Allowable harm", assessment.Harm())
    activities: dict[Name, assessment.Activity] = key(
        "Activities whose risk is assessed", {}, max_length=20
    )
    measures: dict[Name, assessment.Measure] = key(
        "Recovery measures, as proportional changes; else four illustrative ones",
        assessment.ILLUSTRATIVE_MEASURES,
        min_length=1,
        max_length=8,
    )
    scenarios: dict[Name, assessment.Scenario] = key("Named variants", {}, max_length=200)
    surveys: tuple[assessment.Survey, ...] = key("Survey data to show with a fit", ())

    _document: Document = PrivateAttr()

    @property
    def path(self) -> Path:
        return self._document.path

    @property
    def slug(self) -> str:
        """The file's name, made safe for folders and labels."""
        return slug_of(self.path.stem)

    @property
    def overrides(self) -> dict[str, Any]:
        """The values that were changed after the file was read."""
        return dict(self._document.overrides)

    @property
    def notes(self) -> dict[str, Note]:
        """Source, status and uncertainty, by key."""
        return dict(self._document.notes)

    def label_of(self, scenario: str) -> str:
        """A scenario's label, else its name. A name that the file lacks stands for the file."""
        if scenario not in self.scenarios:
            return "as written"
        return self.scenarios[scenario].label or scenario

    @property
    def fingerprint(self) -> str:
        """A hash of everything here that can change a result or a page."""
        digest = hashlib.sha256(repr((self._document.values, self.notes, self.overrides)).encode())
        for survey in self.surveys:
            file = self.path.parent / survey.file
            aged_fish = file.parent / str(survey.options.get("age_key"))
            for path in filter(Path.is_file, (file, aged_fish)):
                digest.update(path.read_bytes())
        return digest.hexdigest()

    @property
    def sets_growth_rate(self) -> bool:
        """Whether the file states λ or gives every rate, rather than leave λ at its default."""
        return bool(
            self.population.trend
            or "growth_rate" in self.calibration.model_fields_set
            or self.first_year.stages
            or self.mortality.at_unit_length
        )

    def conflicts(self) -> Iterator[tuple[str, str]]:
        """Keys that are valid alone but not together, each with its remedy."""
        yield from self._missing_life_history()
        yield from self._morph_conflicts()
        yield from self._advice_conflicts()
        scenarios = {
            "harm.scenario": self.harm.scenario,
            "stocking.improved_scenario": self.stocking and self.stocking.improved_scenario,
        }
        for name, scenario in scenarios.items():
            if scenario and scenario not in self.scenarios:
                yield name, f"there is no scenario {scenario}; add it under scenarios"
        if self.stocking and self.stocking.years >= self.simulation.years:
            yield "stocking.years", "stocking must end before simulation.years; lengthen the run"
        if self.stocking and self.density.form != "none" and not self.population.carrying_capacity:
            yield "stocking", "give population.carrying_capacity, or set density.form to none"
        if self.first_year.stages and self.calibration != dynamics.Calibration():
            yield "calibration", "nothing is left to solve beside first_year.stages; remove one"
        if self.mortality.at_unit_length and self.calibration.growth_rate != 1:
            yield (
                "calibration.growth_rate",
                "has no effect beside mortality.at_unit_length; set that to null to have it solved",
            )
        if self.census == "post_breeding" and self.spawning.parent_must_survive:
            yield "spawning.parent_must_survive", "a post-breeding census implies it; remove it"
        for index, survey in enumerate(self.surveys):
            if not (self.path.parent / survey.file).is_file():
                yield f"surveys.{index}.file", f"no file {survey.file} beside this one; correct it"

    def _advice_conflicts(self) -> Iterator[tuple[str, str]]:
        if self.population.trend and self.calibration.growth_rate != 1:
            yield "population.trend", "calibration.growth_rate is a trend too; keep one of them"
        if self.harm.timing == "after_spawning" and self.spawning.parent_must_survive:
            yield "harm.timing", "with spawning.parent_must_survive, deaths come first; remove one"
        given = {"population.trend": self.population.trend, "activities": self.activities}
        for name, value in given.items():
            if value and self.stocking:
                yield name, "is for an established population, not one under stocking; remove it"
        lost = 0.0
        for name, activity in self.activities.items():
            lost += activity.habitat_lost or 0
            if self.habitat.available and lost > self.habitat.available:
                yield (
                    f"activities.{name}.habitat_lost",
                    f"brings the habitat lost to {lost:g} ha, more than habitat.available; "
                    "check that both are in hectares",
                )
                return

    def _missing_life_history(self) -> Iterator[tuple[str, str]]:
        for name in ("longevity", "growth", "weight", "fecundity", "maturity"):
            alternatives = getattr(self.alternatives, name, ())
            in_all_morphs = self.morphs and all(getattr(m, name) for m in self.morphs.values())
            if getattr(self, name) and alternatives:
                yield name, f"is also given as alternatives.{name}; keep one of them"
            elif not (getattr(self, name) or alternatives or in_all_morphs):
                yield name, "is missing; add it"

    def _morph_conflicts(self) -> Iterator[tuple[str, str]]:
        shares = [morph.share for morph in self.morphs.values() if morph.share is not None]
        open_shares = len(self.morphs) - len(shares)
        must_total_one = self.morphs and not open_shares
        if open_shares > 1 or sum(shares) > 1 + 1e-9 or (must_total_one and sum(shares) < 1 - 1e-9):
            yield (
                "morphs",
                "shares must add up to 1; one morph may omit its share, to take the rest",
            )
        if self.habitat.surveyed_morph not in (None, *self.morphs):
            yield "habitat.surveyed_morph", "names no morph; use a name under morphs"
        if self.morphs and self.males:
            yield "males", "cannot be combined with morphs; remove one of them"
        for name, morph in self.morphs.items():
            if (morph.mortality or self.mortality).form == "length":
                yield f"morphs.{name}", "mortality form length needs one morph; use adult_rate"


def slug_of(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    slug = re.sub(r"[^a-z0-9]+", "_", plain.lower()).strip("_")
    return slug or f"species_{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def capital(label: str) -> str:
    """Start with a capital, unless the first word is a symbol."""
    is_symbol = not label[:1].isascii() or label[1:3] == " ="
    return label if is_symbol else label[:1].upper() + label[1:]

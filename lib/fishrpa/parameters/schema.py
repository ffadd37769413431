"""A whole parameter file, and the rules that span its sections."""

import hashlib
import re
import unicodedata
from pathlib import Path
from typing import Any, Literal

from pydantic import PrivateAttr

from fishrpa import held
from fishrpa.parameters import assessment, dynamics, life_history
from fishrpa.parameters.document import Document
from fishrpa.parameters.fields import MOST_AGES, Name, Section, key
from fishrpa.parameters.life_table import LifeTable
from fishrpa.parameters.notes import Note


class Parameters(Section):
    """The validated, frozen contents of a species' parameter file."""

    format: Literal[1] = key("Version of the file format")
    name: str = key("Common name", min_length=1, max_length=200)
    scientific_name: str = key("Scientific name", "", max_length=200)
    place: str = key("Where the population lives", "", max_length=200)
    life_table: LifeTable = key("Rates by age or by stage, in place of curves", LifeTable())
    longevity: int | None = key("Longevity", None, "years", ge=1, le=MOST_AGES)
    plus_group: bool = key("The last age is a plus group", False)
    census: Literal["pre_breeding", "post_breeding"] = key(
        "Time of the census; after breeding, a table of `fertility` starts at age 0",
        "pre_breeding",
    )
    counts: Literal["females", "both_sexes"] = key("Sexes modelled", "females")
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
    populations: dict[Name, assessment.NamedPopulation] = key(
        "Populations that are assessed side by side, each with the keys of `population` too",
        {},
        max_length=50,
    )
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
    _printed_table: LifeTable | None = PrivateAttr(None)  # if `life_table` was converted from it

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
        """The label of a population, a scenario, or POPULATION/SCENARIO.

        A name that the file lacks stands for the file.
        """
        labels = {name: each.label or name for name, each in self.scenarios.items()}
        labels |= {name: each.label or name for name, each in self.populations.items()}
        names = scenario.split("/")
        return (
            ", ".join(map(labels.__getitem__, names)) if set(names) <= set(labels) else "as written"
        )

    @property
    def population_labels(self) -> tuple[str, ...]:
        """Of the named populations that these values were narrowed to, if any."""
        return self._document.populations

    @property
    def population_label(self) -> str:
        """The same, as in a sentence."""
        *others, last = self.population_labels or [""]
        return f"{', '.join(others)} and {last}" if others else last

    @property
    def all_population_labels(self) -> tuple[str, ...]:
        """Of every population in the file, in its order, even once narrowed to one of them."""
        return tuple(map(self.label_of, self.populations)) or self._document.all_populations

    @property
    def default_population(self) -> str | None:
        return next((name for name, each in self.populations.items() if each.default), None)

    @property
    def unused_columns(self) -> dict[str, str | None]:
        """The other headers of `life_table.file`, each with any missing column that is like it."""
        return dict(self._document.table_file.unused) if self._document.table_file else {}

    @property
    def reads_tables(self) -> bool:
        """Whether the file names another for a life table, its own or a variant's."""
        return any(key.endswith("life_table.file") for key in self._document.lines)

    @property
    def share_counted(self) -> float:
        """Of the fish of both sexes, the share that the model counts."""
        return self.spawning.female_share if self.counts == "females" else 1.0

    @property
    def has_stages(self) -> bool:
        return self.life_table.has_stages

    @property
    def gives_recruits(self) -> bool:
        """Whether `first_year.survival` or a fertility column stands, with nothing to solve."""
        is_scaled = "growth_rate" in self.calibration.model_fields_set
        return bool(self.first_year.survival or (self.life_table.fertility and not is_scaled))

    @property
    def fingerprint(self) -> str:
        """A hash of everything here that can change a result or a page."""
        digest = hashlib.sha256(repr((self._document.values, self.notes, self.overrides)).encode())
        for survey in self.surveys:
            digest.update(self.digest_of(survey).encode())
        return digest.hexdigest()

    def digest_of(self, survey: assessment.Survey) -> str:
        """A hash of a survey's file, and of any others that its options name."""
        from fishrpa.surveys.options import FILE_OPTIONS  # pandas is slow to load

        file, digest = self.path.parent / survey.file, hashlib.sha256()
        names = [name for name in map(survey.options.get, FILE_OPTIONS) if isinstance(name, str)]
        others = [folder / name for name in names for folder in (file.parent, self.path.parent)]
        for path in filter(held.is_file, (file, *others)):
            digest.update(held.read_bytes(path))
        return digest.hexdigest()

    @property
    def sets_growth_rate(self) -> bool:
        """Whether the file states λ or gives every rate, rather than leave λ at its default."""
        return bool(
            self.population.trend
            or "growth_rate" in self.calibration.model_fields_set
            or self.first_year.stages
            or self.gives_recruits
            or self.mortality.at_unit_length
        )


def slug_of(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    slug = re.sub(r"[^a-z0-9]+", "_", plain.lower()).strip("_")
    return slug or f"species_{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def capital(label: str) -> str:
    """Start with a capital, unless the first word is a symbol, an address, or one such as pH."""
    is_symbol = not label[:1].isascii() or re.match(r"\w\s*\\?[=<>≤≥]|\w+([A-Z]|[.:@]/*\w)", label)
    return label if is_symbol else label[:1].upper() + label[1:]

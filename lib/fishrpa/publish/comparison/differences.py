"""What differs between two built books, and which of it may be only simulation error."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

from fishrpa.analysis.scenarios import AS_WRITTEN
from fishrpa.publish.comparison.records import Key, Number, Record

T = TypeVar("T")

KINDS = ("verdict", "number", "input", "simulation_error", "unmatched", "table")
SIMULATION_SETTINGS = {
    f"simulation.{key}" for key in ("seed", "replicates", "grid_replicates", "matrices", "samples")
}
NOT_IN_EARLY_BUILDS = ("ranges.", "checksums.", "surveys.")
FROM_THE_TARGET = dict.fromkeys(("mvp_fish", "mvp_biomass", "area_needed"), "mvp")
FROM_THE_TARGET |= {"recovery_target_area": "recovery_target"}
SHARES_OF_RUNS = ("chance_", "extinction_risk")
MEDIANS_OF_RUNS = ("post_stocking_growth_rate", "long_term_growth_rate")
Z = 1.96
MEDIAN_ERROR = math.sqrt(math.pi / 2)  # of a normal sample's median, over that of its mean


class Difference(NamedTuple):
    kind: str
    species: str
    scenario: str
    name: str
    a: Any  # None where that build has no value
    b: Any

    @property
    def change(self) -> float | None:
        """As a proportion of `a`."""
        return (self.b - self.a) / abs(self.a) if _are_numbers(self.a, self.b) and self.a else None

    @property
    def size(self) -> float:
        """The same for a halving as for a doubling. What has no ratio ranks with the largest."""
        if not _are_numbers(self.a, self.b):
            return 1.0
        return abs(self.b - self.a) / max(abs(self.a), abs(self.b))


def differences(a: Mapping[str, Record], b: Mapping[str, Record]) -> list[Difference]:
    """For the species in both builds: by kind, and then largest first."""
    found = [each for name in a if name in b for each in _of_species(name, a[name], b[name])]
    return sorted(found, key=lambda each: (KINDS.index(each.kind), -each.size))


def _of_species(species: str, a: Record, b: Record) -> Iterator[Difference]:
    inputs = _changed_inputs(a, b)
    is_same_model = bool(a.code) and a.code == b.code and inputs.keys() <= SIMULATION_SETTINGS
    for name, values in inputs.items():
        yield Difference("input", species, "", name, *values)
    for key, before, after in _pairs(a.verdicts, b.verdicts, a, b):
        if before != after:
            yield Difference("verdict", species, *key, before, after)
    numbers = {key: pair for key, *pair in _pairs(a.numbers, b.numbers, a, b)}
    for (scenario, name), (first, second) in numbers.items():
        values = _value(first), _value(second)
        if _is_same(*values):
            continue
        kind = "number" if first and second else "unmatched"
        # With the very same target, it is the fish or hectares for each adult that have changed.
        target = numbers.get((scenario, FROM_THE_TARGET.get(name, "")), (None, None))
        is_exact = name in FROM_THE_TARGET and _is_same(*map(_value, target))
        if first and second and None not in values and not is_exact:
            low, high = sorted([(first, a), (second, b)], key=lambda each: each[0].value)
            error = math.hypot(_reach(name, *low)[1], _reach(name, *high)[0])
            if is_same_model or high[0].value - low[0].value <= error:
                kind = "simulation_error"
        yield Difference(kind, species, scenario, name, *values)
    for name in sorted(a.tables.keys() & b.tables.keys()):
        if a.tables[name] != b.tables[name]:
            yield Difference("table", species, "", name, None, None)


def _changed_inputs(a: Record, b: Record) -> dict[str, tuple[Any, Any]]:
    if a.inputs is None or b.inputs is None:
        return {}
    unknown = () if a.code and b.code else NOT_IN_EARLY_BUILDS
    pairs = {key: (a.inputs.get(key), b.inputs.get(key)) for key in a.inputs | b.inputs}
    return {
        k: pair for k, pair in pairs.items() if pair[0] != pair[1] and not k.startswith(unknown)
    }


def _pairs(
    first: dict[Key, T] | None, second: dict[Key, T] | None, a: Record, b: Record
) -> list[tuple[Key, T | None, T | None]]:
    if first is None or second is None:
        return []
    if any(scenario == AS_WRITTEN for scenario, _ in (*first, *second)):
        first, second = _with_as_written(first, a), _with_as_written(second, b)
    return [(key, first.get(key), second.get(key)) for key in first | second]


def _with_as_written(rows: dict[Key, T], record: Record) -> dict[Key, T]:
    """A file goes by the name of a scenario that it equals, until a change sets them apart."""
    scenarios = [scenario for scenario, _ in rows]
    if AS_WRITTEN in scenarios:
        return rows
    inputs = record.inputs or {}
    defaults = [name for name in scenarios if inputs.get(f"populations.{name}.default")]
    own = (defaults or scenarios)[:1]
    return {(AS_WRITTEN, name): row for (each, name), row in rows.items() if each in own} | rows


def _reach(name: str, number: Number, record: Record) -> tuple[float, float]:
    """How far its 95% limits of simulation error lie below and above it; 0 if there are none."""
    value, runs = number.value, (record.inputs or {}).get("simulation.replicates")
    if name in (*FROM_THE_TARGET, *FROM_THE_TARGET.values()):
        return value - number.lower, number.upper - value
    if runs and name.startswith(SHARES_OF_RUNS):  # Wilson's interval, which holds near 0 and 1
        centre = (runs * value + Z**2 / 2) / (runs + Z**2)
        half = Z * math.sqrt(max(runs * value * (1 - value), 0) + Z**2 / 4) / (runs + Z**2)
        return value - centre + half, centre + half - value
    if runs and name in MEDIANS_OF_RUNS:  # their limits hold 95% of the runs
        half = MEDIAN_ERROR * (number.upper - number.lower) / 2 / math.sqrt(runs)
        return half, half
    return 0, 0


def _value(number: Number | None) -> float | None:
    return None if number is None or math.isnan(number.value) else number.value


def _is_same(a: float | None, b: float | None) -> bool:
    return a is b if a is None or b is None else math.isclose(a, b, rel_tol=1e-9)


def _are_numbers(*values: object) -> bool:
    return all(type(value) in (int, float) for value in values)

"""Converts a post-breeding matrix, whose first row is eggs or age 0, to rows from age 1.

The fertility F(i) of such a matrix is paid a year later, by the fish of row i that live until then
(Caswell 2001, section 2.4). For a survival s, an advance g and m counted eggs for each fish,

    F(i) = s(i) [(1 − g(i)) m(i) + g(i) m(i + 1)].

This is solved for m. The converted table has the same λ as the matrix, exactly.
"""

from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError

from fishrpa.parameters.life_table import LifeTable
from fishrpa.parameters.schema import Parameters

ROUNDING = 1e-7
STEEPEST_FALL = 1.15  # of the eggs of a stage, over those of its survivors a year later
DESCRIPTIONS = ("mature", "spawning", "length", "weight")


class MatrixError(Exception):
    """Its arguments are the key at fault, and the cause and fix."""


@dataclass(frozen=True)
class Row:
    stage: str
    survival: float
    advance: float
    years: float
    laid: float  # counted eggs for each fish of the row
    described: dict[str, float]  # its values in the columns of DESCRIPTIONS


def is_printed(values: dict[str, Any]) -> bool:
    """From values that are not validated yet, in which a choice may be spelled loosely."""
    table, census = values.get("life_table"), str(values.get("census")).strip().lower()
    return isinstance(table, dict) and bool(table.get("fertility")) and census.startswith("post")


def with_blanks_filled(values: dict[str, Any]) -> dict[str, Any]:
    """A matrix has no last survival, and the size of an egg is not used, so both may be blank."""
    table = dict(values["life_table"])
    if isinstance(survival := table.get("survival"), list) and survival[-1:] == [None]:
        table["survival"] = [*survival[:-1], 0]
    for name in ("length", "weight"):
        if isinstance(sizes := table.get(name), list) and len(sizes) > 1 and not sizes[0]:
            table[name] = [1, *sizes[1:]]
    return values | {"life_table": table}


def converted(parameters: Parameters) -> Parameters:
    """The same parameters with eggs by row, and the first row as `first_year.survival`."""
    _check(parameters)
    table, first_year = parameters.life_table, parameters.first_year
    printed = _rows(parameters)
    rows = _by_stage(printed, parameters) or _by_last_stage(printed, table)
    if parameters.spawning.survival < 1:
        rows = _apart_from_spawning(rows, len(printed), parameters)
    if "growth_rate" not in parameters.calibration.model_fields_set:
        first_year = first_year.model_copy(update={"survival": rows[0].survival})
    changes = {"life_table": _table(rows[1:], parameters), "first_year": first_year}
    found = parameters.model_copy(update=changes)
    found._printed_table = table
    return found


def _check(parameters: Parameters) -> None:
    table, spawning = parameters.life_table, parameters.spawning
    for key, fault in list(table.faults()) or table.dead_ends(False, parameters.plus_group):
        raise MatrixError(f"life_table.{key}", fault)
    if not table.survival:
        raise MatrixError(
            "life_table", "a post-breeding matrix needs its survival; add that column"
        )
    for name in ("survival", "stages"):
        if getattr(parameters.first_year, name):
            raise MatrixError(
                f"first_year.{name}",
                "is already part of a post-breeding matrix, as life_table.survival.0; remove it, "
                "or give rows from age 1 with eggs in place of fertility",
            )
    if parameters.calibration.model_fields_set == {"measure"}:
        fix = "give calibration.growth_rate to have the first row solved, or remove it"
        raise MatrixError("calibration.measure", f"has no effect on a matrix as printed; {fix}")
    for name in ("clutches", "interval"):
        if getattr(spawning, name) != 1:
            fix = "remove it, or give eggs instead"
            raise MatrixError(f"spawning.{name}", f"is already part of life_table.fertility; {fix}")
    for name in ("mature", "spawning"):
        if (table.given.get(name) or [0])[0] and table.rows > 1:
            raise MatrixError(
                f"life_table.{name}.0",
                "must be 0, since the first row of a post-breeding matrix is eggs or age 0; give "
                "each share in the row of the age that spawns, which follows its fertility",
            )


def _rows(parameters: Parameters) -> list[Row]:
    """Here `laid` is F / s: the eggs of each survivor, wherever it is a year later."""
    table = parameters.life_table
    rows: list[Row] = []
    ones = (1.0,) * table.rows
    given = table.survival or (), table.advance or ones, table.years or ones, table.fertility or ()
    for place, (survival, advance, years, fertility) in enumerate(zip(*given, strict=True)):
        if place == table.rows - 1 and parameters.plus_group:
            advance, years = 0, 1
        if fertility and not survival:  # only the last row can be so
            survival, advance, years = _last_survival(rows), 1, 1
        if years > 1:
            advance = 1 / years if survival == 1 else _advance(survival, years)
        described = {name: table.given[name][place] for name in DESCRIPTIONS if name in table.given}
        stage = table.stage[place] if table.stage else ""
        rows.append(Row(stage, survival, advance, years, fertility / (survival or 1), described))
    return rows


def _advance(survival: float, years: float) -> float:
    return survival ** (years - 1) * (1 - survival) / (1 - survival**years)


def _last_survival(earlier: list[Row]) -> float:
    """A matrix hides it in the last fertility. It leaves λ as it is, and gets a warning."""
    if len(earlier) < 2:
        raise MatrixError(
            f"life_table.survival.{len(earlier)}",
            "is 0, but the fertility of this row needs fish that live to spawn a year later; give "
            "the share that does, and they will die after spawning",
        )
    return earlier[-1].survival


def _by_stage(printed: list[Row], parameters: Parameters) -> list[Row] | None:
    """The same rows with their own eggs; None if no likely eggs by stage give that fertility."""
    if printed[0].advance < 1:
        return None
    rows, laid = [], 0.0
    for before, row in zip([printed[0], *printed], printed, strict=False):
        lingers, most = row.advance < 1 and row.survival > 0, STEEPEST_FALL * row.laid
        if lingers and row is printed[-1]:
            most = most / (1 - row.advance) if before.advance < 1 else laid
        if laid < 0 or (lingers and laid > most):
            return None
        rows.append(replace(row, laid=laid))
        rest = row.laid - (1 - row.advance) * laid * lingers
        laid = rest / (row.advance or 1) if abs(rest) > ROUNDING * row.laid else 0.0
    *earlier, last = rows
    if not laid:
        return rows
    if last.advance == 1:  # its survivors spawn once more, in a row that the matrix leaves out
        described = dict(last.described)
        for name in described.keys() & {"mature", "spawning"}:
            described[name] = (parameters.spawning.survival == 1 and described[name]) or 1
        return [*rows, Row(_named(last, "a year later"), 0, 1, 1, laid, described)]
    # Fish that have just entered the last row lay other numbers than those that have stayed in it.
    staying = 1 - last.advance
    new = Row(_named(last, "first year"), last.survival * staying, 1, 1, last.laid, last.described)
    return [*earlier, new, replace(last, laid=printed[-1].laid / staying)]


def _by_last_stage(printed: list[Row], table: LifeTable) -> list[Row]:
    """Each row holds the fish that spent the last year in a stage, which all lay alike.

    They are a mixture of that stage and the next, and so are their survival and their sizes.
    """
    if table.years:
        raise MatrixError(
            "life_table.years",
            "no eggs by stage give this fertility with these years; give the matrix's own advance "
            "in place of years, or give rows from age 1 with eggs in place of fertility",
        )
    rows = printed[:1]
    for row, after in zip(printed, [*printed[1:], None], strict=True):
        moved = row.advance if after else 0
        onward = moved * after.survival if after else 0
        survival = (1 - row.advance) * row.survival + onward
        own = row.described
        next_ones = after.described if after else own
        if row is printed[0]:  # an egg has no size
            own = own | {name: next_ones[name] for name in own.keys() & {"length", "weight"}}
        described = {name: (1 - moved) * own[name] + moved * next_ones[name] for name in own}
        advance = onward / survival if survival else 1
        if row.survival:
            rows.append(Row(_named(row, "last year"), survival, advance, 1, row.laid, described))
    return rows


def _named(row: Row, when: str) -> str:
    return f"{row.stage[:45]}, {when}"


def _apart_from_spawning(rows: list[Row], printed: int, parameters: Parameters) -> list[Row]:
    """The survival of a matrix includes the deaths of spawners, which the model applies itself."""
    if any(row.advance < 1 and row.survival for row in rows):
        fix = "remove it, or give rows from age 1 with eggs in place of fertility"
        fault = f"cannot be told apart from the survival of a stage or a plus group; {fix}"
        raise MatrixError("spawning.survival", fault)
    if parameters.maturity and not rows[0].described.keys() & {"mature", "spawning"}:
        fault = "needs the share of each row that spawns; give life_table.mature for maturity"
        raise MatrixError("spawning.survival", fault)
    rows = list(rows)
    for place, row in enumerate(rows[1:printed], start=1):
        left = 1 - _share(row, float(row.laid > 0)) * (1 - parameters.spawning.survival)
        if not left and place == len(rows) - 1:  # the matrix counts these spawners as they die
            break
        if left < rows[place - 1].survival:
            raise MatrixError(
                f"life_table.survival.{place - 1}",
                f"is more than the {left:.3g} of row {place + 1} that would outlive spawning; give "
                "the share that spawns as life_table.mature, or remove spawning.survival",
            )
        rows[place - 1] = replace(rows[place - 1], survival=rows[place - 1].survival / left)
        rows[place] = replace(row, laid=row.laid * left)
    return rows


def _share(row: Row, otherwise: float) -> float:
    """The share of a row that spawns, if a column gives it."""
    return row.described.get("spawning", row.described.get("mature", otherwise))


def _table(rows: list[Row], parameters: Parameters) -> LifeTable:
    table = parameters.life_table
    for place, row in enumerate(rows, start=1):
        if row.laid and not _share(row, 1):
            raise MatrixError(
                f"life_table.{'spawning' if table.spawning else 'mature'}."
                f"{min(place, table.rows - 1)}",
                "is 0, but the matrix has these fish spawn; give each share in the "
                "row of the age that spawns, which follows its fertility",
            )
    female_share = parameters.spawning.female_share
    columns: dict[str, list[Any]] = {
        "survival": [row.survival for row in rows],
        "eggs": [float(f"{row.laid / (_share(row, 1) or 1) / female_share:.14g}") for row in rows],
        **{name: [row.described[name] for row in rows] for name in rows[0].described},
    }
    if parameters.maturity and not (table.mature or table.spawning):
        columns["spawning"] = [float(row.laid > 0) for row in rows]  # fertility allows for maturity
    for name in ("stage", "years", "advance"):
        if name in table.given:
            columns[name] = [getattr(row, name) for row in rows]
    try:
        return LifeTable.model_validate(columns)
    except ValidationError:
        fault = "implies over 10 billion eggs for a female; check it, and the survival of its rows"
        raise MatrixError("life_table.fertility", fault) from None

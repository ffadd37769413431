"""The life table: rates given row by row, for ages from 1 or for stages."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from fishrpa.parameters.fields import MOST_AGES, PROPORTION, Section, Share, key

COLUMNS = (
    *("stage", "survival", "years", "advance", "eggs", "fertility", "mature", "spawning"),
    *("length", "weight"),
)
FILE_KEYS = ("file", "sheet", "columns", "decimal")
# The section that each column takes the place of.
REPLACES = {
    "survival": "mortality",
    "eggs": "fecundity",
    "fertility": "fecundity",
    "mature": "maturity",
    "weight": "weight",
}
# What a table calls its row for the first year, in English and French.
FIRST_YEAR = re.compile(
    r"(?i)(new |fertili[sz]ed )?(eggs?|embryos?|larva[el]?|larves?|newborns?|neonates?|yoy|œufs?"
    r"|oeufs?|young\W+of\W+(the\W+)?year|[aâ]ge[\W_]*0(?![.,]?\d)|0\+?$)(?![a-z])"
)

StageName = Annotated[str, Field(min_length=1, max_length=60)]
Years = Annotated[float, Field(ge=1, le=500)]
Offspring = Annotated[float, Field(ge=0, lt=1e10)]
Length = Annotated[float, Field(gt=0, le=20_000)]
Grams = Annotated[float, Field(gt=0, le=1e8)]


def column(description: str, unit: str = "") -> Any:
    return key(description, None, unit, min_length=1, max_length=MOST_AGES)


class LifeTable(Section):
    """Reading a file turns the keys that describe it into columns."""

    file: str | None = key("CSV or xlsx file of these columns, relative to this one", None)
    sheet: str | None = key("Sheet of that workbook", None)
    columns: dict[str, str] = key("That file's own name for a column, as `eggs: fec_2`", {})
    decimal: str | None = key("That file's decimal mark; `point` or `comma`", None)
    stage: tuple[StageName, ...] | None = column("Name of the stage")
    survival: tuple[Share, ...] | None = column("Yearly survival", PROPORTION)
    years: tuple[Years, ...] | None = column("Time spent in the stage", "years")
    advance: tuple[Share, ...] | None = column(
        "Proportion of survivors that advance; else from years, or all", PROPORTION
    )
    eggs: tuple[Offspring, ...] | None = column("Eggs per spawning female; of both sexes")
    fertility: tuple[Offspring, ...] | None = column("Recruits per fish; a matrix's top row")
    mature: tuple[Share, ...] | None = column("Proportion mature", PROPORTION)
    spawning: tuple[Share, ...] | None = column(
        "Proportion that spawns in a year; else the proportion mature", PROPORTION
    )
    length: tuple[Length, ...] | None = column("Length", "mm")
    weight: tuple[Grams, ...] | None = column("Weight", "g")

    @property
    def given(self) -> dict[str, tuple]:
        return {name: getattr(self, name) for name in COLUMNS if getattr(self, name)}

    @property
    def rows(self) -> int:
        """How many there are; 0 in a file that has only curves."""
        return max(map(len, self.given.values()), default=0)

    @property
    def has_stages(self) -> bool:
        """Whether its rows are anything but ages, of which the last may be a plus group."""
        *earlier, last = self.advance or (1,)
        lingers = any(share < 1 for share in earlier) or 0 < last < 1
        return bool(self.stage) or lingers or any(years > 1 for years in self.years or ())

    def faults(self) -> Iterator[tuple[str, str]]:
        """What no table can be, by column and by the row's place in it."""
        lengths = {name: len(values) for name, values in self.given.items()}
        usual = max(lengths.values(), key=list(lengths.values()).count, default=0)
        for name, length in lengths.items():
            if length != usual:
                other = next(each for each in lengths if lengths[each] == usual)
                yield name, f"has {length} rows, but {other} has {usual}; give a value for each row"
        for first, second in (("years", "advance"), ("eggs", "fertility")):
            if first in lengths and second in lengths:
                yield second, f"says again what {first} says; keep one of the two columns"
        for row, name in enumerate(self.stage or ()):
            if name in (self.stage or ())[:row]:
                yield f"stage.{row}", f"repeats the name {name!r}; give each stage its own"

    def dead_ends(self, spawners_die: bool, plus_group: bool) -> Iterator[tuple[str, str]]:
        """Rows that no fish reaches or leaves, and a table in which none breeds."""
        ones = (1.0,) * self.rows
        survival, advance = self.survival or ones, self.advance or ones
        share = "spawning" if self.spawning else "mature"
        spawning = self.spawning or self.mature
        for row in range(self.rows - 1):
            unreached = f"so no fish reaches row {row + 2}"
            for name, values in (("survival", survival), ("advance", advance)):
                if values[row] == 0:
                    yield f"{name}.{row}", f"is 0, {unreached}; raise it, or end the table here"
            if spawners_die and spawning and spawning[row] == 1:
                fix = "lower it, raise spawning.survival, or end the table here"
                yield f"{share}.{row}", f"every fish spawns and dies, {unreached}; {fix}"
        if plus_group and 0 < advance[-1] < 1:
            yield f"advance.{self.rows - 1}", "must be 0 in a plus group; or remove plus_group"
        keeps_all = self.survival and survival[-1] == 1 and not spawners_die
        if keeps_all and (plus_group or advance[-1] == 0):
            yield f"survival.{self.rows - 1}", "is 1 in a plus group, so none would die; lower it"
        needed = ["fertility"] if self.fertility else ["eggs", share]
        columns = {name: self.given[name] for name in needed if name in self.given}
        if columns and not any(map(all, zip(*columns.values(), strict=True))):
            what = " and ".join(columns)
            yield next(iter(columns)), f"no row breeds; some row needs {what} above 0"

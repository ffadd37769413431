"""The one reader of surveys: usable rows in base units, and an account of the rest."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from fishrpa.errors import InputError
from fishrpa.surveys.account import Account, row_list, where_hint
from fishrpa.surveys.cautions import Concern
from fishrpa.surveys.logarithms import look_logged
from fishrpa.surveys.measures import read_measure
from fishrpa.surveys.names import IMMATURE, MATURE, OF_SURVEYS, SEXES, Vocabulary, code
from fishrpa.surveys.options import Options, column_hint, hint, missing_hint
from fishrpa.surveys.sources import Opened, Source
from fishrpa.surveys.table import Column, find_table, quoted

_LIKE_UNKNOWN = re.compile(r"9+|u|un|unk|x|ind|indet\w*|undet\w*")
_WEIGHED = re.compile(r"ssb|biomass|\bkt\b", re.IGNORECASE)
_OFTEN_LOGGED = ["abundance", "stock", "recruits", "count", "eggs"]
_LONG_GAP = 20  # years


class Survey(Account):
    """A table from which a fit takes the columns that it needs."""

    def __init__(
        self,
        source: Source | Opened,
        needs: Sequence[str],
        options: Options,
        known: Vocabulary = OF_SURVEYS,
    ) -> None:
        super().__init__(find_table(source, needs, options, known), options)
        for role in options.columns:
            self.table.given(role, options)
        self.drop(np.array(self.table.summary_rows), "the row is a total or a mean")
        for name, value in options.where.items():
            self._keep_where(self.table.named(name), value)
        if self.has("id"):
            names = pd.Series(self.stored_codes(self.column("id"))).where(self.kept, "")
            self.drop((names.duplicated() & (names != "")).to_numpy(), "the fish is repeated")
        self._warn_of_several_species()

    def take(self, *roles: str, may_be_missing: Sequence[str] = ()) -> pd.DataFrame:
        """The usable rows, with a column for each role, indexed by row number."""
        if self.options.sex:
            self.drop(self._sexes() != self.options.sex, f"sex is not {self.options.sex}")
        data = {}
        for role in roles:
            if role == "sex":
                data[role] = self._sexes()
                if role not in may_be_missing:
                    self.drop(data[role] == "", "sex is unknown")
            elif role == "maturity":
                data[role] = self._maturity()
            else:
                data[role] = read_measure(self, role, role in may_be_missing)
        self._remark_on_pooled_sexes()
        self._warn_of_shared_codes()
        if not self.kept.any():
            raise self.refusal(f"No row of {self.name} can be used.")
        frame = pd.DataFrame(data, index=self.rows)[self.kept]
        if "year" in roles:
            self._check_years(frame["year"])
        self._warn_of_logarithms(frame)
        return frame

    def require_one_row_a_year(self, years: pd.Series) -> None:
        """Refuse a series in which a year repeats, naming any column that tells its rows apart."""
        if years.is_unique:
            return
        year = years[years.duplicated()].iloc[0]
        fix = "Give one total or mean for each year, over the same sites and effort."
        for column in self.unused():
            labels = self.labels(column, years.index)
            is_key = not pd.concat([years, labels], axis=1).duplicated().any()
            if is_key and labels.nunique() <= len(years) / 2 and (values := self.values_in(column)):
                fix += f" Column '{column.name}' tells them apart. {where_hint(column, values[0])}"
                break
        rows = row_list(years.index[years == year].tolist())
        raise InputError(f"{self.name} has several rows for {year:g} ({rows}). {fix}")

    def _check_years(self, years: pd.Series) -> None:
        """One mistyped year would flatten a trend."""
        distinct = np.unique(years.dropna())
        gaps = np.diff(distinct)
        if years.min() < 100 and gaps.sum() > 50 and gaps.max() > 40:
            raise InputError(
                f"{self.name}, row {years.idxmin()}: year {years.min():g} is far from "
                f"{years.max():g}. Write every year with four digits."
            )
        for end in (0, -1) if len(gaps) > 2 else ():
            if gaps[end] > max(gaps.sum() / 2, _LONG_GAP):
                rows = row_list(years.index[years == distinct[end]].tolist())
                self.remark(
                    f"Warning: {distinct[end]:g} ({rows}) is {gaps[end]:g} years from any other "
                    "year, but was kept. Check it for a typing error.",
                    Concern.OUTLIERS,
                )

    def _warn_of_logarithms(self, frame: pd.DataFrame) -> None:
        """The trend of a logarithm hides nearly all of a decline."""
        for role in frame.columns.intersection(_OFTEN_LOGGED):
            # A biomass from a stock assessment is smooth too, and may be in thousands of tonnes.
            is_weighed = self.column(role).meaning.unit or _WEIGHED.search(self.column(role).name)
            is_yearly = role != "count" and "year" in frame and frame["year"].is_unique
            along = frame["year"].to_numpy() if is_yearly and not is_weighed else None
            if look_logged(frame[role].to_numpy(), along):
                self.remark(
                    f"Warning: the values of '{self.column(role).name}' look like logarithms, "
                    "which would hide most of any change. If they are, give the values themselves.",
                    Concern.LOGARITHMS,
                )

    def _keep_where(self, column: Column, value: str) -> None:
        matches = self.stored_codes(column) == code(value)
        if not matches.any():
            raise InputError(
                f"No row of {self.name} has '{value}' in column '{column.name}', "
                f"which holds {quoted(self.values_in(column)) or 'nothing'}."
            )
        self.drop(~matches, f"'{column.name}' is not '{value}'")

    def _warn_of_several_species(self) -> None:
        for column in self.candidates("species")[:1]:
            if len(species := self.values_in(column)) > 1:
                self.remark(
                    f"Warning: column '{column.name}' holds {quoted(species)}, which were pooled. "
                    + where_hint(column, species[0]),
                    Concern.SEVERAL_SPECIES,
                )

    def _remark_on_pooled_sexes(self) -> None:
        """The population model counts females."""
        if "sex" in self.used or not self.has("sex"):
            return
        column = self.candidates("sex")[0]
        spellings = self.spellings(column)
        sexes = {SEXES[key] for key in spellings if key in SEXES}
        if len(sexes) == 2:
            self.remark("The sexes were pooled.", Concern.BOTH_SEXES)
            self.hints.append(f"For females alone, add {hint('sex', 'female')}.")
        elif len([key for key in spellings if not _LIKE_UNKNOWN.fullmatch(key)]) > 1:
            codes = quoted(list(spellings.values()))
            self.remark(
                f"The sexes were pooled: column '{column.name}' holds {codes}.", Concern.BOTH_SEXES
            )
            self.hints.append(
                f'For females alone, add --where "{column.name}=CODE" (option where).'
            )

    def _warn_of_shared_codes(self) -> None:
        """A code for one column, such as 9 for maturity, may be a true value in another."""
        for entry in self.options.missing_everywhere:
            if not re.fullmatch(r"\d{1,2}", code(entry)):
                continue
            holders = [c.name for c in self.used.values() if code(entry) in map(code, set(c.cells))]
            if len(holders) > 1:
                self.remark(
                    f"Warning: {entry} was taken as missing in each of {quoted(holders)}. If it is "
                    f"a code in only one, say which, as with {missing_hint(holders[-1], entry)}.",
                    Concern.MISSING_VALUES,
                )

    def _sexes(self) -> np.ndarray:
        column = self.column("sex")
        sexes = np.array([SEXES.get(key, "") for key in self.stored_codes(column)])
        if (sexes == "").all():
            raise InputError(
                f"Column '{column.name}' holds {quoted(self.values_in(column)) or 'nothing'}, "
                f'not F and M. Recode it, or select one sex with --where "{column.name}=CODE".'
            )
        return sexes

    def _maturity(self) -> np.ndarray:
        column = self.column("maturity")
        codes, found = self.stored_codes(column), self.values_in(column)
        mature = {code(value) for value in self.options.mature} or MATURE
        if self.options.mature:
            if absent := [value for value in self.options.mature if code(value) not in codes]:
                raise InputError(
                    f"Column '{column.name}' holds {quoted(found)}, but not {quoted(absent)}. "
                    "Correct the codes given as mature."
                )
            yes = [value for value in found if code(value) in mature]
            no = [value for value in found if code(value) not in mature]
            self.remark(f"Mature: {quoted(yes)}. Immature: {quoted(no) or 'none'}.")
            for value in filter(lambda value: _LIKE_UNKNOWN.fullmatch(code(value)), no):
                self.remark(
                    f"Warning: '{value}' was counted as immature. If it means unknown, add "
                    f"{missing_hint(column.name, value)}.",
                    Concern.MISSING_VALUES,
                )
        elif {code(value) for value in found} - MATURE - IMMATURE:
            raise InputError(
                f"Column '{column.name}' of {self.name} holds {quoted(found, most=12)}. Say which "
                "of these mean mature, with --mature CODE,CODE (option mature: [CODE, CODE]). "
                "The others will count as immature, unless given with "
                f"{missing_hint(column.name, 'CODE')}. If they are numbers of fish, name the "
                f"number examined with {column_hint('count', 'NAME')}."
            )
        self.drop(codes == "", "maturity is missing")
        return np.array([float(key in mature) for key in codes])

"""Life tables that seem to have been entered in another convention."""

import numpy as np

from fishrpa.assessment.doubts.doubt import Doubt, Doubts, Kind
from fishrpa.model import Model
from fishrpa.parameters.life_table import FIRST_YEAR

LIKELY_RATES = (0.5, 3.0)  # of a λ that is given, or that given rates imply
# A first row is taken for eggs if its survival is under the first, and under the second as a share
# of the best later survival. Beside a column of eggs, a first year of its own is likelier.
EGGS_BESIDE_FERTILITY, EGGS_BESIDE_EGGS = (0.11, 0.25), (0.02, 0.1)
MOST_RECRUITS = 300  # for each fish; a higher fertility at a likely λ counts eggs


def of_table(model: Model) -> Doubts:
    parameters, table = model.parameters, model.parameters.life_table
    printed, survival = parameters._printed_table, np.array(table.survival or ())
    written = np.array((printed or table).survival or ())
    if len(written) > 2 and written[0] == 1 and (np.diff(written) < 0).all():
        yield Doubt(Kind.SURVIVORSHIP, "life_table.survival", {})
    if printed and printed.fertility and printed.fertility[-1] and not written[-1]:
        yield Doubt(Kind.LAST_SURVIVAL, "life_table.survival", {"assumed": float(written[-2])})
    if not printed and _starts_with_eggs(model):
        yield Doubt(Kind.EGG_ROW, "life_table", {"is_matrix": bool(table.fertility)})
    if table.years == tuple(range(1, max(table.rows, 3) + 1)) and not table.stage:
        yield Doubt(Kind.AGES_AS_YEARS, "life_table.years", {})
    lingers = table.years or table.advance or parameters.plus_group
    if table.stage and not lingers and survival[-1:].any() and parameters.spawning.survival:
        yield Doubt(Kind.BRIEF_STAGES, "life_table.years", {"stage": table.stage[-1]})
    if parameters.gives_recruits:
        rate = model.with_values({"fishing": {}}).growth_rate
        if not LIKELY_RATES[0] < rate < LIKELY_RATES[1]:
            key = "life_table.fertility" if table.fertility or printed else "first_year.survival"
            yield Doubt(Kind.IMPLIED_RATE, key, {"rate": rate})


def _starts_with_eggs(model: Model) -> bool:
    """By the name of the first row, or by rates that only eggs would have."""
    parameters, table = model.parameters, model.parameters.life_table
    if table.stage and FIRST_YEAR.match(table.stage[0].strip()):
        return True
    if not table.survival or parameters.first_year.ordinary_survival:
        return False
    first, *later = table.survival
    most, share = EGGS_BESIDE_FERTILITY if table.fertility else EGGS_BESIDE_EGGS
    if first < most and (first < share * max(later, default=0) or first < EGGS_BESIDE_EGGS[0]):
        return True
    is_fecund = max(table.fertility or [0]) > MOST_RECRUITS and parameters.gives_recruits
    return is_fecund and model.growth_rate < LIKELY_RATES[1]

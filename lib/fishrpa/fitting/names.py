"""The usual English and French names of survey columns, their units and their codes."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from fishrpa.fitting.grids import Cell

Vocabulary = dict[str, tuple[str, int]]

# For each role, groups of names from most to least preferred. Spaces and case do not matter.
NAMES = {
    "length": (
        "tl, lt, totallength, lengthtotal, totlen, totallen, tlen, tlength, lengthtl, "
        "longueurtotale, longtot, longtotale, tailletotale, totallengthtl, longueurtotalelt",
        "length, len, lngth, lgth, longueur, taille, size, l",
        "fl, lf, forklength, lengthfork, forklen, flen, flength, lengthfl, longueurfourche, "
        "forklengthfl, longueurfourchelf",
        "sl, ls, standardlength, stdlength, longueurstandard",
    ),
    "age": (
        "age, ages, finalage, agefinal, consensusage, ageclass, agegroup, classeage, groupeage",
        "otoage, ageoto, otolithage, ageotolith, ageotolithe, ageotolithes",
        "scaleage, agescale, ageecaille, ageecailles, finage, finrayage, spineage",
    ),
    "weight": (
        "weight, wt, wgt, w, mass, totalweight, totalwt, roundweight, rwt, wetweight, poids, "
        "masse, poidstotal, massetotale, poidsfrais, poidsrond",
    ),
    "eggs": (
        "eggs, egg, fecundity, fec, eggcount, eggnumber, numbereggs, numeggs, neggs, noeggs, "
        "totaleggs, totalfecundity, absolutefecundity, fecondite, feconditeabsolue, oeufs, "
        "nombreoeufs, nboeufs",
    ),
    "maturity": (
        "maturity, mature, mat, ismature, maturitystatus, maturite, maturitesexuelle",
        "maturitystage, stadematurite, stage, stade",
    ),
    "sex": ("sex, sexe, gender",),
    "count": (
        "catch, catches, count, frequency, freq, numbercaught, captures, capture, prises, "
        "effectif, effectifs, frequence, nombrecaptures",
        "n, number, numbers, nombre, nb, abundance, abondance, cpue",
    ),
    "stock": (
        "stock, spawners, spawner, ssb, spawningstock, spawningbiomass, spawningstockbiomass, "
        "stocksize, escapement, adults, geniteurs, reproducteurs, stockreproducteur, "
        "biomassereproductrice, adultes",
    ),
    "recruits": ("recruits, recruit, recruitment, rec, recrues, recrutement",),
    "species": ("species, spname, speciesname, spp, espece",),
}
_FILLER = re.compile(
    r"fish|body|mean|observed|measured|estimated|of|at|in|en|a|la|le|de|des|du|d|poissons?|moyenne?"
)
_UNITS = {
    "mm": "mm|millimet(?:er|re)s?",
    "cm": "cm|centimet(?:er|re)s?",
    "m": "m|met(?:er|re)s?",
    "in": "in|inch|inches|po|pouces?",
    "mg": "mg|milligram(?:me)?s?",
    "g": "g|gr|gm|gram(?:me)?s?",
    "kg": "kg|kilogram(?:me)?s?",
    "oz": "oz|ounces?|onces?",
    "lb": "lbs?|pounds?|livres?",
    "years": "y|yrs?|years?|ans?|annees?",
    "months": "mo|months?|mois",
    "days": "days?|jours?",
    "thousands": "thousands?|milliers?|x?1000s?|000s?",
    "millions": "millions?",
    "tonnes": "t|tonnes?|tons?",
}
SEXES = {
    **dict.fromkeys(["f", "fem", "female", "females", "femelle", "femelles", "♀"], "female"),
    **dict.fromkeys(["m", "male", "males", "♂"], "male"),
}
MATURE = {"mature", "mat", "m", "1", "yes", "y", "true", "t", "oui", "o", "vrai", "mur", "adult"}
IMMATURE = {"immature", "imm", "im", "i", "0", "no", "n", "false", "f", "non", "faux", "juvenile"}
MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "nd", "n.d", "n/d", "s.o", "s/o", "-", "–", "—"}
MISSING |= {"?", "unknown", "inconnu", "missing", "-9", "-99", "-999", "-9999"}
SUMMARY_ROW = re.compile(r"(grand |sub-?|sous-)?(totals?|totaux|sum|somme|mean|average|moyenne):?")


@dataclass(frozen=True)
class Meaning:
    """What a column's name says about it. A lower rank is preferred."""

    role: str | None
    rank: int
    unit: str | None


def vocabulary(names: dict[str, tuple[str, ...]]) -> Vocabulary:
    """The role and the rank of each name."""
    return {
        name: (role, rank)
        for role, groups in names.items()
        for rank, group in enumerate(groups)
        for name in group.split(", ")
    }


OF_SURVEYS = vocabulary(NAMES)


def _unaccented(text: str) -> str:
    if text.isascii():
        return text
    decomposed = unicodedata.normalize("NFKD", text.replace("œ", "oe").replace("Œ", "Oe"))
    return "".join(c for c in decomposed if unicodedata.category(c) not in ("Mn", "Cf"))


def code(cell: Cell) -> str:
    """A cell in the form in which codes are compared: "Mâle " is "male", and "1.0" is "1"."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = " ".join(_unaccented(cell).casefold().replace("−", "-").split()).rstrip(".")
    return re.sub(r"^(-?\d+)[.,]0{1,2}$", r"\1", text)


@lru_cache(maxsize=1000)
def unit_named(text: str) -> str | None:
    """The unit that `text` names, if that is all it does."""
    word = code(text).strip("()[] ")
    return next((unit for unit, names in _UNITS.items() if re.fullmatch(names, word)), None)


def meaning(header: str, known: Vocabulary = OF_SURVEYS) -> Meaning:
    """Recognise a name such as "Longueur à la fourche (cm)", "TotalLength_mm" or "wtg"."""
    text = _unaccented(header[:200])
    # A remark in brackets, such as "(nearest 0.1 cm)", may hold a unit but is not the name.
    remarks = re.findall(r"[a-z]+|\d+", " ".join(re.findall(r"[(\[](.*?)[)\]]", text)).lower())
    # In "(measured in field)", "in" is not inches.
    remarks = [word for word in remarks[:-1] if word != "in"] + remarks[-1:]
    stated = [unit for word in remarks if (unit := unit_named(word))]
    unit = stated[-1] if stated else None
    bare = re.sub(r"[(\[].*?[)\]]", " ", text)
    words = re.findall(r"[a-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).lower())
    if len(words) > 1 and unit_named(words[-1]):
        unit = unit_named(words.pop())
    elif metric := [word for word in words if word in ("mm", "cm", "kg")]:
        unit = metric[0]
        words.remove(unit)
    name = "".join(word for word in words if not _FILLER.fullmatch(word))
    for candidate in (name + "".join(remarks), name + "".join(remarks[:1]), name):
        if candidate in known:
            return Meaning(*known[candidate], unit)
    joined = re.fullmatch(r"(.{2,}?)(mm|cm|kg|g)", name)
    if joined and joined[1] in known:
        return Meaning(*known[joined[1]], joined[2])
    # One of a series, such as "age2" or "tlA": used only where no plainer name exists.
    series = re.fullmatch(r"(\D{2,})\d|(tl|fl)[a-z]", name)
    if series and (stem := series[1] or series[2]) in known:
        return Meaning(known[stem][0], 9, unit)
    return Meaning(None, 0, unit)

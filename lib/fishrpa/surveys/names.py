"""The usual English and French names of survey columns, their units and their codes."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache

from fishrpa.surveys.cells import Cell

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
        "maturitystage, stadematurite, gonadmaturity, gonadstage, stage, stade",
        "nmature, numbermature, nummature, matures, propmature, proportionmature, pmature",
    ),
    "immature": ("immature, imm, nimmature, numberimmature, numimmature, immatures",),
    "sex": ("sex, sexe, gender",),
    "count": (
        "catch, catches, count, frequency, freq, numbercaught, captures, capture, prises, "
        "effectif, effectifs, frequence, nombrecaptures",
        "n, num, number, numbers, nombre, nb, abundance, abondance, cpue",
    ),
    "stock": (
        "stock, spawners, spawner, ssb, spawningstock, spawningbiomass, spawningstockbiomass, "
        "spawnbiomass, spawnerbiomass, stocksize, escapement, adults, geniteurs, reproducteurs, "
        "stockreproducteur, biomassereproductrice, adultes",
    ),
    "recruits": ("recruits, recruit, recruitment, rec, recrues, recrutement",),
    "species": ("species, spname, speciesname, spp, espece",),
    "year": (
        "year, years, yr, year4, yyyy, surveyyear, sampleyear, samplingyear, annee, annees, an",
        "broodyear, returnyear, runyear, date, sampledate, surveydate",
    ),
}
_SERIES_NAMES = {
    "year": NAMES["year"],
    "species": NAMES["species"],
    "abundance": (
        "abundance, index, abundanceindex, biomass, biomassindex, totalbiomass, density, cpue, "
        "cpe, estimate, population, populationsize, populationestimate, abondance, indice, "
        f"indiceabondance, biomasse, densite, {NAMES['stock'][0]}",
        f"counts, totalcount, total, n, num, number, numbers, nombre, nb, {NAMES['count'][0]}",
        NAMES["recruits"][0],
    ),
}
_PLACE_NAMES = {
    "x": ("x, easting, east, utmx, xutm, utme, utmeasting, xcoord",),
    "y": ("y, northing, north, utmy, yutm, utmn, utmnorthing, ycoord",),
    "latitude": ("lat, latitude, decimallatitude", "startlat, startlatitude, latstart"),
    "longitude": (
        "lon, long, lng, longitude, decimallongitude",
        "startlon, startlong, startlongitude, lonstart",
    ),
    "depth": ("depth, bottomdepth, waterdepth, towdepth, profondeur, prof", "startdepth"),
}
_TOW_NAMES = {
    **_PLACE_NAMES,
    "year": NAMES["year"],
    "species": NAMES["species"],
    "density": ("density, biomassdensity, dens, densite", "cpue, cpua, biomass, biomasse"),
    "catch": (f"catch, catchweight, capture, captures, {NAMES['weight'][0]}",),
    "count": (
        "catchcount, catchnumber, catchnumbers, catchn, ncatch, numbercaught, ncaught, totalcount, "
        "individuals, abundance, abondance, effectif, nombrecaptures",
        "count, counts, n, num, number, numbers, nombre, nb",
    ),
    "swept": (
        "swept, areaswept, sweptarea, surfacebalayee, airebalayee",
        "area, effort, towarea, areatowed, superficie",
    ),
}
_CELL_NAMES = {**_PLACE_NAMES, "area": ("area, cellarea, superficie, surface, aire",)}
# Names that a file's bookkeeping may have too, so that the values must bear them out.
BARE = {"n", "num", "nb"}
SAMPLE_SIZES = BARE | {"number", "numbers", "nombre", "total", "count", "counts", "size"}
CATCHES = set(NAMES["count"][0].split(", ")) - SAMPLE_SIZES  # which may be part of a larger run
CODES = {
    "population",
    "stock",
    "index",
    "indice",
    "area",
    "aire",
    "surface",
    "rec",
    "num",
    "number",
}
VAGUE = SAMPLE_SIZES | CODES | {"x", "y", "l", "w", "effort"}
# Words that show a column to be about an estimate or its sample. A word that is missing here only
# leads to a question.
_OF_AN_ESTIMATE = re.compile(
    r"se|sem|sd|std|stdev|stderr|cv|ci|cl|lcl|ucl|lci|uci|lwr|upr|err|error|erreur|var|variance|"
    r"temp|temperature|flow|discharge|debit|depth|profondeur|turbidity|secchi|conductivity|ph|"
    r"id|code|flag|pct|percent|prop|proportion|ratio|effort|day|doy|month|week"
)
_UNCERTAINTY = {"se", "sem", "sd", "cv", "ci", "lcl", "ucl", "error", "variance", "lower", "upper"}
_OF_A_SAMPLE = re.compile(
    r"n|no|num|number|water|level|row|"
    r"(?:sample|visit|survey|station|site|observer|reach|zone|gear|crew|pass)e?s?"
)
_OF_A_LIMIT = re.compile(r"lower|upper|low|high|lo|hi|min|max|limit|bound|q|\d+")
_EFFORTS = re.compile(
    r"effort|(?:net|set|tow|haul|trap|site|transect|hour|hr|minute|second|night|heure|filet|"
    r"trait|hook|station|mile)s?|eftime|wingspread|doorspread|passes|km|distance|fished|surveyed|sampled"
)
_RATE = re.compile(r"(mean|average|avg|median|moyenne)( catch| count)?|.*\bp[ea]r\b.*")
_FILLER = re.compile(
    r"fish|body|mean|observed|measured|estimated|of|at|in|en|a|la|le|de|des|du|d|poissons?|moyenne?"
)
# Words that may be joined to a name without changing its sense, as in "Est.Age" and "lencap".
_QUALIFIED = re.compile(r"(?:est)?(.{2,}?)(?:code|cap|capture|est|estimate)?")
_UNITS = {
    "mm": "mm|millimet(?:er|re)s?",
    "cm": "cm|centimet(?:er|re)s?",
    "m": "m|met(?:er|re)s?",
    "km": "km|kilomet(?:er|re)s?",
    "in": "in|inch|inches|po|pouces?",
    "ft": "ft|feet|pieds?",
    "fathoms": "fm|fathoms?|brasses?",
    "degrees": "deg|degrees?|degres?|dd|°",
    "mg": "mg|milligram(?:me)?s?",
    "g": "g|gr|gm|gram(?:me)?s?",
    "kg": "kg|kilogram(?:me)?s?",
    "oz": "oz|ounces?|onces?",
    "lb": "lbs?|pounds?|livres?",
    "years": "y|yrs?|years?|ans?|annees?",
    "months": "mos?|mons?|mths?|months?|mois",
    "weeks": "wks?|weeks?|semaines?",
    "days": "days?|jours?",
    "thousands": "thousands?|milliers?|x?1000s?|000s?",
    "millions": "millions?",
    "tonnes": "t|tonnes?|tons?",
}
_AREAS = {
    "1000m2": r"1[,. ]?000[\W_]*m[-^._ ]*2",
    "100m2": r"100[\W_]*m[-^._ ]*2",
    "nm2": r"nmi?[-^._ ]*2",  # nautical miles
    "km2": r"km[-^._ ]*2|sq(?:uare)?[\W_]*(?:km|kilomet(?:er|re)s?)",
    "m2": r"m[-^._ ]*2|sq(?:uare)?[\W_]*m(?:et(?:er|re)s?)?",
    "ha": "ha|hectares?",
    "acres": "acres?",
}
_MASSES = "|".join(_UNITS[unit] for unit in ("kg", "g", "tonnes", "lb"))
_COUNTS = r"fish|fishes|n(?!m)|no|num|numbers?|nb|nombre|counts?|inds?|individuals|poissons|#"
# An area, or a mass or a count for each: "km²", "kg/ha", "g m-2", "fish per 100 m2". R writes a
# full stop for each sign, as in "kg.km.2.".
_PER_AREA = re.compile(
    rf"(?<![a-z])(?:(?:({_MASSES})|({_COUNTS}))[\W_]*(?:p[ea]r)?[\W_]*)?"
    rf"({'|'.join(_AREAS.values())})(?:\^?[-._]1)?(?![a-z\d])"
)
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
    name: str = ""  # the usual name that it was taken for
    is_exact: bool = False  # with no word such as "mean" beside that name

    @property
    def order(self) -> tuple[bool, int, bool]:
        """The lowest is preferred. A weight for each area comes before a number of fish."""
        is_counted = counts_fish(self.unit)
        return is_counted and self.role == "density", self.rank, is_counted

    def outranks(self, other: "Meaning") -> bool:
        """Of "depth" and "mean depth", the exact name wins."""
        is_plainer = self.name == other.name and self.is_exact and not other.is_exact
        return self.order < other.order or (is_plainer and self.name not in VAGUE)


def vocabulary(names: dict[str, tuple[str, ...]]) -> Vocabulary:
    """The role and the rank of each name."""
    return {
        name: (role, rank)
        for role, groups in names.items()
        for rank, group in enumerate(groups)
        for name in group.split(", ")
    }


OF_SURVEYS = vocabulary(NAMES)
OF_SERIES = vocabulary(_SERIES_NAMES)
OF_TOWS = vocabulary(_TOW_NAMES)
OF_CELLS = vocabulary(_CELL_NAMES)
_NOT_AMOUNTS = ("length", "age", "sex", "year", "swept", "depth", "latitude", "longitude")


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
    if found := _PER_AREA.fullmatch(word):
        area = next(unit for unit, names in _AREAS.items() if re.fullmatch(names, found[3]))
        amount = unit_named(found[1]) if found[1] else "fish" if found[2] else None
        return f"{amount}/{area}" if amount else area
    return next((unit for unit, names in _UNITS.items() if re.fullmatch(names, word)), None)


def counts_fish(unit: str | None) -> bool:
    """Whether it is a number of fish for each area, and not a mass."""
    return str(unit).startswith("fish/")


def units_in(header: str) -> list[str]:
    """The units that a header names anywhere, as in "pounds" or "lbs_total"."""
    words = _words(_spaced(header))
    plain = words if len(words) == 1 else [w for w in words if len(w) > 1 and w not in ("in", "an")]
    return [unit for word in plain if (unit := unit_named(word))]


def words_in(header: str) -> set[str]:
    return set(_words(_spaced(header)))


def is_rate(header: str) -> bool:
    """As in "Mean catch", "fish_per_net" and "kg/h"."""
    return "/" in header or bool(_RATE.fullmatch(" ".join(_words(_spaced(header)))))


def is_effort(header: str) -> bool:
    return not is_rate(header) and any(map(_EFFORTS.fullmatch, words_in(header)))


def is_accessory(header: str, beside: str = "") -> bool:
    """Whether it names something other than an amount of fish, such as the error of one."""
    words = words_in(header) - words_in(beside)
    if any(map(_OF_AN_ESTIMATE.fullmatch, words)) and not is_rate(header):
        return True
    if any(meaning(header, known).role in _NOT_AMOUNTS for known in (OF_SURVEYS, OF_TOWS)):
        return True
    return bool(words) and all(_OF_A_SAMPLE.fullmatch(w) or _EFFORTS.fullmatch(w) for w in words)


def is_limit(header: str, beside: str) -> bool:
    """As in "lower95" and "count_max", though a reach of a river may be called "Upper" too."""
    words = words_in(header) - words_in(beside)
    return bool(words) and all(map(_OF_A_LIMIT.fullmatch, words))


def is_logarithm(header: str) -> bool:
    """As in "ln(CPUE)" and "logindex", but not "Logperch"."""
    logs = (re.fullmatch(r"(?:logarithme?|log|ln)(.*)", word) for word in words_in(header))
    return any(found and found[1] in ("", *OF_SERIES, *OF_SURVEYS) for found in logs)


def _spaced(header: str) -> str:
    text = _unaccented(header[:200]).replace("−", "-")
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()


def _words(text: str) -> list[str]:
    return re.findall(r"[a-z]+|\d+", text)


def meaning(header: str, known: Vocabulary = OF_SURVEYS) -> Meaning:
    """Recognise a name such as "Longueur à la fourche (cm)", "TotalLength_mm" or "wtg"."""
    text = re.sub(r"\.\.(.+)\.$", r" (\1)", _spaced(header))  # R's spelling of brackets
    if per_area := _PER_AREA.search(text):
        rest = _meaning(text.replace(per_area[0], " "), known)
        return replace(rest, unit=unit_named(per_area[0]))
    return _meaning(text, known)


def _meaning(text: str, known: Vocabulary) -> Meaning:
    # A remark in brackets, such as "(nearest 0.1 cm)", may hold a unit but is not the name.
    remarks = _words(" ".join(re.findall(r"[(\[](.*?)[)\]]", text)))
    # In "(measured in field)", "in" is not inches.
    remarks = [word for word in remarks[:-1] if word != "in"] + remarks[-1:]
    if _UNCERTAINTY.intersection(remarks):
        return Meaning(None, 0, None)
    stated = [unit for word in remarks if (unit := unit_named(word))]
    unit = stated[-1] if stated else None
    words = _words(re.sub(r"[(\[].*?[)\]]", " ", text))
    is_whole_name = known.get("".join(words), ("",))[0] in ("year", "y")  # "survey year", "UTM Y"
    if len(words) > 1 and unit_named(words[-1]) and not is_whole_name:
        unit = unit_named(words.pop())
    elif metric := [word for word in words if word in ("mm", "cm", "kg")]:
        unit = metric[0]
        words.remove(unit)
    name = "".join(word for word in words if not _FILLER.fullmatch(word))
    is_exact = name == "".join(words)
    for candidate in (name + "".join(remarks), name + "".join(remarks[:1]), name):
        if candidate in known:
            return Meaning(*known[candidate], unit, candidate, is_exact)
    joined = re.fullmatch(r"(.{2,}?)(mm|cm|kg|g|lbs?|oz|mos?|mons?|months|days|yrs?|years)", name)
    if joined and joined[1] in known:
        return Meaning(*known[joined[1]], unit_named(joined[2]), joined[1])
    # One of a series, such as "age2" or "tlA": used only where no plainer name exists.
    series = re.fullmatch(r"(\D{2,})\d|(tl|fl)[a-z]", name)
    if series and (stem := series[1] or series[2]) in known:
        return Meaning(known[stem][0], 9, unit, stem)
    if (qualified := _QUALIFIED.fullmatch(name)) and qualified[1] in known:
        role, rank = known[qualified[1]]
        return Meaning(role, 10 + rank, unit, qualified[1])
    return Meaning(None, 0, unit)

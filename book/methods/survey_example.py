# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Survey methods, tested on simulated data

# %% tags=["parameters"]
species = None
overrides = []

# %%
import fishrpa
import numpy as np
import pandas as pd
from fishrpa.analysis import scenarios
from fishrpa.assessment import methods
from fishrpa.report.exhibits.fits import fit_figure
from fishrpa.report.page import Page, formats

page = Page("survey_example")
models = scenarios.all_species(species, overrides)
uses = methods.used_for(models)
# The Pygmy Whitefish report fits both kinds of survey, to data that are not public. A simulated
# survey stands in for each, unless the book fits a real one of that kind.
stands_in = any(model.parameters.slug == "pygmy_whitefish" for model in models)
shows_life_history = stands_in and not uses["life_history_fit"]
shows_tows = stands_in and not uses["biomass_fit"]

# %%
SEED, CAUGHT, AGED, EGG_COUNTS = 1, 1000, 300, 60
LENGTH_SD, LOG_WEIGHT_SD, LOG_EGGS_SD = 10, 0.1, 0.25
truth = pd.DataFrame(
    [
        ("asymptotic_length", "asymptotic length", "(mm)", 320),
        ("rate", "growth coefficient", "(per year)", 0.3),
        ("age_at_zero_length", "age at zero length", "(years)", -0.5),
        ("coefficient", "length–weight coefficient", "(g from mm)", 8e-6),
        ("exponent", "length–weight exponent", "", 3.05),
        ("intercept", "fecundity intercept", "(eggs from mm)", 5e-4),
        ("slope", "fecundity slope", "", 2.9),
        ("length_at_half", "length at 50% maturity", "(mm)", 190),
        ("steepness", "steepness of maturity", "(per mm)", 0.06),
        ("total_mortality", "total mortality", "(per year)", 0.4),
    ],
    columns=["parameter", "words", "unit", "true"],
).set_index("parameter")
true = truth["true"]

# %%
random = np.random.default_rng(SEED)
age = random.geometric(1 - np.exp(-true.total_mortality), CAUGHT)
length = random.normal(
    true.asymptotic_length * (1 - np.exp(-true.rate * (age - true.age_at_zero_length))), LENGTH_SD
)
weight = true.coefficient * length**true.exponent * random.lognormal(0, LOG_WEIGHT_SD, CAUGHT)
eggs = true.intercept * length**true.slope * random.lognormal(0, LOG_EGGS_SD, CAUGHT)
mature = length > random.logistic(true.length_at_half, 1 / true.steepness, CAUGHT)
survey = pd.DataFrame(
    {
        "age": np.where(np.arange(CAUGHT) < AGED, age, np.nan),
        "length (mm)": length.round(),
        "weight (g)": weight.round(1),
        "mature": mature,
        "eggs": np.where(mature & (mature.cumsum() <= EGG_COUNTS), eggs.round(), np.nan),
    }
)

# %%
if shows_life_history:
    # Do the fits recover the values from which the survey was simulated?
    fits = {
        kind: fishrpa.fit(kind, survey) for kind in ("growth", "weight", "fecundity", "maturity")
    }
    fits["mortality"] = fishrpa.fit("mortality", survey, method="chapman_robson", age_key=True)
    catch_curve = fishrpa.fit("mortality", survey.dropna(subset="age")).table.iloc[0]

    fitted = pd.concat(fit.table for fit in fits.values()).set_index("parameter")
    results = truth.join(fitted)
    results["covered"] = results["true"].between(results["lower"], results["upper"])
    results["error"] = (results["estimate"] / results["true"] - 1).abs()
    worst = results.loc[results["error"].idxmax()]
    missed = results["words"][~results["covered"]]
    covered, median_error = results["covered"].sum(), results["error"].median()
    old_fish, oldest = (survey.age >= 8).sum(), survey.age.max()

    # The largest relative error of the fitted eggs, over the lengths of mature fish.
    ratio = results["estimate"]["intercept"] / true.intercept
    error_in_eggs = np.abs(
        ratio * length[mature] ** (results["estimate"]["slope"] - true.slope) - 1
    ).max()

# %% language="prose"
# {% if shows_life_history or shows_tows %}
#   A real survey cannot show whether a method of fitting is right, because the truth is unknown. We
#   therefore simulated surveys from known values and fitted them as we would field data. They
#   describe no real fish, and no result for any species rests on them.
#   They stand in for the surveys of Pygmy Whitefish {cite:p}`pygmy,pygmytrends`, whose data we do
#   not have.
# {% endif %}

# %% language="prose"
# {% if shows_life_history %}
#   ## Life history from a sample of fish
#
#   We drew a sample of {{ CAUGHT | fixed(0) }} females. Every fish was measured, weighed and
#   classed as mature or not. Only {{ fits.growth.n }} were aged, and eggs were counted in
#   {{ fits.fecundity.n }}. Ages follow constant mortality and steady recruitment. Lengths scatter
#   about the growth curve with a standard deviation of {{ LENGTH_SD }} mm; weights and egg counts
#   scatter by {{ LOG_WEIGHT_SD | value }} and {{ LOG_EGGS_SD | value }} on the log scale.
# {% endif %}

# %% language="prose"
# {% if shows_life_history %}
#   We fitted von Bertalanffy growth by least squares, weight and fecundity as powers of length by
#   least squares on logarithms, and maturity by logistic regression on length. For mortality, the
#   unaged fish were given ages from an age–length key, and the Chapman–Robson estimator was applied
#   to the commonest age and all older. The key and the ages were drawn many times, so the interval
#   carries their uncertainty.
# {% endif %}

# %% language="prose"
# {% if shows_life_history %}
#   The 95% intervals hold the true value of {{ covered }} of the
#   {{ results | length }} parameters ({{ ref("recovered") }}); by chance alone, about one in twenty
#   should miss.
#   {% if not missed.empty %}
#     They miss the {{ missed | listing }}.
#   {% endif %}
#   The median error is {{ median_error | percent(1) }}, and the largest,
#   {{ worst.error | percent }}, is in the {{ worst.words }}.
#   The two parameters of a power curve offset each other, so each can be further out than the
#   curve: the fitted number of eggs is out by at most {{ error_in_eggs | percent }} over the
#   lengths of the mature fish.
# {% endif %}

# %%
if shows_life_history:
    table = pd.DataFrame(
        {
            "Parameter": [
                f"{row.words.capitalize()} {row.unit}".strip() for row in results.itertuples()
            ],
            "True": results["true"].map(formats.number),
            "Fitted": results["estimate"].map(formats.number),
            "Lower": results["lower"].map(formats.number),
            "Upper": results["upper"].map(formats.number),
            "Holds the truth": results["covered"].map({True: "yes", False: "no"}),
        }
    )
    page.table(
        "recovered",
        table,
        "True and fitted values for the simulated survey, with the limits of each 95% interval.",
        data=results[["true", "estimate", "lower", "upper"]],
    )

# %% language="prose"
# {% if shows_life_history %}
#   {% set asymptote = results.loc["asymptotic_length"] %}
#   {{ ref("growth") }} shows the growth fit. Residuals that bend with age would point to the wrong
#   curve, and residuals that fan out to intervals that are too narrow; the simulation has neither
#   fault. The asymptote, {{ asymptote.estimate }} mm (95% interval {{ asymptote.lower }} to
#   {{ asymptote.upper }}), leans on the {{ old_fish }} aged fish of 8 years or more.
# {% endif %}

# %%
if shows_life_history:
    page.figure(
        "growth",
        fit_figure(fits["growth"]),
        "Simulated length at age with the fitted von Bertalanffy curve (a), and the residuals (b).",
    )

# %% language="prose"
# {% if shows_life_history %}
#   {% set mortality = results.loc["total_mortality"] %}
#   Total mortality is the rate at which the catch falls with age ({{ ref("mortality") }}). The
#   estimate is {{ mortality.estimate }} per year (95% interval {{ mortality.lower }} to
#   {{ mortality.upper }}), against a true {{ mortality["true"] }}. The oldest ages scatter widely,
#   because each rests on very few aged fish; the oldest is {{ oldest | fixed(0) }}. A
#   plain catch curve through the aged fish alone gives {{ catch_curve.estimate }} per year (95%
#   interval {{ catch_curve.lower }} to {{ catch_curve.upper }}). That method weighs every age
#   equally and must skip ages with no catch, so a few old fish tend to flatten it.
# {% endif %}

# %%
if shows_life_history:
    page.figure(
        "mortality",
        fit_figure(fits["mortality"]),
        """Simulated catch at age, averaged over the draws from the age–length key, with the decline
        implied by the Chapman–Robson estimate (a), and the residuals (b).""",
    )

# %%
YEARS, TOWS_A_YEAR, TRUE_TREND, VIABLE_AREA = np.arange(2011, 2023), 80, 0.93, 2000
east, north = (each.ravel() for each in np.meshgrid(np.arange(60.0), np.arange(36.0)))
from_centre = np.hypot((east - 29.5) / 30, (north - 17.5) / 18)
lake = pd.DataFrame({"x (km)": east, "y (km)": north, "depth (m)": 160 * (1.05 - from_centre**2)})
lake = lake[from_centre < 1]

# Fish favour a depth of 90 m and three parts of the lake, and grow scarcer year by year.
favour = np.cos(3 * np.arctan2(lake["y (km)"] - 17.5, lake["x (km)"] - 29.5))
favour = (favour - 3 * np.log(lake["depth (m)"] / 90) ** 2).to_numpy()
presence = 1 / (1 + np.exp(-0.5 - 1.5 * favour))
where_present = 0.1 * np.exp(0.6 * favour) * TRUE_TREND ** (YEARS[:, None] - YEARS[0])  # kg per ha
true_biomass = 100 * where_present @ presence  # a cell is 100 ha

year = np.repeat(np.arange(len(YEARS)), TOWS_A_YEAR)
cell = random.integers(len(lake), size=len(year))
caught = random.binomial(1, presence[cell]) * random.exponential(where_present[year, cell])
tows = lake.iloc[cell].assign(**{"year": YEARS[year], "density (kg/ha)": caught})

# %%
if shows_tows:
    # Does the fit recover the biomass in each year, the trend and the three patches?
    trawl = fishrpa.fit("biomass", tows, grid=lake, viable_area=VIABLE_AREA)
    yearly = trawl.table.set_index("parameter").filter(like="biomass_", axis=0)
    years_covered = ((yearly.lower <= true_biomass) & (true_biomass <= yearly.upper)).sum()
    trend, patches = trawl.get("trend"), trawl.get("patches")

# %% language="prose"
# {% if shows_tows %}
#   ## Biomass, trend and habitat from tows
#
#   We drew {{ TOWS_A_YEAR }} tows a year for {{ YEARS | length }} years in an invented lake, and
#   fitted a hurdle model after {cite:t}`pygmytrends`. The presence of fish and their density where
#   present each depend on the year, the depth and a spatial field, and their product is summed over
#   the lake. The trend is that of a random walk with drift, observed with error
#   {cite:p}`humbert2009`, and neighbouring cells that are denser than the mean form a patch.
#
#   The 95% intervals hold the true biomass in {{ years_covered }} of those years
#   ({{ ref("trawl") }}). The fitted trend is λ = {{ trend.value | fixed(3) }} (95% interval
#   {{ trend.lower | fixed(3) }} to {{ trend.upper | fixed(3) }}), against a true
#   {{ TRUE_TREND | value }}. The fish were made to favour three parts of the lake, and the map has
#   {{ patches.value | int | in_letters }} patches of at least {{ VIABLE_AREA | fixed(0) }} ha, an
#   illustrative size.
# {% endif %}

# %%
if shows_tows:
    page.figure(
        "trawl",
        fit_figure(trawl),
        """A simulated trawl survey of an invented lake: fitted biomass with 95% intervals and its
        trend (a), density with the patches outlined (b), and presence, outlined where it is more
        likely than not (c).""",
        alt="Falling biomass, above two maps of an oval lake.",
    )

# %% language="prose"
# {% if shows_life_history or shows_tows %}
#   ## Limits
#
#   One simulated survey illustrates a method, but does not measure how often its intervals miss.
#   The simulation also meets the assumptions of the methods, which a real survey will not.
#   {% if shows_life_history %}
#     Real gear selects by size, ages are misread and year classes vary, and the intervals allow for
#     none of that. Total mortality is natural mortality only where there is no fishing.
#   {% endif %}
#   {% if shows_tows %}
#     A real trawl does not catch every fish in its path.
#   {% endif %}
# {% endif %}

# %%
page.end()

# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "warmouth"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis.verification import published_values
from fishrpa.report import findings, habitat, present, scenarios, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import escape, fixed

page = Page("element_14", species, overrides)
levels = viability.viable(scenarios.named(page.model, ["independent", "medium", "strong"]))
(model,) = viability.viable({"": page.model}).values()
adults = float(analysis.recovery_target(model).adults)
daily = analysis.daily_area(model, adults)

# %%
areas = scenarios.across(levels, analysis.area_needed).area
densities = {"allometry": 1, **model.parameters.habitat.density_factors}
lowest = min(densities, key=densities.get)
widest = areas / densities[lowest]
targets = scenarios.across(levels, analysis.recovery_target).adults
stable_targets = scenarios.across(levels, analysis.stable_target).adults
if_stable = widest * stable_targets.fillna(targets) / targets
growing = ", which suppose growth," if stable_targets.notnull().any() else ""
supply = "The habitat available is unknown, so its sufficiency cannot be judged."
if model.parameters.habitat.available:
    supply = findings.habitat(page.model, "Warmouth at the allometric density")
printed = published_values(page.model)
quoted = [
    "warmouth.mapv_6302_adults.florida_mean.all",
    "warmouth.mapv_383291_adults.florida_mean.all",
    "warmouth.mvp.independent.cat15.risk1",
    "warmouth.mvp.strong.cat15.risk1",
]
reported = ""
if set(quoted) <= set(printed):
    least, most, fewest, most_adults = (fixed(printed[name], 0) for name in quoted)
    reported = f"""At the mean Florida density, {{cite:t}}`warmouth` give {least} to {most} ha
    used by Warmouth alone, for {fewest} to {most_adults} adults."""
page.finding(f"""
    At the lowest density considered ({escape(lowest)}), which may still be too high for Ontario, a
    viable population of Warmouth needs **{words.span(if_stable.min(), if_stable.max())} ha if it is
    truly stable**, depending on how strongly its ages vary together. At the report's rates{growing}
    it needs {words.span(widest.min(), widest.max())} ha. {reported} {supply}
""")

# %%
page.text(f"""
    At the report's rates, the allometry of whole fish communities gives
    {words.span(areas.min(), areas.max())} ha. The low end of each range is not a safe minimum.
    {present.supposed_growth(page.model)} The rest of this chapter follows the report's rates, and
    every area is in proportion to the target.
""")

# %%
peak, day = daily.peak.to_series(), daily.peak_day.to_series()
page.text(f"""
    A cohort's demand for space is a race between its growth and its deaths. We followed both day by
    day, and gave each fish the area that equation {{eq}}`eq-area` allows for its weight
    ({{ref}}`methods <methods-habitat>`). A cohort takes most room at age {fixed(daily.peak_age, 1)}
    ({page.ref("daily")}).

    The stages peak on different days, so their areas do not simply add. If all ages share one
    habitat, the busiest day is day {day["all"]} after spawning, when they use
    {words.rough(peak["all"])} ha. If first-year fish need a nursery of their own, it must cover
    {words.rough(peak["first_year"])} ha, beside {words.rough(peak["older"])} ha for the rest.
""")
page.figure(
    "daily",
    habitat.daily_figure(model, adults),
    f"""Area in use by a viable population of {words.rough(adults)} adults. Juveniles here are the
    ages that are wholly immature, and adults are weighted by maturity.""",
    alt="Area used by one cohort over its life, and by each stage over a year.",
)

# %%
page.text(f"""
    ## Three densities

    The allometry describes whole fish communities, so it gives the area that Warmouth would need if
    it had the water to itself. {{cite:t}}`warmouth` also scaled it to the mean density, and to a
    high density, of Warmouth in 60 Florida lakes {{cite:p}}`willis2009`. We reconstructed those two
    factors from the report's table. {page.ref("per_fish")} gives the area per fish under each, and
    {page.ref("areas")} the area for every target.

    Northern lakes are usually less productive than those of Florida, so even the mean Florida
    density may be too high for Ontario. {habitat.present_demand(page.model)}

    The report counts its area per fish in another way ({page.ref("per_fish_report")}). It takes the
    age structure at λ = 1, where we take that of the matrix itself. It also divides the adults'
    area, which is weighted by maturity, among all fish aged 2 and older, mature or not. That
    understates the area per adult, so we weight both the area and the fish.
""")
page.table(
    "per_fish",
    habitat.per_fish_table(model),
    """Area per fish on each stage's busiest day after spawning, under three densities. Adults
    are weighted by maturity.""",
)
page.table(
    "per_fish_report",
    habitat.per_fish_table(model, growth_rate=1, whole_ages=True),
    """Area per fish, computed by the conventions that reproduce the report's Table 7. The adult row
    is per fish aged 2 and older.""",
)
page.table(
    "areas",
    habitat.stage_area_table(levels),
    """Area needed (ha), by catastrophe rate per generation and risk. Stages are at the allometric
    density; the Florida columns are for all ages.""",
)

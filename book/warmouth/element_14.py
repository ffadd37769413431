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
from fishrpa.report import findings, habitat, scenarios, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_14", species, overrides)
levels = viability.viable(scenarios.named(page.model, ["independent", "medium", "strong"]))
(model,) = viability.viable({"": page.model}).values()
adults = float(analysis.recovery_target(model).adults)
daily = analysis.daily_area(model, adults)

# %%
areas = scenarios.across(levels, analysis.area_needed).area
page.finding(f"""
    {findings.habitat(page.model)} Across the three levels of correlation the need runs from
    {words.span(areas.min(), areas.max())} ha.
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
""")
page.table(
    "per_fish",
    habitat.per_fish_table(model),
    """Area per fish on each stage's busiest day after spawning, under three densities. Adults
    are weighted by maturity.""",
)
page.table(
    "areas",
    habitat.stage_area_table(levels),
    """Area needed (ha), by catastrophe rate per generation and risk. Stages are at the allometric
    density; the Florida columns are for all ages.""",
)

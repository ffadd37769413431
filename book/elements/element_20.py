# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Time to recovery (element 20)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, outlook, scenarios, words
from fishrpa.report.page import Page

page = Page("element_20", species, overrides)
model = page.model
climbs = analysis.recovery(model)

# %%
page.finding(findings.recovery(model))

# %%
unaided = climbs.isel(measure=0)
spread = "Without help, most runs end before they reach it"
if unaided.median_years.notnull():
    spread = f"""A plan that must succeed should allow for bad luck: without help, half of the runs
    arrive within {words.years(unaided.median_years, model)}, but it takes
    {words.years(unaided.years_for_95_percent, model)} for 95% to do so"""
page.text(f"""
    Each run starts from {findings.recovery_start(model)}, with one of the
    {page.link("element_19", "measures")} in force from the first year, and is timed until its
    adults first reach the target ({page.ref("climb")}). The target is held at its value without
    measures. {spread} ({page.ref("times")}).
""")
page.figure(
    "climb",
    outlook.recovery_figure(model),
    f"Simulated recovery of {page.name} under each measure, with {words.catastrophes(model)}.",
    alt="Median adult numbers, and the share of runs that have recovered, year by year.",
)
page.table("times", outlook.recovery_table(model), "Time to the target under each measure.")

# %%
models = scenarios.headline(model)
page.text(f"""
    ## Recovery without help

    The catastrophe rate changes both the target and the setbacks on the way to it.
    {page.ref("unaided")} and {page.ref("unaided_times")} give the times at each rate. If a threat
    that the model leaves out is still at work, they are too short.
""")
page.figure(
    "unaided",
    outlook.unaided_figure(models),
    "Distribution of the time to the target without measures, in steps of four years.",
    alt="Histograms of recovery time for each catastrophe rate.",
)
page.table(
    "unaided_times",
    outlook.unaided_table(models),
    "Time to the target without measures, by catastrophe rate per generation.",
)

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
page.text(f"""
    Each run starts from {findings.recovery_start(model)}, with one of the
    {page.link("element_19", "measures")} in force from the first year, and is timed until its
    adults first reach the target ({page.ref("climb")}). The target is held at its value without
    measures. Luck spreads the times out: without help, half of the runs need
    {words.years(unaided.median_years, model)}, but 95% of them need
    {words.years(unaided.years_for_95_percent, model)} ({page.ref("times")}). A plan that must
    succeed should be built on the longer time.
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
    {page.ref("unaided")} and {page.ref("unaided_times")} give the times at each rate. They suppose
    that whatever depleted the population has stopped; if it has not, they are too short.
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

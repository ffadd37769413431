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
from fishrpa.analysis.projections import lifted_capacity
from fishrpa.report import findings, outlook, present, scenarios, words
from fishrpa.report.page import Page

page = Page("element_20", species, overrides)
model = page.model
climbs = analysis.recovery(model)

# %%
page.finding(f"{findings.recovery(model)} {present.supposed_growth(model)}")

# %%
unaided = climbs.isel(measure=0)
spread = "As things are, most runs end before they reach it"
if unaided.median_years.notnull():
    spread = f"""As things are, half of the runs arrive within
    {words.years(unaided.median_years, model)}, but it takes
    {words.years(unaided.years_for_95_percent, model)} for 95% to do so"""
lifting = "the population is put in the growing state"
if model.density.acts:
    lifting = f"""any decline ends, and there is room for {words.rough(lifted_capacity(model))}
    {words.adults(model)}, or for today's number if that is more"""
page.text(f"""
    Each run starts from {findings.recovery_start(model)}, and is timed until its adults first reach
    the target ({page.ref("climb")}). {spread} ({page.ref("times")}). A run can touch the target in
    a few good years and then fall back, so the table also gives the share that ends above it.

    Recovery needs a cause. Each of the {page.link("element_19", "measures")} is one, in force from
    the first year, and the target is held at its value without them. The last case supposes that
    whatever holds the population down is lifted: {lifting}. No measure is known to do that, so it
    is a bound and not a forecast.
""")
page.figure(
    "climb",
    outlook.recovery_figure(model),
    f"Simulated recovery of {page.name} under each measure, with {words.catastrophes(model)}.",
    alt="Median adult numbers, and the share of runs that have recovered, year by year.",
)
page.table(
    "times",
    outlook.recovery_table(model),
    f"Time to the target. The start is the median number of {words.adults(model)}.",
)

# %%
models = scenarios.headline(model)
page.text(f"""
    ## The effect of catastrophes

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
    """Time to the target without measures, by catastrophe rate per generation. Where abundance is
    unknown, the start is hypothetical, and has no room to grow.""",
)

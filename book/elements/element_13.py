# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Outlook (element 13)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, outlook, present, scenarios, words
from fishrpa.report.page import Page

page = Page("element_13", species, overrides)
model, population = page.model, page.model.parameters.population
now, projected = analysis.status(model), analysis.projection(model)

# %%
page.finding(findings.outlook(model))

# %%
start = f"""Without an estimate of abundance, the projection is only a what-if, from an assumed
    {words.share(population.start_share)} of the target."""
if population.abundance:
    start = f"The projection starts from {outlook.survey(model)}."
    if population.counted_as != "adults":
        in_adults = f"{words.rough(now.adults)} {words.adults(model)}"
        start += f" In the stable structure that is {in_adults}."
horizon = outlook.horizon(model)
run = projected.sel(capacity=1)
lowest, _, median, _, highest = run.adults.sel(year=horizon).values
staying = ""
if now.adults >= now.target:
    staying = f"""The chance of staying above the target in every one of those years is
    {words.chance(run.stayed_above.sel(year=horizon))}."""
page.text(f"""
    {start} It shows what follows {present.condition(model)}, with yearly variation and
    {words.catastrophes(model)} ({{ref}}`methods <methods-projections>`).
    {present.supposed_growth(model) if now.adults.isnull() else ""}

    After {horizon} years the median run holds {words.rough(median)} {words.adults(model)}, and 95%
    of runs lie between {words.rough(lowest)} and {words.rough(highest)} ({page.ref("fan")}).
    {staying}
""")
page.figure(
    "fan",
    outlook.projection_figure(model),
    f"""Simulated future of {page.name}, {present.condition(model)}. Extinct runs are drawn at the
    quasi-extinction threshold.""",
    alt="A fan of projected adult numbers, beside the chances of extinction and of the target.",
)

# %%
page.text(f"""
    ## What the outlook rests on

    The trend is an input. The model says what would follow from it, and only a series of surveys
    could show whether it is right, so {page.ref("risks")} gives the risk on more than one course.
""")
page.table(
    "risks",
    present.risk_table(model),
    f"""Risk of extinction in {model.parameters.simulation.years} years, from
    {model.parameters.simulation.replicates:,} runs.""",
)

# %%
capacity = """The model has no density dependence, so nothing caps a lucky run and nothing rescues
    an unlucky one. The upper edge of the fan should not be read as a forecast."""
if model.density.acts:
    capacity = """Each run has room for no more fish than it starts with, apart from any growth that
    the trend gives it. With more room, it would recover without a cause."""
page.text(f"{capacity} {page.ref('outcomes')} gives the outcomes.")
page.table(
    "outcomes",
    outlook.projection_table(scenarios.headline(model)),
    f"""Outcomes after {model.parameters.simulation.years} years. Numbers are {words.adults(model)}.
    Any other capacity than today's is hypothetical, and so is the start where abundance is unknown.
    These fewer runs cannot measure a small risk.""",
)
page.download(
    "runs", outlook.sample_runs(model), "runs without a trend, by replicate, year and stage."
)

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
from fishrpa.report import findings, outlook, scenarios, words
from fishrpa.report.page import Page

page = Page("element_13", species, overrides)
model, population = page.model, page.model.parameters.population
now, projected = analysis.status(model), analysis.projection(model)

# %%
page.finding(findings.outlook(model))

# %%
start = f"""No estimate of abundance is given (`population.abundance`), so the projection is a
    what-if: it starts from an assumed {words.share(population.start_share)} of the target."""
if population.abundance:
    start = f"The projection starts from {outlook.survey(model)}."
    if population.counted_as != "adults":
        in_adults = f"{words.rough(now.adults)} {words.adults(model)}"
        start += f" In the stable structure that is {in_adults}."
    if population.interval:
        above = words.chance(now.chance_above_target)
        start += f" The chance that the true number is above the target is {above}."
horizon = outlook.horizon(model)
run = projected.sel(capacity=1)
lowest, _, median, _, highest = run.adults.sel(year=horizon).values
staying = ""
if now.adults >= now.target:
    staying = f"""The chance of staying above the target in every one of those years is
    {words.chance(run.stayed_above.sel(year=horizon))}."""
page.text(f"""
    {start} The runs include yearly variation and {words.catastrophes(model)}
    ({{ref}}`methods <methods-projections>`).

    After {horizon} years the median run holds {words.rough(median)} {words.adults(model)}, and 95%
    of runs lie between {words.rough(lowest)} and {words.rough(highest)} ({page.ref("fan")}). By
    then the risk of extinction is {words.chance(run.extinct.sel(year=horizon))}. {staying}
""")
page.figure(
    "fan",
    outlook.projection_figure(model),
    f"""Simulated future of {page.name} at present rates. Extinct runs are drawn at the
    quasi-extinction threshold.""",
    alt="A fan of projected adult numbers, beside the chances of extinction and of the target.",
)

# %%
above = projected.above_target.isel(year=-1)
capacity = """The model has no density dependence, so nothing caps a lucky run and nothing rescues
    an unlucky one. The upper edge of the fan should not be read as a forecast."""
if model.density.acts:
    origin = "is given" if population.carrying_capacity else "is not known, and is assumed"
    capacity = f"""Carrying capacity {origin} to be {words.rough(now.capacity)}
    {words.adults(model)}. At half of that, the chance of ending above the target is
    {words.chance(above.sel(capacity=0.5))}; at twice that, it is
    {words.chance(above.sel(capacity=2))}."""
models = scenarios.headline(model)
page.text(f"""
    ## What the outlook rests on

    {capacity} {page.ref("outcomes")} sets out the cases. In each, the underlying trend is an input:
    the model says what would follow from it, and only a series of surveys could show whether it
    is right.
""")
page.table(
    "outcomes",
    outlook.projection_table(models),
    f"Outcomes after {model.parameters.simulation.years} years. Numbers are {words.adults(model)}.",
)
page.download("runs", outlook.sample_runs(model), "a sample of runs, by replicate, year and stage.")

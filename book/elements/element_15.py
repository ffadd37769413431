# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, outlook, words
from fishrpa.report.page import Page

page = Page("element_15", species, overrides)
model = page.model
grid = analysis.target_probability(model)

# %%
page.finding(findings.probability(model))

# %%
now = analysis.status(model)
reason = ""
if now.adults >= now.target:
    reason = """The best estimate of abundance is already above the target, so the question here is
    how surely the population would return after a collapse."""
soon = grid.within_horizon
page.text(f"""
    {reason} We changed mortality from age 1 and first-year survival together, for good, and counted
    the runs that climb from {findings.recovery_start(model)} to the target ({page.ref("grid")}).
    The changes act after calibration, so each one moves λ.

    With mortality 10% lower, the chance of reaching the target within {grid.horizon} years is
    {words.chance(soon.sel(mortality=-0.1, productivity=0))}. With first-year survival 20% higher it
    is {words.chance(soon.sel(mortality=0, productivity=0.2))}, and with both it is
    {words.chance(soon.sel(mortality=-0.1, productivity=0.2))}. If instead mortality rises by 10%,
    the chance of reaching the target at any time in {model.parameters.simulation.years} years
    {words.shift(*grid.within_run.sel(mortality=[0, 0.1], productivity=0))}.
""")
page.figure(
    "grid",
    outlook.probability_figure(model),
    f"""Probability (%) that {page.name} reaches its target, under lasting changes in instantaneous
    mortality and in first-year survival. The middle cell of each panel is at present rates.""",
    alt="Three grids of probabilities over changes in mortality and first-year survival.",
)
page.download("grid", grid, "these probabilities.")

# %%
ceiling = ""
if model.density.acts and not model.parameters.population.carrying_capacity:
    ceiling = """Carrying capacity is assumed here to equal the target, so even a population that
    has recovered dips below it in any run of poor years."""
page.text(f"""
    Reaching the target is not the same as holding it. At present rates the chance of being above it
    in the last year is {words.chance(grid.at_end.sel(mortality=0, productivity=0))}. {ceiling}
    The grid shows what a change would bring, not whether it can be made.
""")

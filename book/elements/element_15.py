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
from fishrpa.report import findings, outlook, present, words
from fishrpa.report.page import Page

page = Page("element_15", species, overrides)
model = page.model
now = analysis.status(model)
is_above = bool(now.adults >= now.target)
grid = analysis.target_probability(model, from_today=is_above)

# %%
page.finding(f"{findings.probability(model)} {findings.needed_gain(model)}")

# %%
start = "today's abundance" if is_above else findings.recovery_start(model)
last = grid.at_end
page.text(f"""
    We changed mortality from age 1 and first-year survival together, for good, and followed runs
    from {start} ({page.ref("grid")}). Each change acts on top of the present trend.
    {present.supposed_growth(model)}

    Reaching the target is not the same as holding it, so the last panel matters most. With
    mortality 10% lower, the chance of being above the target in the last year
    {words.shift(*last.sel(mortality=[0, -0.1], productivity=0))}. With first-year survival 20%
    higher it is {words.chance(last.sel(mortality=0, productivity=0.2))}, and with both it is
    {words.chance(last.sel(mortality=-0.1, productivity=0.2))}. If instead mortality rises by 10%,
    it is {words.chance(last.sel(mortality=0.1, productivity=0))}.
""")
page.figure(
    "grid",
    outlook.probability_figure(model, from_today=is_above),
    f"""Probability (%) that {page.name} reaches its target, under lasting changes in instantaneous
    mortality and in first-year survival. The middle cell of each panel is at present rates.""",
    alt="Three grids of probabilities over changes in mortality and first-year survival.",
)
page.download("grid", grid, "these probabilities.")

# %% [markdown]
# The grid shows what a change would bring, not whether it can be made. It comes from fewer runs
# than the finding, and can differ from it by a few points.

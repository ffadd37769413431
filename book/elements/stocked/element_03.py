# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Life history (element 3)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa.report import (
    inputs,
    life_cycle,
    life_history,
    stocked_findings,
    stocking,
    surveys,
    words,
)
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_03", species, overrides)
model = page.model

# %%
page.finding(stocked_findings.life_history(model))

# %%
cycle = model.cycle
oldest, survival = cycle.fecundity[-1], cycle.rates.survival
page.text(f"""
    ## Growth, fecundity and survival

    A population that is yet to be founded has no life history of its own. Each replicate therefore
    draws one growth curve, one weight curve and one fecundity equation from those in
    {page.ref("curves")}, and keeps them throughout ({{ref}}`methods <methods-stocking>`). Over the
    {oldest.size} combinations, a female of the last age lays
    {words.span(oldest.min(), oldest.max())} eggs. Mean yearly survival runs from
    {fixed(survival[0], 2)} at age 1 to {fixed(survival[-1], 2)} at the last age
    ({page.ref("rates")}).
""")
page.table(
    "curves",
    life_history.alternatives_table(model),
    f"The curves that stand for {page.name}, as in equation {{eq}}`eq-growth`. Sizes are in mm and "
    "g.",
)
page.figure(
    "rates",
    life_history.alternatives_figure(model),
    """The same curves. Fecundity is averaged over the weight curves. Natural survival has a line
    for each pair of growth and weight curves.""",
    alt="Four panels of alternative growth, weight, fecundity and survival curves.",
)
surveys.show(page)

# %%
page.text(f"""
    ## The life cycle

    {page.ref("parameters")} gives the remaining values, and {page.ref("cycle")} the life cycle at
    their means. That mean matrix has λ = {fixed(model.growth_rate, 3)}, and the generation time is
    {fixed(model.generation_time, 1)} years. A replicate can fare much better or much worse than the
    mean, so the later chapters rest on simulation and not on this eigenvalue.
    {inputs.caveat(model)}
""")
page.table(
    "parameters",
    stocking.life_history_table(model),
    f"Other life-history parameters of {page.name}. A value with no status is as its source gives "
    "it.",
)
page.figure(
    "cycle",
    life_cycle.diagram(model),
    """The life cycle at mean rates. Circles are ages, shaded by the share mature. Arrows between
    them carry survival, and the lines that return to age 1 carry fertility.""",
    alt="A chain of ages joined by survival arrows, with fertility returning to the first.",
)

# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Time to recovery (element 20)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa.report import stocked_findings, stocking
from fishrpa.report.page import Page

page = Page("element_20", species, overrides)
options = stocking.levers(page.model)

# %%
page.finding(stocked_findings.recovery(page.model))

# %%
page.text(f"""
    The target is a rate and not a number, so there is no year in which it is reached: a population
    either sustains itself once stocking ends or does not. What can be timed is how long each of the
    {page.link("element_19", "options")} keeps wild adults in the lake. In {page.ref("medians")} the
    height of a curve shows what stocking has built, and its final slope shows whether that will
    last. {page.ref("persistence")} gives the last year in which the median run holds a wild adult.

    A median hides much. Half of the runs do better than these curves and half do worse, and the
    {page.link("element_15", "chance of success")} is the better guide to a decision.
""")
page.figure(
    "medians",
    stocking.median_figure(options),
    f"Median number of wild adult {page.name} under each option.",
    alt="Median trajectories of wild adults on a logarithmic scale, by option.",
)
page.table(
    "persistence",
    stocking.persistence_table(options),
    "How long wild adults last in the median run, counted from the first release.",
)

# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa.report import stocked_findings, stocking
from fishrpa.report.page import Page
from fishrpa.report.text import number

page = Page("element_14", species, overrides)
model = page.model

# %%
page.finding(stocked_findings.habitat(model))

# %%
if stocked_findings.can_improve(model):
    today, better = (stocking.egg_survival(each)[0] for each in (model, stocking.improved(model)))
    page.text(f"""
        For a population limited by its eggs, habitat means the ground on which they land. Mean egg
        survival is {number(today)} on existing habitat and {number(better)} on improved habitat. We
        asked what share of the eggs must land on the second for the median run to break even
        ({page.ref("share")}, {page.ref("shares")}).

        This analysis is our own extension, and rests on an **assumption**: survival on each kind of
        ground is independent of the other and of the number of eggs on it, so that overall egg
        survival is the mean of the two, weighted by their shares.
    """)
    page.figure(
        "share",
        stocking.share_figure(model),
        f"Median post-stocking growth rate of {page.name}, by the share of eggs on improved "
        "habitat.",
        alt="The growth rate against the share of eggs on improved habitat, by boom frequency.",
    )
    page.table(
        "shares",
        stocking.share_table(model),
        "Share of eggs that must land on improved habitat for a median λ of 1.",
    )
    page.text("""
        ## Limits

        A share of eggs is not an area. If spawners seek out good ground, a small area could take
        most of the eggs; if they scatter them at random, the share of eggs is the share of the
        spawning grounds. Nor does the model allow for improved ground that silts up again.
    """)

# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import programmes, scenarios
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_14", species, overrides, written_for="stocked")
model = page.model

# %%
can_improve = programmes.can_improve(model)
if can_improve:
    cases = programmes.boom_cases(model)
    needed = scenarios.each(cases, analysis.break_even_share)
    growth = scenarios.each(cases, programmes.growth_by_share)

# %% magic_args="finding" language="prose"
# {{ say.stocking.habitat(model) }}

# %% language="prose"
# {% if can_improve %}
#   For a population limited by its eggs, habitat means the ground on which they land. Mean egg
#   survival is {{ programmes.egg_survival(model) | number }} on existing habitat and
#   {{ programmes.egg_survival(programmes.improved(model)) | number }} on improved habitat. We asked
#   what share of the eggs must land on the second for the median run to break even
#   ({{ ref("share") }}, {{ ref("shares") }}).
#
#   This analysis is our own extension, and rests on an **assumption**: survival on each kind of
#   ground is independent of the other and of the number of eggs on it, so that overall egg survival
#   is the mean of the two, weighted by their shares.
# {% endif %}

# %%
if can_improve:
    page.figure(
        "share",
        stocking.share_figure(growth),
        f"""Median post-stocking growth rate of {page.name}, by the share of eggs on improved
        habitat.""",
        alt="The growth rate against the share of eggs on improved habitat, by boom frequency.",
    )
    page.table(
        "shares",
        stocking.share_table(needed, growth),
        "Share of eggs that must land on improved habitat for a median λ of 1.",
    )

# %% language="prose"
# {% if can_improve %}
#   ## Limits
#
#   A share of eggs is not an area. If spawners seek out good ground, a small area could take most
#   of the eggs; if they scatter them at random, the share of eggs is the share of the spawning
#   grounds. Nor does the model allow for improved ground that silts up again.
# {% endif %}

# %%
page.end()

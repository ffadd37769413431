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
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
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
#   Habitat here means the ground on which eggs land. Mean egg survival is
#   {{ programmes.egg_survival(model) | number }} on existing habitat and
#   {{ programmes.egg_survival(programmes.improved(model)) | number }} on improved habitat, and
#   {{ ref("share") }} shows how λ changes as eggs are moved from the one to the other.
#   {% if cases | length > 1 %}
#     {{ ref("shares") }} gives the share at which the median run breaks even.
#   {% endif %}
#   We **assume** that survival on each kind of ground is independent of the other and of the number
#   of eggs on it, and that improved ground stays so.
#
#   A share of eggs is not an area. If spawners seek out good ground, a small area could take most
#   of the eggs; if they scatter them at random, the same share of all spawning ground must be
#   improved.
# {% endif %}

# %%
if can_improve:
    page.figure(
        "share",
        stocking.share_figure(growth),
        f"""Median long-term λ of {page.name}, by the share of eggs on improved habitat.
        The population sustains itself above the horizontal line.""",
        alt="The growth rate against the share of eggs on improved habitat, by boom frequency.",
    )
if can_improve and len(cases) > 1:
    page.table(
        "shares",
        stocking.share_table(needed, growth),
        f"Share of {page.name} eggs that must land on improved habitat for a median λ of 1.",
    )

# %%
page.end()

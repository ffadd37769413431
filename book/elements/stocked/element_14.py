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
from fishrpa import analysis, assess
from fishrpa.analysis import scenarios
from fishrpa.analysis.stocking import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_14", species, overrides, written_for="stocked")
model = page.model
assessment = assess(model)
habitat = assessment.stocking.habitat

# %%
if habitat:
    # What proportion of eggs must land on improved habitat, with and without boom years?
    cases = programmes.boom_cases(model)
    needed = scenarios.each(cases, analysis.break_even_share)

    # How does the growth rate rise as that proportion goes from none to all?
    growth = scenarios.each(cases, programmes.growth_by_share)

# %% magic_args="finding" language="prose"
# {{ say.stocking.habitat(assessment) }}

# %% language="prose"
# {% if habitat %}
#   {% set eggs = assessment.stocking.eggs %}
#   We consider only spawning habitat, and only its effect on eggs. Mean egg survival is
#   {{ eggs.existing | number }} on existing habitat and {{ eggs.improved | number }} on improved
#   habitat, and {{ ref("share") }} shows how λ changes as more of the eggs land on the latter.
#   {% if habitat.boom_interval %}
#     {{ ref("shares") }} gives the proportion needed at each frequency of booms.
#   {% endif %}
#   We assume that survival on each kind of habitat is independent of survival on the other and of
#   the density of eggs, and that improved habitat does not degrade.
#
#   The area to be improved depends on where the fish spawn. If they seek out good habitat, a small
#   area could receive most of the eggs. If they spawn at random, the proportion of eggs needed is
#   also the proportion of all spawning habitat that must be improved.
# {% endif %}

# %%
if habitat:
    page.figure(
        "share",
        stocking.share_figure(growth),
        f"""Median long-term λ of {page.name} against the proportion of eggs on improved habitat.
        The population is self-sustaining where λ is at least 1.""",
        alt="The growth rate against the proportion of eggs on improved habitat.",
    )
if habitat and habitat.boom_interval:
    page.table(
        "shares",
        stocking.share_table(needed, growth),
        f"""Proportion of {page.name} eggs that must land on improved habitat for a median long-term
        λ of 1, by the frequency of strong year classes (boom years).""",
    )

# %%
page.end()

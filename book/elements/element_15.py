# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import conclusions, scenarios
from fishrpa.report.exhibits import outlook
from fishrpa.report.page import Page

page = Page("element_15", species, overrides, written_for="established")
model = page.model

# %%
populations = scenarios.populations(model)
grids = {
    label: analysis.target_probability(each, from_today=conclusions.standing(each) == "above")
    for label, each in populations.items()
}

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.recovery.probability(model) }}
#   {{ say.recovery.gain(model) }}
# {% endcall %}

# %% language="prose"
# We changed the mortality of {{ say.phrases.older(model) }} and first-year survival together, for
# good ({{ say.phrases.figures("grid", populations) }}). Each change acts on top of the present
# trend. Reaching the target is not the same as holding it, so the last panel matters most.
#
# {% call(model, label) say.phrases.each(populations) %}
#   {% set last, is_above = grids[label].at_end, conclusions.standing(model) == "above" %}
#   Runs start from {{ "today's abundance" if is_above else say.phrases.start(model) }}.
#   {{ say.target.supposed_growth(model) }}
#   With mortality 10% lower, the chance of being above the target in the last year
#   {{ say.phrases.shift(*last.sel(mortality=[0, -0.1], productivity=0)) }}. With first-year
#   survival 20% higher it is {{ last.sel(mortality=0, productivity=0.2) | chance }}, and with both
#   it is {{ last.sel(mortality=-0.1, productivity=0.2) | chance }}. If instead mortality rises by
#   10%, it is {{ last.sel(mortality=0.1, productivity=0) | chance }}.
# {% endcall %}

# %%
page.figures(
    "grid",
    scenarios.each(grids, outlook.probability_figure),
    f"""Probability (%) that {page.name} reaches its target, under lasting changes in instantaneous
    mortality and in first-year survival. The middle cell of each panel is at present rates.""",
    alt="Three grids of probabilities over changes in mortality and first-year survival.",
)
page.downloads("grid", grids, "these probabilities.")

# %% [markdown]
# The grid shows what a change would bring, not whether it can be made. It comes from fewer runs
# than the finding, and can differ from it by a few points.

# %%
page.end()

# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "reed_darter"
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
telling = {label: each for label, each in grids.items() if conclusions.varies(each.at_end)}

# %% magic_args="finding" language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {{ say.recovery.probability(model) }}
#   {{ say.recovery.gain(model) }}
# {% endcall %}

# %% language="prose"
# {% call(model, label) say.phrases.each(populations) %}
#   {% set last, is_above = grids[label].at_end, conclusions.standing(model) == "above" %}
#   {% set start = say.phrases.abundance(model) if is_above else say.phrases.start(model) %}
#   {% if label in telling %}
#     From {{ start }}, the chance of ending above the target
#     {{ say.phrases.shift(*last.sel(mortality=[0, -0.1], productivity=0)) }} if the mortality of
#     {{ say.phrases.older(model) }} falls by 10% for good, and is
#     {{ last.sel(mortality=0.1, productivity=0) | chance }} if it rises by as much
#     ({{ say.phrases.figure("grid", telling, label) }}; {ref}`methods <methods-recovery>`).
#     With young-of-year survival 20% higher instead, it is
#     {{ last.sel(mortality=0, productivity=0.2) | chance }}.
#   {% else %}
#     From {{ start }}, the chance of ending above the target is still
#     {{ [last.min(), last.max()] | map("chance") | unique | join(" to ") }}
#     under lasting changes of up to
#     {{ last.mortality.max() | share }} in mortality and {{ last.productivity.max() | share }} in
#     young-of-year survival ({ref}`methods <methods-recovery>`).
#   {% endif %}
#   {{ say.target.supposed_growth(model) }}
# {% endcall %}

# %%
page.figures(
    "grid",
    scenarios.each(telling, outlook.probability_figure),
    f"""Probability (%) that {page.name} reaches its target, under lasting changes in instantaneous
    mortality and in young-of-year survival, from fewer runs than the finding.""",
    alt="Three grids of probabilities over changes in mortality and young-of-year survival.",
)
page.downloads("grid", grids, "these probabilities.")

# %%
page.end()

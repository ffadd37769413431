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
from fishrpa.analysis import scenarios
from fishrpa.assessment import conclusions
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
#   {% set last, recovery = grids[label].at_end, assess(model).recovery %}
#   {% if recovery.reason == "decline" %}
#     The chances that follow count adults alone, and are not chances of recovery.
#   {% endif %}
#   {% if recovery.verdict == "unknown" %}
#     In that hypothetical population,
#   {% else %}
#     From {{ say.phrases.abundance(model) }},
#   {% endif %}
#   the chance of ending with at least {{ say.phrases.target(model) }}
#   {% if label in telling %}
#     {{ say.phrases.shift(*last.sel(mortality=[0, -0.1], productivity=0)) }} if the mortality of
#     {{ say.phrases.older(model) }} falls by 10% for good, and is
#     {{ last.sel(mortality=0.1, productivity=0) | chance }} if it rises by as much
#     ({{ say.phrases.figure("grid", telling, label) }}; {ref}`methods <methods-recovery>`).
#     With young-of-year survival 20% higher instead, it is
#     {{ last.sel(mortality=0, productivity=0.2) | chance }}.
#   {% else %}
#     is still
#     {{ [last.min(), last.max()] | map("chance") | unique | join(" to ") }}
#     under lasting changes of up to
#     {{ last.mortality.max() | share }} in mortality and {{ last.productivity.max() | share }} in
#     young-of-year survival ({ref}`methods <methods-recovery>`).
#   {% endif %}
# {% endcall %}

# %%
page.figures(
    "grid",
    scenarios.each(telling, outlook.probability_figure),
    f"""Probability (%) that adult {page.name} reach the number of the target, under lasting changes
    in instantaneous mortality and in young-of-year survival, from fewer simulations than the
    finding. Reaching that number in one good year is not recovery.""",
    alt="Three grids of probabilities over changes in mortality and young-of-year survival.",
)
page.downloads("grid", grids, "these probabilities.")

# %%
page.end()

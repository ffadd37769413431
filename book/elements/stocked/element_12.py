# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Recovery target (element 12)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.analysis import programmes
from fishrpa.report.exhibits import stocking
from fishrpa.report.page import Page

page = Page("element_12", species, overrides, written_for="stocked")
model = page.model

# %%
has_egg_survival = bool(model.parameters.first_year.stages)
if has_egg_survival:
    cvs = programmes.spreads(model)
    by_booms = {
        booms: {label: analysis.break_even_egg_survival(case, cv) for label, cv in cvs.items()}
        for booms, case in programmes.boom_cases(model).items()
    }

# %% magic_args="finding" language="prose"
# {{ say.stocking.target(model) }}

# %% [markdown]
# A hatchery can supply any number of fish for a while, so no count of fish would show success. What
# matters is whether their wild offspring replace themselves. We therefore solved for the mean egg
# survival at which the median post-stocking growth rate, equation {eq}`eq-post-stocking`, is 1
# ({ref}`methods <methods-reintroduction>`).

# %% language="prose"
# {% if has_egg_survival %}
#   {% set steady_cv, measured_cv = cvs.values() %}
#   {% set steady, measured = by_booms[programmes.NO_BOOMS].values() %}
#   The answer depends on how well egg survival is known ({{ ref("break_even") }}). Without boom
#   years, and at an assumed CV of {{ steady_cv | fixed(1) }} among replicates, it is
#   {{ steady.value | reachable }}. At the measured CV of {{ measured_cv | fixed(2) }} it is
#   {{ measured.value | reachable }}. The spread matters because a wide distribution of survival is
#   skewed, so that the typical replicate gets less than the mean.
#   {% if by_booms | length > 1 %}
#     {% set booms, frequent = by_booms.items() | last %}
#     When {{ booms }} years is a boom, the first figure becomes
#     {{ (frequent.values() | first).value | reachable }}.
#   {% endif %}
#
#   Breaking even is a low bar. It is set by the median, so
#   {{ (1 - steady.share_growing) | chance }} of runs still decline there. The chance of extinction
#   is {{ steady.extinction | chance }} at the first value and {{ measured.extinction | chance }} at
#   the second. A programme that is meant to succeed should aim well above these values; the
#   {{ link("element_15", "chapter on element 15") }} shows how far.
# {% endif %}

# %%
if has_egg_survival:
    page.table(
        "break_even",
        stocking.break_even_table(by_booms, programmes.egg_survival(model)),
        f"Mean egg survival at which the median λ of wild {page.name} is 1.",
    )

# %%
page.end()

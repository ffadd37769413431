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
from fishrpa.analysis.stocking import programmes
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

# %% language="prose"
# {% if has_egg_survival %}
#   {% set steady_cv, measured_cv = cvs.values() %}
#   {% set steady, measured = by_booms[programmes.NO_BOOMS].values() %}
#   A hatchery can keep up any number of fish for a while, so the target is a rate: the median
#   long-term λ must reach 1 ({ref}`methods <methods-reintroduction>`). {{ ref("break_even") }}
#   gives the mean egg survival at which it does.
#   {% if measured_cv > steady_cv and measured.value > steady.value %}
#     The more egg survival varies among runs, the higher its mean must be, because its distribution
#     is skewed and the typical run gets less than the mean.
#   {% endif %}
#   {% if by_booms | length > 1 %}
#     {% set booms, frequent = by_booms.items() | last %}
#     {% set with_booms = frequent.values() | first %}
#     {% if with_booms.value < steady.value %}
#       If {{ booms }} years is a boom, the egg survival needed at a CV of {{ steady_cv | value }}
#       falls from {{ steady.value | number }} to {{ with_booms.value | number }}.
#     {% endif %}
#   {% endif %}
#
#   {% if steady.value is known and measured.value is known %}
#     Breaking even is a minimum, since {{ (1 - steady.share_growing) | chance }} of runs still
#     decline there. Without boom years, the chance of extinction at break-even is
#     {{ steady.extinction | chance }} at the assumed CV and {{ measured.extinction | chance }} at
#     the measured one. {{ ref("grid", "element_15") }} shows what better odds would take.
#   {% endif %}
# {% endif %}

# %%
if has_egg_survival:
    page.table(
        "break_even",
        stocking.break_even_table(by_booms, programmes.egg_survival(model)),
        f"""Mean egg survival at which the median long-term λ of {page.name} is 1, by the
        frequency of boom years and the CV of egg survival among runs.""",
    )

# %%
page.end()

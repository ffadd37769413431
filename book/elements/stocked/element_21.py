# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Values for later models (element 21)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import inputs, life_history, stocked_findings, stocking
from fishrpa.report.page import Page
from fishrpa.report.text import number

page = Page("element_21", species, overrides)
model = page.model

# %%
page.finding(f"""
    Later models of {page.name} should start from the rates in {page.ref("rates")}, with a mean
    survival from egg to age 1 of **{number(model.egg_survival)}**, and should carry the uncertainty
    of that survival. {stocked_findings.timing(model)}
""")

# %%
page.text(f"""
    {page.ref("rates")} averages over the alternative curves, and {page.ref("settings")} lists the
    programme and the yearly variation. Averages are not enough to repeat this analysis, because
    much of the spread in its outcomes comes from drawing the rates once for each replicate.
""")
page.table(
    "rates",
    life_history.rates_table(model),
    f"Mean rates by age for {page.name}.",
    analysis.life_table(model),
)
page.table(
    "settings", inputs.dynamics_table(model), "The programme, and the dynamics of the model."
)
page.download(
    "values.yml", inputs.values_as_yaml(model), "a parameter file of the values in force."
)

# %%
if model.parameters.census == "pre_breeding":
    page.text(f"""
        ## When do the parents die?

        Fertility can count the eggs of every female alive at the census, as in equation
        {{eq}}`eq-matrix`, or only of those who also survive that year. The second cuts every
        fertility by a year's mortality, fishing included. {page.ref("timing")} gives both. A later
        model should state which it uses, and should match it to the season in which lengths and
        survival were measured.
    """)
    page.table(
        "timing",
        stocking.timing_table(model),
        "Median post-stocking λ, and the chance that it is at least 1, under each form of "
        "fertility.",
    )

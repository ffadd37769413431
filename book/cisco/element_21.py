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
from fishrpa.report import inputs, life_history, stocked_findings, stocking, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed, number

page = Page("element_21", species, overrides)
model = page.model
coded, printed = stocking.timings(model).values()

# %%
page.finding(f"""
    The report's printed fertility equation and its authors' code are different models, and a later
    one must say which it follows. {stocked_findings.timing(model)}
""")

# %%
improved = [analysis.reintroduction(each.scenario("model2")) for each in (coded, printed)]
needed = [
    analysis.break_even_egg_survival(each, stocking.STEADY_CV).value for each in (coded, printed)
]
advice = "The two forms agree on whether improved substrate is enough by itself."
if improved[0].median_growth_rate < 0.99 <= improved[1].median_growth_rate:
    advice = """So the advice turns on this detail. By the code, improved substrate fails without
    boom years; by the printed equation, it is about enough, or more than enough, by itself."""
page.text(f"""
    ## Two fertility equations

    The report prints fertility as the product of sex ratio, maturity, fecundity and early survival
    {{cite:p}}`cisco`. The authors' code {{cite:p}}`ciscocode` also multiplies it by the parent's
    survival in that year, fishing included. The report's table follows the code: it gives a median
    λ of 0.898 on improved substrate. Here the code's form gives
    {fixed(improved[0].median_growth_rate, 3)}, and the printed form
    {fixed(improved[1].median_growth_rate, 3)} ({page.ref("timing")}). The
    break-even egg survival, at a CV of 0.2, goes from {number(needed[0])} to {number(needed[1])},
    and the chance of success on improved substrate from {words.chance(improved[0].share_growing)}
    to {words.chance(improved[1].share_growing)}. {advice}

    The printed form is that of a census just before spawning. The code's form charges a year of the
    offspring's mortality and a year of the parent's in a single step, and no date of census gives
    both. It therefore understates fertility, unless the early survival that it uses is too high.
""")
page.table(
    "timing",
    stocking.timing_table(model),
    """Median post-stocking λ, and the chance that it is at least 1, when parents must survive the
    year (the authors' code) and when they need not (the printed equation).""",
)

# %%
page.text(f"""
    ## Recommended values

    We follow the code because it gives the report's results, and because it is the more cautious
    form. A new model should use the printed form, with the mean rates in {page.ref("rates")} and
    the programme in {page.ref("settings")}, and should give both results until egg survival has
    been measured in Lake Erie. A
    model that is to say anything about numbers, rather than about growth, will also need density
    dependence.
""")
page.table(
    "rates",
    life_history.rates_table(model),
    "Mean rates by age, over the alternative curves. The last age is a plus group.",
    analysis.life_table(model),
)
page.table(
    "settings", inputs.dynamics_table(model), "The programme, and the dynamics of the model."
)
page.download(
    "values.yml", inputs.values_as_yaml(model), "a parameter file of the values in force."
)

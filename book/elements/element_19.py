# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Effects of measures (element 19)

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, inputs, outlook, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("element_19", species, overrides)
model = page.model
effects = analysis.measure_effects(model)

# %%
page.finding(findings.measures(model))

# %%
standing = "The size of each measure comes from the parameter file."
if inputs.measures_are_illustrative(model):
    standing = """The parameter file cites no study of a real measure, so the measures are
    **illustrative**: they show what a change of a given size would be worth. Measured effects can
    replace them under `measures` in the parameter file."""
page.text(f"""
    {standing} {page.ref("measures")} turns each into survival rates and a growth rate at today's
    density ({{ref}}`methods <methods-projections>`). Any trend acts on top of that rate.
""")
page.table(
    "measures",
    outlook.measure_table(model),
    """Each measure as a change in vital rates. Juvenile and adult survival are yearly, and are
    averaged over the stable structure.""",
    effects,
)

# %%
horizon = outlook.horizon(model)
gain = float(effects.growth_rate.max() / effects.growth_rate[0])
meaning = f"""With no equilibrium to stop it, a gain in λ compounds. The largest here multiplies
    numbers by {fixed(gain**horizon, 1)} in {horizon} years, relative to doing nothing."""
if effects.equilibrium.notnull().all():
    meaning = f"""Under density dependence a gain in λ does not last: numbers rise until crowding
    cancels it. What remains is a new equilibrium, and the largest change in adults there is
    {words.change(effects.equilibrium[1:].max() - 1)}. More habitat works only in this second way,
    since it changes no rate at a given density."""
page.text(f"""
    {meaning} {page.ref("effects")} compares the measures on both counts. The ranking depends on the
    sizes chosen, and takes no account of cost.
""")
page.figure(
    "effects",
    outlook.measure_figure(model),
    f"Effect of each measure on the growth rate and the abundance of {page.name}.",
    alt="Bars for the change in growth rate and in adult numbers under each measure.",
)

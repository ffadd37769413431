# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Uncertainty

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa.report import stocking, uncertainty, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed

page = Page("uncertainty", species, overrides)
model, improved = page.model, stocking.improved(page.model)
found = uncertainty.propagated(model)
has_ranges = not isinstance(found, str)

# %%
page.finding(uncertainty.finding(model, found))

# %%
page.text(f"""
    Each replicate already draws its own rates. This page asks a different question: how far the
    median of all replicates would move if the distributions behind those draws were wrong
    ({{ref}}`methods <methods-uncertainty>`). {page.ref("ranking")} ranks the causes.
""")
page.figure(
    "ranking",
    uncertainty.ranking_figure(model, found),
    f"What moves the median λ of {page.name}. The changes of structure are at assumed settings.",
    alt="Parameters ranked by their share of the variance, and model structures by their effect.",
)

# %%
if has_ranges:
    page.text(f"""
        ## What to measure next

        The median λ is at least 1 in {words.chance((found.samples >= 1).mean())} of the
        {uncertainty.samples(found)} ({page.ref("ranges")}). Of what can be measured, most rests on
        {uncertainty.worth_measuring(model, found)}, where the brackets give shares of the variance.
    """)
    page.table(
        "ranges",
        uncertainty.range_table(model, found),
        "Uncertain parameters, and their shares of the variance of the median λ.",
    )

# %%
if has_ranges and improved and not isinstance(better := uncertainty.propagated(improved), str):
    lower, _, upper = better.interval[0].values
    page.text(f"""
        A population that leaves almost no young shrinks at the pace at which its adults die, so the
        ranking can differ where eggs do better. On improved habitat the median λ lies between
        {fixed(lower, 2)} and {fixed(upper, 2)}, and is at least 1 in
        {words.chance((better.samples >= 1).mean())} of the parameter sets. There the values most
        worth measuring are {uncertainty.worth_measuring(improved, better)}.
    """)

# %%
page.text(f"""
    ## What the model leaves out

    Each change in {page.ref("structure")} was switched on alone.
    {uncertainty.structure_advice(model)} A run that loses its last whole fish has λ = 0.
""")
page.table(
    "structure", uncertainty.structure_table(model), "Factor on the median λ of each change."
)

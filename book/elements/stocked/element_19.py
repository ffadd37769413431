# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Effects of measures (element 19)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import scenarios, stocked_findings, stocking, words
from fishrpa.report.page import Page

page = Page("element_19", species, overrides)
model = page.model
options = stocking.levers(model)

# %%
page.finding(stocked_findings.measures(model))

# %%
risk = scenarios.across(options, analysis.reintroduction).extinction
scaling = (
    ""
    if model.density.acts
    else """Without density dependence, more fish multiply every run
    by the same factor, and cannot change the rate at which it grows or shrinks."""
)
page.text(f"""
    A programme can release more fish, release them for longer, or improve the ground on which their
    eggs land. The sizes of the options in {page.ref("options")} are **illustrative**.

    {scaling} With ten times the fish, the chance of extinction within
    {model.parameters.simulation.years} years {words.shift(risk[0], risk[2])}, and with longer
    stocking it {words.shift(risk[0], risk[3])}. That chance is a poor measure of
    success. A declining population that starts larger, or later, may simply not
    have run out when the simulation stops. Only an option that raises λ changes where it is
    heading, and λ itself is measured over fewer years when stocking lasts longer, which gives the
    last stocked spawners more weight in it.
""")
page.table(
    "options",
    stocking.lever_table(options),
    f"What each option buys for {page.name}. Adults are for the median run.",
)

# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Chance of recovery (element 15)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import scenarios, stocked_findings, stocking, words
from fishrpa.report.page import Page

page = Page("element_15", species, overrides)
model = page.model
names = stocking.unfished(model)

# %%
page.finding(stocked_findings.probability(model))

# %%
if names:
    outcomes = analysis.scenario_outcomes(model, names)
    page.text(f"""
        ## The scenarios

        {page.ref("outcomes")} and {page.ref("violins")} give the scenarios without fishing.
        {stocked_findings.by_group(model, names)} The spread within a scenario is mostly ignorance
        rather than weather, since each replicate keeps its own early survival for the whole run.
        That is why a scenario can have a median λ above 1 and still a real chance of extinction.
    """)
    page.table(
        "outcomes",
        stocking.outcome_table(model, names),
        f"Outcomes for wild {page.name} over {model.parameters.simulation.years} years.",
        outcomes.drop_vars("growth_rate"),
    )
    page.figure(
        "violins",
        stocking.violin_figure(model, names),
        """Post-stocking growth rate in each scenario. Violins hold 99% of replicates, with the
        median and the middle half marked.""",
        alt="Violin plots of the growth rate by scenario, against a line at 1.",
    )

# %%
if names:
    group = model.parameters.scenarios[names[0]].group
    first = [name for name in names if model.parameters.scenarios[name].group == group][:8]
    cases = scenarios.named(model, first)
    ends = scenarios.across(cases, analysis.stocked_trajectories).adults.sel(
        origin="wild", quantile=0.5, year=model.parameters.stocking.years
    )
    page.text(f"""
        {page.ref("medians")} follows the first {words.count(len(first))} through time. As stocking
        ends, their median runs hold {words.span(ends.min(), ends.max())} wild
        {words.adults(model)}. While stocked fish still spawn, a failing population can look much
        like a lasting one, so the verdict must wait until they are gone.
    """)
    page.figure(
        "medians",
        stocking.median_figure(cases),
        "Median number of wild adults, by scenario.",
        alt="Median trajectories of wild adults on a logarithmic scale.",
    )

# %%
if model.parameters.first_year.stages:
    page.text(f"""
        ## Egg survival and boom years together

        {page.ref("grid")} maps the chance of success over both. Read along a row to see what a gain
        in egg survival buys, and up a column for more frequent booms. Booms are beyond a manager's
        control, so the bottom row is the one that a cautious plan would use.
    """)
    page.figure(
        "grid",
        stocking.persistence_figure(model),
        "Probability (%) that the post-stocking λ is at least 1, at two CVs of egg survival.",
        alt="Two grids of probabilities over egg survival and boom frequency.",
    )

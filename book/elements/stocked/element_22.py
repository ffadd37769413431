# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Allowable harm (element 22)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import stocked_findings, stocking
from fishrpa.report.page import Page

page = Page("element_22", species, overrides)
model = page.model
names, limits = stocking.fished(model), stocking.fishing_limits(model)

# %%
page.finding(stocked_findings.harm(model))

# %%
page.text(f"""
    Harm is taken here as fishing, which adds an instantaneous rate $F$ to the mortality of age
    {model.parameters.fishing.from_age} and older, from the first year on. Only a population that
    would otherwise grow has fish to spare.
""")
if limits:
    page.text(f"""
        For each scenario that does grow, we solved for the $F$ at which the median λ is 1
        ({page.ref("limits")}). That is a ceiling and not a safe rate, since half of the runs
        decline under it.
    """)
    page.table(
        "limits",
        stocking.fishing_table(limits, model),
        f"The highest fishing mortality at which wild {page.name} breaks even. The share taken is "
        "by Baranov's equation, at the mean natural mortality of the fished ages.",
    )

# %%
if names:
    outcomes = analysis.scenario_outcomes(model, names)
    page.text(f"""
        {page.ref("outcomes")} and {page.ref("violins")} step through fixed rates instead.
        {stocked_findings.by_group(model, names)} Fishing strikes the weak replicates as hard as the
        strong, so it can add to the risk of extinction while the median λ is still above 1. A
        fishery should wait until surveys have shown which kind of population the lake has.
    """)
    page.table(
        "outcomes",
        stocking.outcome_table(model, names),
        f"Outcomes under fishing, over {model.parameters.simulation.years} years.",
        outcomes.drop_vars("growth_rate"),
    )
    page.figure(
        "violins",
        stocking.violin_figure(model, names),
        """Post-stocking growth rate under fishing. Violins hold 99% of replicates, with the median
        and the middle half marked.""",
        alt="Violin plots of the growth rate by scenario, against a line at 1.",
    )

# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Uncertainty

# %% tags=["parameters"]
species = "pygmy_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, uncertainty, viability, words
from fishrpa.report.page import Page
from fishrpa.report.text import number

page = Page("uncertainty", species, overrides)
model, parameters = page.model, page.model.parameters
found = uncertainty.propagated(model)
has_ranges = not isinstance(found, str)

# %%
page.finding(f"{uncertainty.finding(model, found)} {findings.predictive_target(model)}")

# %%
page.text(f"""
    A target can be wrong because its parameters are, or because the model leaves something out.
    {page.ref("ranking")} ranks the causes of both kinds for {page.name}
    ({{ref}}`methods <methods-uncertainty>`).
""")
page.figure(
    "ranking",
    uncertainty.ranking_figure(model, found),
    "What moves the recovery target. The changes of structure are at assumed settings.",
    alt="Parameters ranked by their share of the variance, and model structures by their effect.",
)

# %%
if has_ranges:
    page.text(f"""
        ## What to measure next

        {uncertainty.state_advice(model)} To narrow the target, measure
        {uncertainty.worth_measuring(model, found, "mvp")}, where the brackets give shares of its
        variance. To narrow the response to harm, measure
        {uncertainty.worth_measuring(model, found, "harm")}. {uncertainty.judgements(model, found)}

        {page.ref("intervals")} sets the resulting spread beside simulation error, the only part
        that more computing can shrink. {uncertainty.habitat_odds(model, found)} The ranking
        reflects the ranges in {page.ref("ranges")} as much as the biology: an assumed range that is
        too wide earns too large a share.
    """)
    page.table(
        "intervals",
        uncertainty.interval_table(model, found),
        f"Answers with the central 95% of {uncertainty.samples(found)}.",
    )
    page.table(
        "ranges",
        uncertainty.range_table(model, found),
        """Uncertain parameters, and their shares of the variance of each answer. A normal or
        lognormal range is a 95% interval.""",
    )

# %%
page.text(f"""
    ## What the model leaves out

    Each change in {page.ref("structure")} was switched on alone.
    {uncertainty.structure_advice(model)} With patches, the target is the total over all of them.
""")
page.table(
    "structure",
    uncertainty.structure_table(model),
    """Factor on the target of each change. Factors come from smaller runs, so a small departure
    from 1 may be chance.""",
)

# %%
if (count := parameters.viability.populations) > 1:
    joint = analysis.joint_risk(model)
    half = joint.simulated.where(
        (joint.shared_environment == 0.5) & (joint.shared_catastrophes == 0.5)
    )
    page.text(f"""
        ## Several populations

        If {words.count(count)} populations each stood at the target, and their fates were
        independent, the chance of losing them all would be {number(joint.independent, 1)}.
        Neighbours are seldom independent. With environments correlated at 0.5 and half of all
        catastrophes shared, the simulated chance is {viability.simulated_risk(half.max())}; with
        everything shared it is {viability.simulated_risk(joint.simulated[-1])}
        ({page.ref("joint")}). Several populations insure each other only as far as they escape each
        other's worst years.
    """)
    page.table(
        "joint",
        viability.joint_risk_table(model),
        f"""Chance of losing all {words.count(count)} populations, with no dispersal among them. The
        first row is exact; the others are from {joint.replicates:,} runs each.""",
    )

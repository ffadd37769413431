# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Reproducing the published analyses

# %% tags=["parameters"]
species = None
overrides = []

# %%
from fishrpa.report import comparison, scenarios, words
from fishrpa.report.page import Page
from fishrpa.report.text import escape

page = Page("reproduction")
models = scenarios.all_species(species, overrides)
values = comparison.compared(models)
differing = values[~values.agrees]

# %%
agreeing, independent = values[values.agrees], values[values.independent]
surprises = int((values.verdict != values.expect).sum())
changed = f" {surprises} verdicts are not those expected of the published parameters." * bool(
    surprises
)
page.finding(f"""
    Of {len(values)} published values, **{len(agreeing)} are reproduced** and {len(differing)} are
    not. Of the matches, {agreeing.independent.sum()} are independent checks; the other
    {(~agreeing.independent).sum()} depend on something that we reconstructed, and may agree partly
    for that reason. The median difference over all values is
    {words.share(values.difference.abs().median())}.{changed}
""")

# %%
page.text(f"""
    A value agrees if it is within a tolerance of the published one. The tolerances allow for
    rounding, for simulation error and for detail that was not printed. They were set after a
    prototype's results had been seen, so they guard against later changes and are not statistical
    tests. The differences themselves are the better evidence ({page.ref("differences")},
    {page.ref("counts")}).
""")
page.figure(
    "differences",
    comparison.difference_figure(values),
    """Every computed value relative to its published one. The scale is linear within 2% of zero and
    logarithmic beyond, and differences past 100% are drawn at the edge.""",
    alt="Relative differences from the published values, by species and kind of check.",
)
page.table(
    "counts",
    comparison.count_table(values),
    "Published values by verdict. A reconstructed match depends on a value or rule that we "
    "inferred.",
)

# %%
consequences = {
    "pygmy_whitefish.grams": """The Pygmy Whitefish growth curves give a different biomass per adult
        from the report's. Targets in adult females are untouched, but targets in kilograms, and the
        area needed, move in proportion.""",
    "pygmy_whitefish.harm": """The report does not give the level of its interval for simulated harm
        to Pygmy Whitefish, so that lower limit cannot be matched. The medians are the firmer
        guide.""",
    "lake_whitefish.fish": """The totals of Lake Whitefish per adult female carry through to the
        area needed, and to the comparison of the survey with the target.""",
    "lake_whitefish.lambda": """The printed maximum λ of large-bodied Lake Whitefish is not what the
        printed allometry gives. We use the printed value, since a slower rebound is the cautious
        choice.""",
    "warmouth.": """The Warmouth entries look like slips in setting the tables, since the report's
        other tables agree with the computed values. They do not bear on its advice.""",
    "cisco.extinction": """The printed risks for Cisco models 3 to 6 appear to be percentages. If
        so, the table overstates those risks a hundredfold, and its growth rates stand.""",
}
expected = differing[differing.expect == "differs"].id
account = [
    " ".join(text.split())
    for key, text in consequences.items()
    if expected.str.startswith(key).any()
]
if len(differing):
    page.text(
        f"## What did not reproduce\n\n{page.ref('differing')} lists each case with its likely "
        "cause. "
        "These are readings of printed pages, and the authors may know of other explanations.\n\n"
        + "\n".join(f"- {each}" for each in account)
    )
    page.table(
        "differing",
        comparison.value_table(differing, with_notes=True),
        "Published values that the model does not give.",
    )

# %%
readings = {
    "pygmy_whitefish": """For Pygmy Whitefish {cite:p}`pygmy`, maturity appears only in a figure, so
        we chose it to give the printed generation time. The printed egg survival already includes
        the sex ratio. A fitted target depends on sizes that are not printed, which is why we advise
        the direct one.""",
    "lake_whitefish": """For Lake Whitefish {cite:p}`lakewhitefish`, first-year survival must be
        rescaled to keep its mean; otherwise the population sits well above carrying capacity, and
        its target is too low. The printed yearly chances of catastrophe do not follow from the
        printed generation times, and we use them as printed. The large-bodied generation time and
        density parameter come out high, though within tolerance, and we have not found why.""",
    "warmouth": """For Warmouth {cite:p}`warmouth`, the fecundity intercept is printed in two ways.
        The larger adds to growth, and over a century that lowers the targets greatly, so we use the
        one that gives the report's growth rates. Those rates are means of yearly eigenvalues, which
        is not the same as the growth of a population.""",
    "cisco": """For Cisco {cite:p}`cisco`, fertility must be multiplied by the parent's survival, as
        in the authors' code. The printed equation omits that, and is more hopeful about improved
        substrate.""",
}
conventions = comparison.convention_table(models)
if len(conventions):
    page.text(
        f"## What had to be reconstructed\n\n{page.ref('conventions')} lists the values that no "
        "report "
        "prints, or prints in more than one way. The choice that a catastrophe takes the place of "
        "a year "
        "comes from the public code of related models, and gives higher targets than the "
        "alternative.\n\n"
        + "\n".join(
            f"- {' '.join(readings[s].split())}" for s in values.slug.unique() if s in readings
        )
    )
    page.table("conventions", conventions, "Reconstructed values and rules.")

# %%
page.text("## All comparisons\n\nThe downloads also give the place of each value in its report.")
kinds = {True: "independent checks", False: "values that depend on a reconstruction"}
for (slug, name), own in values.groupby(["slug", "species"], sort=False):
    for is_independent, rows in own.sort_values(
        "independent", ascending=False, kind="stable"
    ).groupby("independent", sort=False):
        page.table(
            f"{slug}_{'independent' if is_independent else 'reconstructed'}",
            comparison.value_table(rows),
            f"{escape(name)}: {kinds[is_independent]}.",
            rows[
                [
                    "id",
                    "quantity",
                    "source",
                    "published",
                    "computed",
                    "tolerance",
                    "verdict",
                    "note",
                ]
            ],
        )

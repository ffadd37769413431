# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Habitat (element 14)

# %% tags=["parameters"]
species = "lake_whitefish"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import findings, habitat, present, scenarios, viability, words
from fishrpa.report.page import Page

page = Page("element_14", species, overrides)
forms = viability.viable(scenarios.named(page.model, ["p100", "p0"]))
large, small = forms.values()
available = page.model.parameters.habitat.available

# %%
for_small = analysis.area_needed(small).area
verdict = ""
if available:
    verdict = present.odds(page.model.scenario("p0"), "enough_habitat", "the lake can supply that")
page.finding(f"""
    {findings.habitat(page.model)} The small-bodied form needs {words.rough(for_small)} ha, at a
    density that is predicted and not measured. {verdict}
""")

# %%
published = [
    analysis.area_needed(model, fish, "fish").area
    for model, fish in ((large, 19_200), (small, 24_000))
]
page.text(f"""
    Take the large-bodied form first. {habitat.method(large)} Nobody has counted the small-bodied
    form, so its density, {words.rough(analysis.area_needed(small).fish_per_hectare)} fish per ha,
    is only what the same equation predicts at its weight.

    {page.ref("areas")} gives the area twice: from our own total of fish, and from the total that
    {{cite:t}}`lakewhitefish` printed, which we {page.link("element_12", "could not reproduce")}.
    For the large-bodied form ours is
    {words.compared_with(analysis.area_needed(large).area, published[0])} the second, and for the
    small-bodied form it is {words.compared_with(for_small, published[1])} it. {page.ref("supply")}
    adds the targets for other risks and catastrophe rates.
""")
page.table(
    "areas",
    habitat.area_table(forms).assign(
        **{"From published total (ha)": list(map(words.rough, published))}
    ),
    "Area needed by each form. The published totals are 19,200 and 24,000 fish.",
)
page.figure(
    "supply",
    habitat.area_figure(forms),
    "Area needed by each form, by catastrophe rate per generation and accepted risk.",
    alt="The area needed for each target, against the area of the lake.",
)

# %%
population, doubt = large.parameters.population, ""
is_surveyed = available and large.parameters.habitat.surveyed_fish
if is_surveyed and population.interval:
    areas = [
        analysis.area_needed(large.with_values({"habitat.surveyed_fish": count})).area
        for count in reversed(population.interval)
    ]
    doubt = f"""At the two ends of that survey's interval, the large-bodied form would need
    {words.span(*areas)} ha."""
basis = "Density comes from other waters, and no survey of this lake anchors it."
if is_surveyed:
    basis = f"""Density was set by dividing one survey by the area of the lake. So for the
    large-bodied form, asking whether the lake is large enough is the same as asking whether that
    survey exceeds the target: the two answers are one piece of evidence, not two. {doubt} The areas
    of the two forms are not added, since each density already reflects a lake that holds both."""
page.text(f"""
    ## Limits

    {basis}
""")

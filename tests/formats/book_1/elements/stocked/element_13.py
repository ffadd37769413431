# ---
# jupyter:
#   kernelspec: {display_name: Python 3, language: python, name: python3}
# ---

# %% [markdown]
# # Outlook (element 13)

# %% tags=["parameters"]
species = "cisco"
overrides = []

# %%
from fishrpa import analysis
from fishrpa.report import stocked_findings, stocking, words
from fishrpa.report.page import Page
from fishrpa.report.text import fixed, listing

page = Page("element_13", species, overrides)
model, programme = page.model, page.model.parameters.stocking

# %%
page.finding(stocked_findings.outlook(model))

# %%
releases = [f"{words.value(r.number)} fish of age {r.age}" for r in programme.releases.values()]
median = analysis.stocked_trajectories(model).adults.sel(quantile=0.5)
stocked, wild = median.sel(origin="stocked"), median.sel(origin="wild")
lower, upper = analysis.reintroduction(model).growth_rate.quantile([0.025, 0.975])
page.text(f"""
    The programme releases about {listing(releases)} each year for {programme.years} years, and they
    survive their first months at {words.share(programme.relative_survival)} of the wild rate
    ({{ref}}`methods <methods-stocking>`). We followed {model.parameters.simulation.replicates:,}
    replicates for {model.parameters.simulation.years} years.

    In the median run, stocked {words.adults(model)} peak at {words.rough(stocked.max())} in year
    {stocked.idxmax().item():.0f}, and wild ones at {words.rough(wild.max())} in year
    {wild.idxmax().item():.0f} ({page.ref("base")}). Across replicates, 95% of the post-stocking
    growth rates lie between {fixed(lower, 2)} and {fixed(upper, 2)}.
""")
page.figure(
    "base",
    stocking.base_figure(model),
    f"Simulated numbers of stocked and of wild {page.name}, and the growth rate after stocking "
    "ends.",
    alt="Trajectories of stocked and wild adults, and the distribution of the growth rate.",
)
page.download(
    "runs", analysis.simulate(model, replicates=200), "a sample of runs, by origin and age."
)

# %%
unbounded = (
    ""
    if model.density.acts
    else """The model has no density dependence, so a run that grows soon reaches numbers that no
    lake could hold. Its growth rate is meaningful, but its abundance is not, and the figures in
    this part are cut off accordingly."""
)
page.text(f"""
    ## Limits

    Stocked fish go on spawning for some years after the last release, and their offspring count as
    wild. The post-stocking growth rate therefore flatters a failing population a little.
    {unbounded}
""")

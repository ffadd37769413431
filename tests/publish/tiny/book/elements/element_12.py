# %% [markdown]
# # Element 12: how many fish?

# %% tags=["parameters"]
species = "perch"
overrides = []

# %%
import numpy as np
import pandas as pd
import xarray as xr
from fishrpa.report.page import Page
from fishrpa.report.page.formats import number
from fishrpa.report.page.markup import Markup, escape_label
from fishrpa.report.page.style import new_figure

page = Page("element_12", species, overrides)
parameters = page.model.parameters

# %%
page.finding(f"{page.name} lives for {parameters.longevity:g} years, or {number(1234.5)} days.")
page.text(f"""
    {page.ref("curves")} and {page.ref("targets")} follow from {{eq}}`eq-projection`
    {{cite:p}}`reed2003`; {page.link("summary", "the summary")} is shorter.

    ## Computed heading

    - Survival is $s = e^{{-M}}$.
    - "Quoted" words; 5% of a/b @ c.
""")

# %%
ages = np.arange(parameters.longevity + 1)
figure, axes = new_figure(columns=2)
for rate in (0.2, 0.4, 0.6):
    axes[0].plot(ages, np.exp(-rate * ages), label=f"$M$ = {rate}")
axes[0].set(xlabel="Age (years)", ylabel="Survival", title=escape_label(parameters.name))
axes[0].legend()
axes[1].bar(ages, ages)
page.figure("curves", figure, f"Survival of {page.name}, by {{eq}}`eq-survival`.")

# %%
table = pd.DataFrame(
    {
        "Name": [parameters.name, "=SUM(A1)", "- a | b", Markup("{cite:t}`caswell2001`")],
        Markup(r"$\lambda$"): [1.23456, -0.5, np.nan, 1e-9],
    }
)
page.table("targets", table, f"Targets for {page.name} {{cite:p}}`reed2003`.")
page.download("cube", xr.Dataset({"fish": ("age", ages)}), "Fish by age.")
page.download("values.yml", "longevity: 10\n", "The values.")

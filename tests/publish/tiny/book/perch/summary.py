# %% [markdown]
# # Summary for perch

# %% tags=["parameters"]
species = "perch"
overrides = []

# %%
import pandas as pd
from fishrpa.report.page import Page

page = Page("summary", species, overrides)
page.text(
    f"Perch have prose of their own {{cite:p}}`perchonly`; {page.ref('curves', 'element_12')}."
)
page.table("stripes", pd.DataFrame({"Stripes": [7]}), "Stripes.")

# %% [markdown]
# # Reproduction

# %% tags=["parameters"]
species = None
overrides = []

# %%
import pandas as pd
from fishrpa.report.page import Page

page = Page("reproduction")
rows = [(f"row {n}", "A long description that has to wrap. " * (n % 4), n / 7) for n in range(90)]
page.table("long", pd.DataFrame(rows, columns=["Row", "Description", "Share"]), "A long table.")

# %%
wide = {f"Stage {n} survival": [n * 1234.5, -n / 700] for n in range(1, 12)}
page.table("wide", pd.DataFrame({"Scenario": ["Declining", "Stable"], **wide}), "A wide table.")

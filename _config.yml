# Jupyter Book's settings: https://jupyterbook.org/v1/customize/config.html
# `fishrpa build` runs the chapters itself and adds the house style, citations and offline maths.
title: Recovery potential of fishes at risk
author: fishrpa contributors

bibtex_bibfiles:
  - book/references.bib

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  home_page_in_navbar: true
  # Also printed on the title page of the PDF and the Word document.
  extra_footer: An independent analysis. It is not advice from any agency.

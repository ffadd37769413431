# Jupyter Book's settings: https://jupyterbook.org/v1/customize/config.html
title: Recovery potential of fishes at risk
author: fishrpa contributors

bibtex_bibfiles:
  - book/references.bib

# This is what lets `jupyter-book build .` run the chapters.
sphinx:
  extra_extensions: [fishrpa.publish.extension]

# To give the Word document your agency's styles, margins, headers and footers:
# word:
#   template: agency.docx

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath]

html:
  home_page_in_navbar: true
  # Also printed on the title page of the PDF and the Word document.
  extra_footer: An independent analysis. It is not advice from any agency.

# Jupyter Book's settings: https://jupyterbook.org/v1/customize/config.html
# The title also heads the front page, unless you give book/index.md a heading of your own.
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
  # On every web page, and on the title page of the PDF and the Word document. Change or delete it.
  extra_footer: >-
    An independent analysis. It is not advice from Fisheries and Oceans Canada or from any other
    agency, and it has not been peer reviewed.

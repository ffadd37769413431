# The book's chapters. A species' entry is made from book/SPECIES/NAME if that exists, else from
# book/elements/NAME (or book/elements/stocked/NAME, for a species with stocking).
format: jb-book
root: book/index
parts:
  - caption: Introduction and methods
    numbered: true
    chapters:
      - file: book/introduction
      - file: book/methods/model
      - file: book/methods/analyses
  - caption: Reed Darter
    numbered: true
    chapters:
      - file: book/reed_darter/summary
      - file: book/reed_darter/background
      - file: book/reed_darter/element_02
      - file: book/reed_darter/element_03
      - file: book/reed_darter/element_12
      - file: book/reed_darter/element_13
      - file: book/reed_darter/element_14
      - file: book/reed_darter/element_15
      - file: book/reed_darter/element_19
      - file: book/reed_darter/element_20
      - file: book/reed_darter/element_21
      - file: book/reed_darter/element_22
      - file: book/reed_darter/uncertainty
      - file: book/reed_darter/discussion
  - caption: Synthesis
    numbered: true
    chapters:
      - file: book/reproduction
      - file: book/discussion
  - chapters:
      - file: book/references
  - caption: Appendices
    numbered: true
    chapters:
      - file: book/settings
      - file: book/comparisons
      - file: book/provenance
      - file: book/methods/survey_example
      - file: book/glossary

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
  - caption: Pygmy Whitefish
    numbered: true
    chapters:
      - file: book/pygmy_whitefish/summary
      - file: book/pygmy_whitefish/background
      - file: book/pygmy_whitefish/element_02
      - file: book/pygmy_whitefish/element_03
      - file: book/pygmy_whitefish/element_12
      - file: book/pygmy_whitefish/element_13
      - file: book/pygmy_whitefish/element_14
      - file: book/pygmy_whitefish/element_15
      - file: book/pygmy_whitefish/element_19
      - file: book/pygmy_whitefish/element_20
      - file: book/pygmy_whitefish/element_21
      - file: book/pygmy_whitefish/element_22
      - file: book/pygmy_whitefish/uncertainty
      - file: book/pygmy_whitefish/discussion
  - caption: Lake Whitefish
    numbered: true
    chapters:
      - file: book/lake_whitefish/summary
      - file: book/lake_whitefish/background
      - file: book/lake_whitefish/element_02
      - file: book/lake_whitefish/element_03
      - file: book/lake_whitefish/element_12
      - file: book/lake_whitefish/element_13
      - file: book/lake_whitefish/element_14
      - file: book/lake_whitefish/element_15
      - file: book/lake_whitefish/element_19
      - file: book/lake_whitefish/element_20
      - file: book/lake_whitefish/element_21
      - file: book/lake_whitefish/element_22
      - file: book/lake_whitefish/uncertainty
      - file: book/lake_whitefish/discussion
  - caption: Warmouth
    numbered: true
    chapters:
      - file: book/warmouth/summary
      - file: book/warmouth/background
      - file: book/warmouth/element_02
      - file: book/warmouth/element_03
      - file: book/warmouth/element_12
      - file: book/warmouth/element_13
      - file: book/warmouth/element_14
      - file: book/warmouth/element_15
      - file: book/warmouth/element_19
      - file: book/warmouth/element_20
      - file: book/warmouth/element_21
      - file: book/warmouth/element_22
      - file: book/warmouth/uncertainty
      - file: book/warmouth/discussion
  - caption: Cisco
    numbered: true
    chapters:
      - file: book/cisco/summary
      - file: book/cisco/background
      - file: book/cisco/element_02
      - file: book/cisco/element_03
      - file: book/cisco/element_12
      - file: book/cisco/element_13
      - file: book/cisco/element_14
      - file: book/cisco/element_15
      - file: book/cisco/element_19
      - file: book/cisco/element_20
      - file: book/cisco/element_21
      - file: book/cisco/element_22
      - file: book/cisco/uncertainty
      - file: book/cisco/discussion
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

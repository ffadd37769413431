# A book small enough to build in a test, with one of everything that a real one holds.
format: jb-book
root: book/index
parts:
  - caption: Methods
    numbered: true
    chapters:
      - file: book/methods/model
  - caption: Perch
    numbered: true
    chapters:
      - file: book/perch/summary
      - file: book/perch/element_12
  - caption: Odd fish
    numbered: true
    chapters:
      - file: book/odd/summary
      - file: book/odd/element_12
  - numbered: false
    chapters:
      - file: book/reproduction
      - file: book/glossary
      - file: book/references

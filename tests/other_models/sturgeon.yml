# One unit of Lake Sturgeon. The rates are derived from the code of van der Lee and Koops (2021),
# DFO Research Document 2021/025. The names of the stages are ours.
format: 1
name: Lake Sturgeon
life_table:
  source: From the code of van der Lee and Koops 2021
  status: reconstructed
  stage: [young juvenile, older juvenile, young adult, old adult]
  years: [12, 13, 37, 37]
  survival: [0.7927, 0.904, 0.9129, 0.9129]
  eggs: [0, 622, 20868, 27100]  # averaged over all females of a stage
  spawning: [0, 1, 1, 1]
  mature: [0, 0, 1, 1]

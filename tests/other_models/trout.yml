# The example trout of CEMPRA (essatech/CEMPRA).
format: 1
name: Example Trout
life_table:
  source: CEMPRA
  stage: [yearling, small, large, adult]
  survival: [0.3, 0.3, 0.9, 0.9]
  years: [1, 2, 2, 5]
  eggs: [0, 0, 0, 3000]
  mature: [0, 0, 0, 1]
first_year: {survival: 0.03, source: CEMPRA}

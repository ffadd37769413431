# yaml-language-server: $schema=schema.json
# "Report" is DFO's modelling report for the Lake Opeongo assessment, whose advice is in
# Science Advisory Report 2022/019. morphs.large.share is the report's p. The two forms are
# assessed as two populations, at p = 1 and p = 0, and the scenarios give its other values.
# OMNRF is the Ontario Ministry of Natural Resources and Forestry.
format: 1
name: Lake Whitefish
scientific_name: Coregonus clupeaformis
place: Lake Opeongo

census: {value: pre_breeding, source: Report}
counts: {value: females, source: Report}

weight:
  source: OMNRF gill-net samples; report, eq. 3
  coefficient: 2.32e-6
  exponent: 3.28

fecundity:
  source: Ihssen et al. 1981; report, eq. 4
  form: log_log
  intercept: -1.844
  slope: 2.338

spawning:
  source: Assumed in the report, Table 1
  female_share: 0.5
  interval: {value: 1, unit: years}

morphs:
  small:
    label: small-bodied
    source: 23 fish netted by OMNRF; report, Table 1
    longevity: {value: 8, unit: years, range: [7, 10]}
    growth:
      asymptotic_length: {value: 142.2, unit: mm, range: [128, 156]}
      rate: {value: 2.82, unit: per year, range: [2.26, 3.38]}
      age_at_zero_length: {value: -0.019, unit: years}
    maturity:
      by_age: [0, 1]
    mortality:  # the adult rate comes from longevity
      source: Report, Table 1
      constant_from_age: {value: 2, unit: years}
    maximum_growth_rate:
      value: 2.34
      unit: per year
      source: Report, Table 2, after Randall and Minns 2000
      range: [1.53, 3.58]
    catastrophe_chances: {value: [[0.10, 0.033], [0.15, 0.052]], source: Report}
  large:
    label: large-bodied
    source: 182 fish netted by OMNRF; report, Table 1
    share: {value: 1, source: "Report, Table 2"}
    longevity: {value: 24, unit: years, range: [20, 30]}
    growth:
      asymptotic_length: {value: 365.4, unit: mm, range: [329, 402]}
      rate: {value: 0.21, unit: per year, range: [0.168, 0.252]}
      age_at_zero_length: {value: -0.098, unit: years}
    maturity:
      by_age:
        value: [0, 0, 0, 0.24, 0.54, 0.814, 0.942, 1]
        source: Ages 6 and 7 lie on the logistic through the report's ages 4 and 5
        status: reconstructed
    mortality:
      source: From the range of survival in Table 1
      status: reconstructed
      constant_from_age: {value: 9, unit: years}
      reference: asymptotic_length
    maximum_growth_rate:
      value: 1.34
      unit: per year
      source: Report, Table 2, after Randall and Minns 2000
      range: [1.17, 1.58]
    catastrophe_chances: {value: [[0.10, 0.010], [0.15, 0.017]], source: Report}

density:
  form: {value: beverton_holt, source: Report}

growth_states:
  source: Report
  decline: 0.3
  growing: stable_and_booming

variation:
  source: Report
  mortality_cv: {value: 0.15, range: [0.075, 0.225]}
  mortality_correlation: 0.75
  morph_correlation: 0.25
  first_year_cv: {value: 0.1, range: [0.05, 0.15]}
  first_year_correlated: false
  first_year_keeps_mean: {value: true, source: Needed to match Table 4, status: reconstructed}
  fecundity_intercept_cv: 0.02

catastrophes:
  source: Report, after Reed et al. 2003
  rate: {value: 0.15, range: [0.05, 0.25]}
  other_rates: [0.10]
  least_loss: 0.5
  greatest_loss: 1
  shape: [0.762, 1.5]
  timing: {value: replaces_year, source: Code of related DFO models, status: reconstructed}

simulation:
  replicates: 50000
  grid_replicates: 1000
  years: 100
  seed: 1

viability:
  source: Report
  threshold: {value: 25, unit: adults}
  risk: 0.01
  fit: logistic
  fit_sizes: {value: [200, 20000], unit: adults, source: Our choice, status: reconstructed}

population:
  source: OMNRF netting surveys, through the report
  abundance: 22792
  interval: [10437, 54414]
  counted_as: fish
  year: 2019
  earlier:
    - {year: 2010, abundance: 11378, interval: [6509, 18712]}

habitat:
  source: Report
  method: mean_weight
  available: {value: 5860, unit: ha}
  density_exponent: {value: -1.01, source: Randall et al. 1995}
  surveyed_fish:
    value: 22792
    unit: fish
    uncertainty: {distribution: lognormal, lower: 10437, upper: 54414, status: published}
  surveyed_morph: large

measures:
  status: illustrative
  nursery: {label: Better young-of-year survival, first_year_survival: 20%}
  juveniles: {label: Lower juvenile mortality, juvenile_mortality: -10%}
  adults: {label: Lower adult mortality, adult_mortality: -10%}
  habitat: {label: More habitat, habitat: 25%}

# Only the large-bodied population has been surveyed. Each is named as its scenario is.
populations:
  p100: {label: large-bodied, default: true, set: {morphs.large.share: {value: 1, source: Report}}}
  p0: {label: small-bodied, set: {morphs.large.share: {value: 0, source: Report}}}

scenarios:
  p0: {label: small-bodied, set: {morphs.large.share: 0, population: {}}}
  p10: {label: p = 0.1, set: {morphs.large.share: 0.1, population: {}}}
  p25: {label: p = 0.25, set: {morphs.large.share: 0.25, population: {}}}
  p50: {label: p = 0.5, set: {morphs.large.share: 0.5, population: {}}}
  p75: {label: p = 0.75, set: {morphs.large.share: 0.75, population: {}}}
  p90: {label: p = 0.9, set: {morphs.large.share: 0.9, population: {}}}
  p100: {label: large-bodied, set: {morphs.large.share: 1}}

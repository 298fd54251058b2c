# A stock projected from its numbers at age. Numbers are in thousands, and weights at age in kg.
name: Made-up cod
unit: t
assumption: Every figure is made up.

catch: {2021: 1500, 2022: 1620, 2023: 1480, 2024: 1390, 2025: 1440}   # 2026 is projected at its own limit
psa: {vulnerability: 1.6}

ofl:
  method: age_structured
  year: 2025                              # the numbers are for 1 January of this year
  first_age: 1                            # the last age is a plus group
  numbers: [3000, 2300, 1700, 1100, 650, 380, 210, 260]
  abundance_log_sd: 0.4
  natural_mortality: 0.2
  selectivity: [0.02, 0.15, 0.5, 0.85, 1, 1, 1, 1]
  catch_weight: [0.3, 0.8, 1.5, 2.3, 3.1, 3.9, 4.6, 5.7]
  spawning_weight: [0.2, 0.6, 1.2, 2.0, 2.8, 3.6, 4.4, 5.5]
  maturity: [0, 0.2, 0.6, 0.9, 1, 1, 1, 1]
  f_limit: {spr: 0.4}
  recruitment: {model: beverton_holt, steepness: 0.8, unfished_recruits: 3300, log_sd: 0.5}

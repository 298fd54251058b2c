name: Black rockfish (Oregon)
unit: t
notes: >-
  This stock was assessed in 2023, and the Council takes its OFL from that assessment, whose MSY is 447 t. DB-SRA is
  used here only to show the method on real catches.
assessment_year: 2023

catch:
  file: catch/black-oregon.csv
  source: NOAA Stock SMART, assessment 12964 (Black rockfish - Oregon, 2023).
assumed_catch:
  assumption: The mean recorded catch of 2018-2022 continues.
  2023: 450
  2024: 450
  2025: 450
  2026: 450

psa:
  vulnerability: 1.94
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: dbsra
  age_at_maturity: 8
  source: The age at maturity is FishLife's prediction for the species, 8.01 years.
  natural_mortality:
    mean: 0.19
    source: The 2023 assessment's female M, as listed in the same prioritization tables.
  relative_biomass:
    mean: 0.452
    sd: 0.1
    min: 0.01
    max: 0.99
    source: The 2023 assessment's relative spawning output, from the same tables.
    assumption: The SD is chosen for this example, and vulnerable biomass is taken to fall as spawning output does.
  relative_biomass_year: 2023

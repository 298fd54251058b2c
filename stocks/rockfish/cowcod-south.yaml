name: Cowcod (southern California)
unit: t
notes: >-
  This stock was assessed in 2019, and the Council takes its OFL from that assessment. DCAC is used here only to
  show the method on real catches.
assessment_year: 2019

catch:
  file: catch/cowcod-south.csv
  source: NOAA Stock SMART, assessment 9362 (Cowcod - Southern California, 2019), modeled total catch.
assumed_catch:
  assumption: The mean recorded catch of 2014-2018 continues.
  2019: 1.2
  2020: 1.2
  2021: 1.2
  2022: 1.2
  2023: 1.2
  2024: 1.2
  2025: 1.2
  2026: 1.2

psa:
  vulnerability: 2.13
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: dcac
  years: 1906-2018
  assumption: >-
    The years before 1906 hold under 1% of the catch, so they are left out and the stock is taken as unfished in
    1906.
  natural_mortality:
    mean: 0.088159
    source: >-
      The 2019 assessment, as listed in the Northwest Fisheries Science Center's assessment prioritization tables
      (chantelwetzel-noaa/wcsap).
  biomass_decline:
    mean: 0.429
    sd: 0.1
    source: One minus the 2019 assessment's relative spawning output, 0.571, from the same tables.
    assumption: >-
      The SD is chosen for this example, and vulnerable biomass is taken to fall as spawning output does.

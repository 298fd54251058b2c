name: Vermilion rockfish (Oregon)
unit: t
notes: >-
  This stock was assessed in 2021, and the Council takes its OFL from that assessment. DCAC is used here only to
  show the method on real catches.
assessment_year: 2021

catch:
  file: catch/vermilion-oregon.csv
  source: NOAA Stock SMART, assessment 11784 (Vermilion rockfish - Oregon, 2021), modeled total catch.
assumed_catch:
  assumption: The mean recorded catch of 2016-2020 continues.
  2021: 10.9
  2022: 10.9
  2023: 10.9
  2024: 10.9
  2025: 10.9
  2026: 10.9

psa:
  vulnerability: 2.05
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: dcac
  years: 1939-2020
  assumption: >-
    The years before 1939 hold under 1% of the catch, so they are left out and the stock is taken as unfished in
    1939.
  natural_mortality:
    mean: 0.0797241
    source: >-
      The 2021 assessment, as listed in the Northwest Fisheries Science Center's assessment prioritization tables
      (chantelwetzel-noaa/wcsap).
  biomass_decline:
    mean: 0.270
    sd: 0.1
    source: One minus the 2021 assessment's relative spawning output, 0.730, from the same tables.
    assumption: >-
      The SD is chosen for this example, and vulnerable biomass is taken to fall as spawning output does.

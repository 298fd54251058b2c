name: Vermilion and sunset rockfish (northern California)
unit: t
notes: >-
  This stock was assessed in 2021, and the Council takes its OFL from that assessment. DCAC is used here only to
  show the method on real catches.
assessment_year: 2021

catch:
  file: catch/vermilion-nca.csv
  source: >-
    NOAA Stock SMART, assessment 11785 (Vermilion rockfish and Sunset rockfish Complex - Northern California, 2021),
    modeled total catch.
assumed_catch:
  assumption: The mean recorded catch of 2016-2020 continues.
  2021: 160
  2022: 160
  2023: 160
  2024: 160
  2025: 160
  2026: 160

psa:
  vulnerability: 2.05
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: dcac
  years: 1910-2020
  assumption: >-
    The years before 1910 hold under 1% of the catch, so they are left out and the stock is taken as unfished in
    1910.
  natural_mortality:
    mean: 0.0855991
    source: >-
      The 2021 assessment, as listed in the Northwest Fisheries Science Center's assessment prioritization tables
      (chantelwetzel-noaa/wcsap).
  biomass_decline:
    mean: 0.573
    sd: 0.1
    source: One minus the 2021 assessment's relative spawning output, 0.427, from the same tables.
    assumption: >-
      The SD is chosen for this example, and vulnerable biomass is taken to fall as spawning output does.

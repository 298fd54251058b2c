name: Canary rockfish
unit: t
category: 1
assessment_year: 2023

catch:
  file: catch/canary.csv
  source: >-
    NOAA Stock SMART, assessment 12966 (Canary rockfish - Pacific Coast, 2023), modeled total catch, to 2022. From
    2023, total mortality in the Northwest Fisheries Science Center's Groundfish Expanded Mortality Multiyear (GEMM)
    report.

psa:
  vulnerability: 2.01
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: supplied
  values:
    2027: 694
    2028: 721
    source: >-
      The Pacific Council's draft 2027-2028 specifications (PacFIN report GMT008), from the 2025 catch-only
      projection of the 2023 assessment. The category is from the same table.
  log_sd: 0.5
  assumption: >-
    The spread is the Council's base sigma for category 1 (Scientific and Statistical Committee report, March 2019),
    without its growth with the assessment's age.

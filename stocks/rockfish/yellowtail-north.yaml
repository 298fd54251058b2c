name: Yellowtail rockfish (north)
unit: t
category: 1
assessment_year: 2025

catch:
  source: >-
    Total mortality in the Northwest Fisheries Science Center's Groundfish Expanded Mortality Multiyear (GEMM)
    report.
  2020: 3661.28
  2021: 2925.66
  2022: 3102.81
  2023: 3361.5
  2024: 2802.43

psa:
  vulnerability: 1.88
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: supplied
  values:
    2027: 5051
    2028: 4882
    source: >-
      The Pacific Council's draft 2027-2028 specifications (PacFIN report GMT008), from the 2025 assessment of the
      stock north of 40°10′ N. The category is from the same table.
  log_sd: 0.5
  assumption: >-
    The spread is the Council's base sigma for category 1 (Scientific and Statistical Committee report, March 2019),
    without its growth with the assessment's age.

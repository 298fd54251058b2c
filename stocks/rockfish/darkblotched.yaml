name: Darkblotched rockfish
unit: t
category: 1
assessment_year: 2017

catch:
  source: >-
    Total mortality in the Northwest Fisheries Science Center's Groundfish Expanded Mortality Multiyear (GEMM)
    report.
  2020: 342.22
  2021: 338.96
  2022: 349.35
  2023: 299.97
  2024: 344.88

psa:
  vulnerability: 1.92
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: supplied
  values:
    2027: 859
    2028: 842
    source: >-
      The Pacific Council's draft 2027-2028 specifications (PacFIN report GMT008), from the 2025 catch-only
      projection of the 2017 assessment. The category is from the same table.
  log_sd: 0.5
  assumption: >-
    The spread is the Council's base sigma for category 1 (Scientific and Statistical Committee report, March 2019),
    without its growth with the assessment's age.

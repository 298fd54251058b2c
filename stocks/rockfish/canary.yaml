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

performance:
  source: >-
    Limits from PacFIN report GMT015, and total mortality from the Northwest Fisheries Science Center's GEMM report,
    both by way of chantelwetzel-noaa/wcsap. This pairing is not an official attainment report.
  2020: {ofl: 1431, acl: 1368, catch: 485.00}
  2021: {ofl: 1459, acl: 1338, catch: 563.93}
  2022: {ofl: 1432, acl: 1307, catch: 716.52}
  2023: {ofl: 1472, acl: 1338, catch: 720.75}
  2024: {ofl: 1434, acl: 1296, catch: 580.30}

set_asides:
  source: The Pacific Council's 2024 set-asides (PacFIN report GMT015).
  assumption: They stay the same in 2027-2028.
  tribal: 50
  exempted_permits: 6
  research: 10.08
  open_access: 2.83

sectors:
  source: The Pacific Council's 2024 shares (PacFIN report GMT015).
  assumption: They stay the same in 2027-2028.
  trawl: 72.3%
  non_trawl: 27.7%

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

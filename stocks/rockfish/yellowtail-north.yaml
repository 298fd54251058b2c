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

performance:
  source: >-
    Limits from PacFIN report GMT015, and total mortality from the Northwest Fisheries Science Center's GEMM report,
    both by way of chantelwetzel-noaa/wcsap. This pairing is not an official attainment report.
  2020: {ofl: 6261, acl: 5986, catch: 3661.28}
  2021: {ofl: 6534, acl: 6050, catch: 2925.66}
  2022: {ofl: 6324, acl: 5831, catch: 3102.81}
  2023: {ofl: 6178, acl: 5666, catch: 3361.50}
  2024: {ofl: 5795, acl: 5291, catch: 2802.43}

set_asides:
  source: The Pacific Council's 2024 set-asides (PacFIN report GMT015).
  assumption: They stay the same in 2027-2028.
  tribal: 1000
  research: 20.55
  open_access: 7

sectors:
  source: The Pacific Council's 2024 shares (PacFIN report GMT015).
  assumption: They stay the same in 2027-2028.
  trawl: 88%
  non_trawl: 12%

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

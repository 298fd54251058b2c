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

performance:
  source: >-
    Limits from PacFIN report GMT015, and total mortality from the Northwest Fisheries Science Center's GEMM report,
    both by way of chantelwetzel-noaa/wcsap. This pairing is not an official attainment report.
  2020: {ofl: 853, acl: 815, catch: 342.22}
  2021: {ofl: 953, acl: 882, catch: 338.96}
  2022: {ofl: 901, acl: 831, catch: 349.35}
  2023: {ofl: 894, acl: 820, catch: 299.97}
  2024: {ofl: 857, acl: 782, catch: 344.88}

set_asides:
  source: The Pacific Council's 2024 set-asides (PacFIN report GMT015).
  assumption: They stay the same in 2027-2028.
  tribal: 5
  exempted_permits: 0.5
  research: 8.46
  open_access: 9.8

sectors:
  source: The Pacific Council's 2024 shares (PacFIN report GMT015).
  assumption: They stay the same in 2027-2028.
  trawl: 95%
  non_trawl: 5%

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

name: Chilipepper
unit: t
category: 1
assessment_year: 2025

catch:
  file: catch/chilipepper.csv
  source: NOAA Stock SMART, assessment 14430 (Chilipepper - Pacific Coast, 2025), modeled catch - total (mean).

psa:
  vulnerability: 1.35
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

ofl:
  method: supplied
  values:
    2027: 3434.3
    2028: 3318.1
    source: >-
      The Pacific Council's draft 2027-2028 specifications (PacFIN report GMT008), from the 2025 assessment;
      coastwide, before the split at 40°10′ N. The category is from the same table.
  log_sd: 0.5
  assumption: >-
    The spread is the Council's base sigma for category 1 (Scientific and Statistical Committee report, March 2019),
    without its growth with the assessment's age.

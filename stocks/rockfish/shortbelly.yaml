name: Shortbelly rockfish
unit: t

exempt:
  kind: ecosystem_component
  reason: The Pacific Council classes it as an ecosystem component species.
  source: The Pacific Council's 2023-2024 specifications (PacFIN report GMT015).
  assumption: It keeps that class in 2027-2028.

psa:
  vulnerability: 1.13
  source: >-
    The species-wide score in the Northwest Fisheries Science Center's assessment prioritization tables
    (chantelwetzel-noaa/wcsap).

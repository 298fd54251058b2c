format: 1
title: West Coast rockfish
notice: >-
  This is a worked example, not adopted limits. It applies the Lenfest framework to public data, with the assumptions
  listed on each stock's page. The Pacific Fishery Management Council uses its own rules, and its limits differ.
years: 2027-2028
unit: t
policy: lenfest
stocks:
  - ../stocks/rockfish/

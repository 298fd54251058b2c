# Run this with: acl run configs/example.yaml
format: 1
title: Example region
notice: The stocks and all their figures are made up, to show the input files.   # printed on every page
years: 2027-2028
unit: t                  # of the outputs
replicates: 10000
seed: 1
stocks:                  # files, folders or patterns, from this file's folder
  - ../stocks/
policy: lenfest          # to change it, write for example {extends: lenfest, p_star: 0.4}

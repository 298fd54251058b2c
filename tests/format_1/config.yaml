format: 1
title: A format 1 region
notice: The stocks and all their figures are made up.
years: 2027-2028
stocks: [stocks/, table.csv]
policy: policy.yaml
previous: adopted.csv
complexes:
  reef:
    members: [snapper, grouper]
    indicators: [snapper]
    annual_catch_target: {reduction: 10%, reason: Recreational catch is reported late}
    sectors: {commercial: 45%, recreational: 55%}
alternatives:
  lower-risk: {p_star: 0.3}

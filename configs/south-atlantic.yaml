format: 1
title: South Atlantic example
notice: The ACLs and sector shares are published ones. The OFLs, biomasses and risk ratings are made up.
years: 2027
unit: lb
policy: south-atlantic
stocks: ../stocks/councils/south-atlantic.csv

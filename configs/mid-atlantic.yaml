format: 1
title: Mid-Atlantic example
notice: The stocks are made up, to show how P* follows biomass.
years: 2027-2028
policy: mid-atlantic
stocks: ../stocks/councils/mid-atlantic.csv

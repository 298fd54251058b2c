format: 1
title: New England example
notice: The stocks are made up, to show the rule of each plan.
years: 2027
policy: new-england
stocks: ../stocks/councils/new-england.csv

format: 1
title: North Pacific skates and octopus
notice: This recomputes published limits as a check of this tool. It is not the regulation.
years: 2023-2024
policy: north-pacific
stocks: ../stocks/councils/north-pacific.csv
published: ../stocks/councils/north-pacific-published.csv

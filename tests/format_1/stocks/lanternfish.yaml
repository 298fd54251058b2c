name: Made-up lanternfish
unit: t
assumption: Every figure is made up.

psa: {vulnerability: 0.4}
exempt: {kind: de_minimis, review_year: 2031, reason: No gear in the region can catch it}

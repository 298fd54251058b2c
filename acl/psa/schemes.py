"""The scoring schemes: their attributes, and which way their productivity scale runs."""

import math
from dataclasses import dataclass

AXES = ("productivity", "susceptibility")
MOST_VULNERABLE = math.sqrt(8)


@dataclass(frozen=True)
class Scheme:
    source: str
    productivity: tuple[str, ...]
    susceptibility: tuple[str, ...]
    least_productive: int  # the score, 1 or 3, of the least productive stock

    def attributes(self, axis: str) -> tuple[str, ...]:
        return self.productivity if axis == "productivity" else self.susceptibility

    def most_vulnerable_score(self, axis: str) -> int:
        return self.least_productive if axis == "productivity" else 3

    def productivity_risk(self, productivity: float) -> float:
        """Productivity on the scale where 1 is the least vulnerable and 3 the most."""
        return productivity if self.least_productive == 3 else 4 - productivity


SCHEMES = {
    "lenfest": Scheme(
        source="Rosenberg et al. 2007, Setting Annual Catch Limits for U.S. Fisheries, Tables 1 and 2",
        productivity=(
            "generation_time",
            "maximum_age",
            "fecundity",
            "spawning_biomass",
            "reproductive_strategy",
            "habitat_recovery",
            "food_web",
        ),
        susceptibility=(
            "availability",
            "catchability",
            "survival",
            "spatial_refuge",
            "habitat_stability",
            "habitat_elevation",
            "habitat_structure",
            "trophic_structure",
            "fishery_specific",
        ),
        least_productive=3,
    ),
    "noaa": Scheme(
        source="NOAA Fisheries Toolbox PSA program, after Patrick et al. 2009",
        productivity=(
            "population_growth",
            "maximum_age",
            "maximum_size",
            "growth_coefficient",
            "natural_mortality",
            "fecundity",
            "breeding_strategy",
            "recruitment_pattern",
            "age_at_maturity",
            "trophic_level",
        ),
        susceptibility=(
            "management_strategy",
            "areal_overlap",
            "geographic_concentration",
            "vertical_overlap",
            "f_over_m",
            "spawner_biomass",
            "seasonal_migration",
            "schooling",
            "morphology",
            "post_release_survival",
            "desirability",
            "habitat_impact",
        ),
        least_productive=1,
    ),
}

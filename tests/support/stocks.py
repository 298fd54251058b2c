"""Made-up stocks, one for each method. Keyword arguments change keys of the `ofl` block; None takes one out."""


def _stock(ofl, changes, **keys):
    ofl = {key: value for key, value in (ofl | changes).items() if value is not None}
    return {"unit": "t", "psa": {"vulnerability": 1.6}, **keys, "ofl": ofl}


def dcac(**changes):
    ofl = {
        "method": "dcac",
        "natural_mortality": {"mean": 0.1, "log_sd": 0.5},
        "biomass_decline": {"mean": 0.5, "sd": 0.1},
    }
    return _stock(ofl, changes, catch=dict.fromkeys(range(2007, 2027), 100))


def supplied(**changes):
    return _stock({"method": "supplied", "values": {2027: 5000, 2028: 4900}, "log_sd": 0.5}, changes, category=1)


def production(**changes):
    ofl = {
        "method": "surplus_production",
        "year": 2027,
        "biomass": {"median": 8000, "log_sd": 0.3},
        "bmsy": 10000,
        "fmsy": {"median": 0.2, "log_sd": 0.2},
    }
    return _stock(ofl, changes)


def ages(**changes):
    ofl = {
        "method": "age_structured",
        "year": 2027,
        "first_age": 1,
        "numbers": [1000, 800, 500, 300, 400],
        "abundance_log_sd": 0.3,
        "natural_mortality": 0.2,
        "selectivity": [0.1, 0.4, 0.8, 1, 1],
        "catch_weight": [0.3, 0.8, 1.4, 2.0, 2.9],
        "spawning_weight": [0.2, 0.6, 1.2, 1.8, 2.7],
        "maturity": [0, 0.3, 0.8, 1, 1],
        "f_limit": 0.3,
        "recruitment": {"model": "constant", "mean": 1000, "log_sd": 0.5},
    }
    return _stock(ofl, changes)


EVERY_METHOD = (dcac, supplied, production, ages)


def record(*catches, acl=100, last=2026):
    """A `performance` block for the years that end in `last`."""
    return {last - back: {"acl": acl, "catch": catch} for back, catch in enumerate(reversed(catches))}

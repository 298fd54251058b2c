"""Random valid input."""

from hypothesis import strategies as st

from support import stocks

log_sds = st.floats(0.05, 1)
p_stars = st.floats(0.05, 0.49)


def increasing(values):
    return st.tuples(values, values).map(sorted).filter(lambda pair: pair[1] - pair[0] > 0.01)


def _lognormal(centre, low, high):
    return st.fixed_dictionaries({centre: st.floats(low, high), "log_sd": log_sds})


any_stock = st.one_of(
    st.builds(
        stocks.dcac,
        natural_mortality=_lognormal("mean", 0.02, 0.3),
        biomass_decline=st.fixed_dictionaries({"mean": st.floats(0, 0.9), "sd": st.floats(0.01, 0.2)}),
        bmsy_over_b0=st.floats(0.2, 0.6),
    ),
    st.builds(
        stocks.supplied,
        values=st.fixed_dictionaries(dict.fromkeys([2027, 2028], st.floats(0.01, 1e6))),
        log_sd=st.none() | log_sds,
    ),
    st.builds(
        stocks.production,
        year=st.integers(2024, 2027),
        biomass=_lognormal("median", 500, 20_000),
        shape=st.floats(0.5, 4),
        process_log_sd=st.floats(0, 0.3),
    ),
    st.builds(
        stocks.ages,
        year=st.integers(2025, 2027),
        abundance_log_sd=log_sds,
        natural_mortality=st.floats(0.03, 0.8),
        f_limit=_lognormal("median", 0.02, 0.5),
        catch_equation=st.sampled_from(["baranov", "pope"]),
    ),
)

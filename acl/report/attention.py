"""A run's warnings, grouped by kind and ranked by what they mean for the committee."""

from collections import defaultdict
from dataclasses import dataclass, replace

from acl.pipeline.reconciliation import reconcile
from acl.pipeline.results import RunResult
from acl.report import wording
from acl.report.tables.base import Cell, Rows, Table, make_table

# By priority, and within each from the gravest down.
MATTERS = {
    "Decide": {
        "placeholder": "An input is still a placeholder, so the limits are not fit for use",
        "complex_failed": "The complex failed, so its members’ figures are not limits to adopt",
        "overfished": "Overfished, with no rebuilding plan",
        "target_cannot_be_met": "The rebuilding target cannot be met",
        "target_after_tmax": "The rebuilding target is later than the law allows",
        "overfishing": "Overfishing",
        "approaching_overfished": "Approaching overfished",
        "closed": "The ACL is 0",
        "bycatch_only": "The fishery is bycatch only",
        "sector_closed": "A sector is closed",
        "sector_bycatch_only": "A sector is bycatch only",
        "repeated_overage": "More than one overage in four years calls for a review",
        "overage": "An overage needs the plan’s own accountability measure",
        "overage_while_rebuilding": "An overage is not fully repaid while the stock rebuilds",
        "overage_not_repaid": "An overage is still owed after the last year",
        "catch_under_closure": "There was catch under a closure",
        "set_asides_cut": "Too little is left for the set-asides",
        "member_over_ofl": "A member’s expected catch is above its own OFL",
        "member_over_rebuilding_catch": "A member’s expected catch is above its rebuilding catch",
        "override_above_rebuilding": "An override is above the rebuilding catch",
        "p_star_replaces_rule": "A stock’s own P* replaces the policy’s rule",
        "override": "An override replaces the rule",
        "ramp_not_checked": "The low-biomass ramp was not applied, for want of a biomass, so the ACL may be too high",
        "phase_in_above_p_star": "A phase-in runs more risk than P*",
        "carry_over_above_p_star": "A carry-over runs more risk than P*",
        "no_buffer": "The ABC equals the OFL",
        "exemption_at_risk": "Overfishing would end an exemption",
        "exempt_without_ofl": "An exempt stock still needs status criteria",
    },
    "Check": {
        "assessment_not_reproduced": "The assessment’s own figures are not reproduced",
        "ofl_out_of_scale": "The OFL is far above any recorded catch",
        "recruits_out_of_scale": "Recruitment is out of scale with the numbers at age",
        "draws_disagree": "The draws disagree with the assessment",
        "model_in_tonnes": "An assessment is read as tonnes, though its stock is not",
        "catch_table_in_doubt": "A catch table may be misread",
        "looks_overfished": "The assumed biomass looks overfished",
        "catch_above_ofl": "Recent catch is above the projected OFL",
        "status_disagrees": "The stated status disagrees with the projection",
        "override_unused": "An override is for other years",
        "key_unused": "An input is not used by the stock’s rule",
        "point_above_median": "The point OFL is above the median of the draws",
        "same_year_biomass": "P* follows this year’s biomass, not last year’s",
        "other_limit_f": "The stock’s limit F is not its tier’s",
        "better_category": "The category is better than the method earns",
        "low_msst": "MSST is under half of Bmsy",
        "tmax_unknown": "Tmax could not be checked",
        "tmin_disagrees": "The stated Tmin disagrees with the projection",
        "mixed_vulnerability": "A complex mixes vulnerabilities",
        "weak_indicator": "A complex’s indicator is not its most vulnerable member",
        "drifting_shares": "Members’ shares of the catch are drifting",
        "high_natural_mortality": "M is too high for DCAC",
        "short_series": "The catch series is short",
        "diluted_average": "Early years of little catch lower DCAC",
        "narrow_natural_mortality": "The uncertainty in M is narrow",
        "abundance_known_exactly": "Abundance is taken as exact",
        "above_unfished": "Biomass starts above its unfished level",
        "rejected_draws": "Many draws were rejected",
        "dropped_draws": "Many draws were impossible",
        "dropped_replicates": "Many replicates could not have supplied the recorded catch",
        "catch_not_taken": "Many replicates could not supply a catch",
        "fixed_fleets_exceed_catch": "Fixed fleets alone take more than the catch",
        "truncated": "Much of a distribution is impossible",
        "few_draws": "A file has few draws",
        "long_gap": "Many years have no recorded or assumed catch",
        "record_not_projected": "The projection does not take the catch on record",
        "stale_record": "The record of catch is old",
        "no_hessian": "The assessment has no Hessian",
        "forecast_report_unused": "A forecast report is from another run",
        "no_psa": "There is no PSA, so the stock is taken as most vulnerable",
        "unscored_attributes": "PSA attributes are unscored",
        "default_weight": "Only some PSA attributes have weights",
    },
    "Note": {
        "no_catch_series": "There is no catch series, and so no OFL",
        "members_without_ofl": "Some members add nothing to their complex",
        "shares_unknown": "Members’ expected catches cannot be checked",
        "stale_shares": "Members’ shares of the catch are old",
        "plan_is_slack": "The rebuilding plan does not limit the catch",
        "no_room_to_carry_over": "Nothing could be carried over",
        "bias_not_credited": "Catching less than the limit earns nothing",
        "forecast_catch_assumed": "The forecast’s catches are assumed",
        "recruits_off_curve": "Recruitment follows the forecast, not the curve",
        "catch_years_missing": "Unused years of catch are missing",
        "catch_unused": "Catches are not used",
        "assumed_catch_unused": "An assumed catch is not used",
        "recorded_catch_unused": "A recorded catch is not used",
        "other_unit": "The limits are in another unit",
        "weights_in_kg": "Weights at age are read as kg",
        "windows_encoding": "A file is not UTF-8",
    },
}
_MOST_NAMED = 6


@dataclass(frozen=True)
class Matter:
    priority: str
    title: str
    names: list[str]
    ids_by_message: dict[str, list[str]]


def matters(run: RunResult, known: RunResult | None = None) -> list[Matter]:
    """Without those that the same stock has in the `known` run."""
    seen = {(each.id, warning.code) for each in (known.answers if known else ()) for warning in each.warnings}
    names: dict[str, dict[str, str]] = defaultdict(dict)
    messages: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for answer in run.answers:
        for warning in (each for each in answer.warnings if (answer.id, each.code) not in seen):
            names[warning.code][answer.id] = answer.name
            messages[warning.code][warning.message].append(answer.id)
    return [
        Matter(priority, title, list(names[code].values()), messages[code])
        for priority, titles in MATTERS.items()
        for code, title in titles.items()
        if code in names
    ]


def table(run: RunResult) -> Table:
    found = [Matter("Decide", "No limits could be worked out", [each.name for each in run.failures.values()], {})]
    for other in run.others:
        failed = [each.name for each in other.failures.values() if each.id not in run.failures]
        found.append(Matter("Decide", f"No limits under the alternative {other.region.alternative_name}", failed, {}))
        under = f"Under the alternative {other.region.alternative_name}: "
        found += [replace(each, title=under + each.title) for each in matters(other, run) if each.priority != "Note"]
    names = {each.id: each.name for each in run.outcomes}
    different = {names.get(each.stock, each.stock): None for each in reconcile(run) if each.verdict == "different"}
    found[1:1] = [Matter("Check", "A limit differs from the published one", list(different), {}), *matters(run)]
    rows: Rows = [
        [Cell(each.priority, each.priority == "Decide"), each.title, wording.some(each.names, _MOST_NAMED, "; ")]
        for each in sorted(found, key=lambda each: list(MATTERS).index(each.priority))
        if each.names
    ]
    note = "Decide: settle this before adopting. Check: it may make a limit wrong. Each stock has its warnings in full."
    return make_table(
        "Matters for attention, gravest first", ["Priority", "Matter", "Stocks"], rows, note, sheet="Attention"
    )

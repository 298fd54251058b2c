"""What users stored with format 1 opens in every later release. The files in format_1/ must never change."""

import hashlib
import json
import shutil

import pandas as pd
import pytest
import yaml
from support.projects import ROOT, Project, contents

import acl

FROZEN = ROOT / "tests" / "format_1"
LIMITS = ["ofl", "abc", "acl", "act", "harvest_guideline"]
DIGEST = "d8b289e8978d088b5d3d93b8856eeeab0ff111c4e5ae30abef23c9d22c62b93d"


@pytest.fixture
def stored(tmp_path):
    return Project(shutil.copytree(FROZEN, tmp_path / "stored"))


def keys(value, above=()):
    """The path to every key, whatever its place in a list."""
    if isinstance(value, list):
        return {key for each in value for key in keys(each, above)}
    if isinstance(value, dict):
        return {key for name, each in value.items() for key in {(*above, name)} | keys(each, (*above, name))}
    return set()


def test_the_files_are_as_they_were_stored():
    assert hashlib.sha256(repr(sorted(contents(FROZEN).items())).encode()).hexdigest() == DIGEST


@pytest.mark.parametrize(("folder", "config"), [("run", "config.yaml"), ("evaluation", "mse.yaml")])
def test_it_verifies(stored, folder, config):
    assert stored.command("verify", folder, "--config", config).returncode == 0
    stored.write("policy.yaml", "extends: lenfest\n")
    assert stored.command("verify", folder, "--config", config).returncode == 1


def test_every_stock_is_explained(stored):
    table = pd.read_csv(FROZEN / "run" / "specifications.csv").query("year == 2027")
    for row in table.itertuples():
        done = stored.command("explain", "run", row.stock)
        assert (done.returncode, row.name in done.stdout) == (0, True)
        assert pd.isna(row.acl) or f"(ACL) = {row.acl:.8g}" in done.stdout


def test_its_inputs_give_the_same_limits_under_the_same_names(stored):
    """A later release may draw other replicates, so the limits may move by their Monte Carlo error."""
    assert not acl.run(stored.path, out=stored.out, report="none").failures
    now = contents(stored.out)
    for name, content in contents(FROZEN / "run").items():
        if name.endswith(".json"):
            assert keys(json.loads(content)) <= keys(json.loads(now[name])), name
        else:
            old, new = (pd.read_csv(folder / name) for folder in (FROZEN / "run", stored.out))
            assert set(old) <= set(new)
            same = [each for each in old if each in ("stock", "year", "unit", "amount", *LIMITS)]
            pd.testing.assert_frame_equal(new[same], old[same], rtol=0.01)


def test_it_is_the_last_cycle_of_a_new_run(stored):
    stored.write("table.csv", (FROZEN / "table.csv").read_text().replace("5000", "5500"))
    stored.write("next.yaml", yaml.safe_load(stored.path.read_text()) | {"previous": "run"})
    assert stored.command("run", "next.yaml", "--out", "out", "--report", "none").returncode == 0
    done = stored.command("compare", "run", "out")
    assert (done.returncode, "+10.0%" in done.stdout, "ofl.values.2027" in done.stdout) == (0, True, True)


def test_a_rerun_knows_its_files_as_its_own(stored):
    acl.run(stored.path, out=stored.folder / "run", report="none", seed=2)
    assert not list((stored.folder / "run").glob("edited-*"))


def test_its_evaluation_runs_and_its_learned_policy_is_accepted(stored):
    old, new = pd.read_csv(FROZEN / "evaluation" / "mse.csv"), acl.evaluate(stored.folder / "mse.yaml")
    assert set(old) <= set(new)
    assert (list(new.scenario), list(new.procedure)) == (list(old.scenario), list(old.procedure))
    assert ((new.relative_yield - old.relative_yield).abs() <= 4 * old.relative_yield_standard_error).all()
    learned = yaml.safe_load((FROZEN / "evaluation" / "policy.yaml").read_text())["p_star"]["value"]["points"]
    stored.write("next.yaml", {"years": 2027, "stocks": ["table.csv"], "policy": "evaluation/policy.yaml"})
    assert list(acl.run(stored.folder / "next.yaml").table.p_star) == [pytest.approx(learned[1.2])]

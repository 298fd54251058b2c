"""The same bytes, however the work is spread."""

import subprocess
import sys

import pytest
from distributed import Client
from support import stocks
from support.projects import contents

import acl

# Any use of the project's files by a worker fails, as it would on another machine.
BLINDFOLD = """
import sys

def refuse(event, arguments):
    if event == "open" and {folder!r} in str(arguments[0]):
        raise PermissionError("a worker opened " + str(arguments[0]))

sys.addaudithook(refuse)
"""
CLUSTER = """
import sys
from distributed import LocalCluster

if __name__ == "__main__":
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, preload=[sys.argv[1]]
    ) as cluster:
        print(cluster.scheduler_address, flush=True)
        sys.stdin.read()
"""


@pytest.fixture
def evaluation(project):
    project.write("catch.csv", "year,catch\n" + "".join(f"{year},300\n" for year in range(2010, 2027)))
    project.write("fish.yaml", stocks.ages() | {"catch": "catch.csv"})
    procedures = {method: {"method": method, "policy": "lenfest"} for method in ("assessment", "dcac")}
    levels = {"low": {"sigma": 0.3}, "high": {"sigma": 0.9, "lag": 1}}
    config = {"simulations": 20, "projection_years": 10, "stocks": {"fish": "fish.yaml"}, "uncertainty": levels}
    acl.evaluate(
        project.write("mse.yaml", config | {"procedures": procedures}), out=project.folder / "here", report="none"
    )
    return contents(project.folder / "here")


def test_over_processes(project, evaluation):
    assert project.command("mse", "mse.yaml", "--out", "out", "--report", "none", "--jobs", "2").returncode == 0
    assert contents(project.out) == evaluation


def test_over_a_cluster_whose_workers_cannot_see_the_files(project, evaluation, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("cluster")
    (elsewhere / "blindfold.py").write_text(BLINDFOLD.format(folder=str(project.folder)))
    (elsewhere / "cluster.py").write_text(CLUSTER)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "cluster.py", "blindfold.py"], cwd=elsewhere, **pipes) as cluster:
        address = cluster.stdout.readline().strip()
        with Client(address, timeout=30) as client:
            with pytest.raises(PermissionError):
                client.submit(open, project.folder / "fish.yaml").result()
            done = project.command("mse", "mse.yaml", "--out", "out", "--report", "none", "--scheduler", address)
            ran = client.run_on_scheduler(lambda dask_scheduler: dask_scheduler.n_tasks)
    assert (done.returncode, done.stderr, ran) == (0, "", 3)
    assert contents(project.out) == evaluation


def test_an_address_that_is_no_schedulers(project, evaluation):
    done = project.command("mse", "mse.yaml", "--scheduler", "nonsense://")
    assert (done.returncode, done.stderr.startswith("--scheduler is nonsense://, which cannot be used")) == (2, True)

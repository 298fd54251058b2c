"""What the commands show on a terminal."""

import sys
from collections import Counter
from pathlib import Path

from rich import box
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress
from rich.table import Table
from rich.text import Text

from acl.core.faults import display_path
from acl.inputs.region import Region
from acl.limits.policy import Policy
from acl.pipeline.reconciliation import VERDICTS, reconcile
from acl.pipeline.results import RunResult
from acl.report.tables.region import closing_limits, policy_settings
from acl.report.wording import counted

_UNLIMITED_WIDTH = 10_000


def progress_bar() -> Progress:
    console = Console(stderr=True)
    columns = ("{task.description}", BarColumn(), MofNCompleteColumn())
    return Progress(*columns, console=console, transient=True, disable=not console.is_terminal)


def show_run(run: RunResult, written: Path, copies: list[Path]) -> None:
    content = closing_limits(run)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for column in content.columns:
        table.add_column(Text(column.heading), justify="right" if column.numeric else "left")
    for row in content.rows:
        table.add_row(*(Text(cell.text, style="bold" if cell.strong else "") for cell in row))
    print(content.caption, end="\n\n")
    Console(width=_UNLIMITED_WIDTH).print(table)  # a narrow terminal may wrap a row, but no number is ever cut
    print()
    if run.region.config.notice:
        print(run.region.config.notice, end="\n\n")
    for result in run.answers:
        for warning in result.warnings:
            print(f"Warning, {result.id}: {warning.message}")
    if run.region.published:
        counts = Counter(each.verdict for each in reconcile(run))
        print(f"Against the published limits: {', '.join(f'{counts[verdict]} {verdict}' for verdict in VERDICTS)}.")
    for copy in copies:
        print(f"A file had been edited since the last run, and is kept as {display_path(copy)}")
    print(f"Wrote {display_path(written)}", flush=True)
    for failure in run.failures.values():
        print(f"\n{failure.id} failed, and has no limits:", *failure.faults, sep="\n", file=sys.stderr)


def show_check(region: Region, failed: int) -> None:
    stocks = counted(len(region.stocks), "stock")
    if failed:
        print(
            *region.faults,
            f"{counted(len(region.faults), 'fault')} in {failed} of {stocks}.",
            sep="\n",
            file=sys.stderr,
        )
    else:
        print(f"No faults in {display_path(region.path)} or its {stocks}.")


def list_policies(policies: list[Policy]) -> None:
    width = max(len(policy.name) for policy in policies)
    print(*(f"{policy.name:{width}}  {policy.description}" for policy in policies), sep="\n")


def show_policy(policy: Policy) -> None:
    content = policy_settings(policy)
    print(content.caption + (f": {policy.description}" if policy.description else ""))
    for setting, value, source in content.rows:
        print(f"\n{setting.text}: {value.text}\n    Source: {source.text}")

"""How the checks inside the VM are run."""

import pytest


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    """A check that fails can leave the kernel stuck, so its report does not wait for the end."""
    if report.failed:
        # test_kernel.py picks these lines out by their mark.
        print("", *(f"! {line}" for line in (*report.longreprtext.splitlines(), report.nodeid)), sep="\n", flush=True)


def pytest_runtest_logfinish(nodeid: str) -> None:
    """A line for each check, so that a log shows where a guest stood still."""
    print(f" {nodeid}", flush=True)

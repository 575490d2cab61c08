"""How the checks inside the VM are run."""

import pytest


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """The Fibre Channel check leaves a link down."""
    items.sort(key=lambda item: item.path.name == "check_fibre_channel.py")


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    """A check that fails can leave the kernel stuck, so its report does not wait for the end."""
    if report.failed:
        print(f"\n{report.nodeid}\n{report.longreprtext}", flush=True)

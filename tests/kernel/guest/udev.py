"""Changes block devices without racing udev. Inside the VM."""

from typing import Any

from support.peers import Argument, run


def run_settled(*command: Argument, **options: Any) -> str:
    """udev opens a device after each change. While it is at work it keeps the device busy, and misses a write."""
    output = run(*command, **options).stdout
    run("udevadm", "settle")
    return output

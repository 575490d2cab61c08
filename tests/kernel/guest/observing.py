"""Ways of asking Lunmark that several checks share. Inside the VM."""

import json

from support.peers import CLI, Argument, Json, cli_json, run
from udev import run_settled

AS_NOBODY = (
    "setpriv",
    "--reuid=65534",
    "--regid=65534",
    "--clear-groups",
    "env",
    "XDG_DATA_HOME=/nonexistent",
    "XDG_CONFIG_HOME=/nonexistent",
)


def as_nobody(*arguments: Argument) -> Json:
    return json.loads(run(*AS_NOBODY, CLI, *arguments, "--json", status=None).stdout)


def findings_about(wwids: list[str], nobody: bool = False) -> list[Json]:
    """Other checks leave volumes of their own behind."""
    report = as_nobody("check") if nobody else cli_json("check", status=None)
    return [finding for finding in report["findings"] if set(finding["wwids"]) & set(wwids)]


def follow(finding: Json) -> None:
    run_settled("sh", "-ec", "\n".join(finding["commands"]))

"""Measures Lunmark beside its peers, and prints medians and their ratios. Arguments pick sections by name."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from support.peers import BIN, CLI, ROOT, TGT_TARGET, Argument, Json, Peers, cli, disks, run, volumes
from support.recordings import recording

Command = Sequence[Argument]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.0f} ms"


def cost_of(command: Command) -> Cost:
    # GNU time, because a child of this process would start out with our own peak memory.
    started = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    return Cost(time.perf_counter() - started, int(done.stderr.split()[-1]) * 1024 / 1e6)


def medians(rounds: int, *commands: Command) -> list[Cost]:
    """Takes turns, so that a busy moment hits all alike. The first round only warms up."""
    samples = [[cost_of(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [Cost(*map(statistics.median, zip(*costs))) for costs in zip(*samples)]


def tgt(peers: Peers) -> None:
    luns = tuple(range(1, 251))
    server = peers.tgt(luns)
    names = [TGT_TARGET, *(f"{TGT_TARGET}{number}" for number in (2, 3, 4))]
    for number, name in enumerate(names[1:], 2):
        server.add_target(number, name, luns)
    assert len(disks(server.portal())) == 1000
    ours = [CLI, "list", "--json", server.portal()]
    listed, bare, ls = medians(
        21, ours, [BIN / "bare_client", server.addresses[0], *names], ["iscsi-ls", "-s", server.portal()]
    )
    urls = [f"{server.portal()}/{name}/{lun}" for name in names for lun in luns]
    again, inq = medians(3, ours, ["sh", "-c", 'for url; do iscsi-inq "$url" || exit; done', "sh", *urls])
    print(f"list {listed}, bare client {bare}: {listed.seconds / bare.seconds:.2f} times its time (goal: at most 1.5)")
    print(f"iscsi-ls -s {ls}: {ls.seconds / listed.seconds:.1f} times as fast (goal: 2.5)")

    def server_nanoseconds() -> int:
        return int(Path(f"/proc/{server.process.pid}/schedstat").read_text().split()[0])

    before = server_nanoseconds()
    medians(9, ours)
    print(f"tgtd's own processor time for one list: {(server_nanoseconds() - before) / 10 / 1e6:.0f} ms")
    print(f"iscsi-inq for each LUN {inq}: {inq.seconds / again.seconds:.1f} times as fast (goal: 15)")


def latency(peers: Peers) -> None:
    command = [CLI, "list", "--json", peers.lab("--volumes", "256", "--delay", "5").portal()]
    piped, serial = medians(3, command, [*command, "--queue-depth", "1"])
    print(f"pipelined {piped}, one at a time {serial}: {serial.seconds / piped.seconds:.1f} times as fast (goal: 20)")


def kernel(peers: Peers) -> None:
    script = peers.directory / "guest.sh"
    script.write_text(f"PYTHONPATH='{ROOT}/tests' LUNMARK_BIN='{BIN}' /usr/bin/python3 -B '{__file__}' guest\n")
    print(run(ROOT / "tests/kernel/scsi-vm", script).stdout, end="")


def guest(_: Peers) -> None:
    run("modprobe", "-a", "sg", "sd_mod")
    run("modprobe", "scsi_debug", "add_host=4", "max_luns=64", "vpd_use_hostno=0")
    time.sleep(15)
    assert sum(len(volume["paths"]) for volume in volumes()) == 256
    each = ["sh", "-c", "for node in /dev/sg*; do sg_vpd -p di $node || exit; done"]
    ours, theirs = medians(3, [CLI, "list", "--json"], each)
    print(f"list {ours}, sg_vpd for each path {theirs}: {theirs.seconds / ours.seconds:.1f} times as fast (goal: 5)")


def window(peers: Peers) -> None:
    portal = peers.lab("--volumes", "10000", hosts=("127.0.0.1",) * 4).portal()
    command = ["xvfb-run", "-a", "-s", "-screen 0 1280x900x24", BIN / "window_bench", portal]
    runs = [json.loads(run(*command).stdout) for _ in range(3)]
    for key in runs[0]:
        print(f"{key}: median {statistics.median(each[key] for each in runs)}, most {max(each[key] for each in runs)}")


def write_sheet(file: Path, portal: str, prefix: str) -> Path:
    file.write_text("wwid,label\n" + "".join(f"{v['wwid']},{prefix} {n}\n" for n, v in enumerate(disks(portal))))
    return file


def scaling(peers: Peers) -> None:
    def commands(count: int) -> dict[str, Command]:
        portal = peers.lab("--volumes", str(count), hosts=("127.0.0.1",) * 4).portal()
        snapshot = peers.directory / f"{count}.json"
        with snapshot.open("w") as file:
            subprocess.run([CLI, "list", "--json", portal], stdout=file, check=True)
        sheet = peers.directory / f"{count}.csv"
        sheet.write_text(cli("export", "csv", snapshot).stdout.replace(',"",', ',"new",'))
        return {
            "scan, group": [CLI, "list", portal],
            "scan, group, write a snapshot": [CLI, "list", "--json", portal],
            "read a snapshot, group": [CLI, "list", snapshot],
            "diff": [CLI, "diff", "--json", snapshot, snapshot],
            "scan, plan an import": [CLI, "label", "import", "--dry-run", sheet, portal],
        }

    small, large = commands(1000), commands(10000)
    for name in small:
        few, many = medians(5, small[name], large[name])
        print(
            f"{name}: {few} to {many}, {many.seconds / few.seconds:.1f} times; "
            f"{few.megabytes:.0f} to {many.megabytes:.0f} MB, {many.megabytes / few.megabytes:.1f} times (goal: 12)"
        )


def crowded_snapshot(file: Path, count: int, differing: str) -> Path:
    """Volumes that all have one id, and differ in serial number, size, LUN or server only."""

    def volume(number: int) -> Json:
        naa = "3000000100000001" if differing == "server" else "5123456789abcde1"
        host = number if differing != "LUN" else 0
        url = f"iscsi://10.0.{host // 256}.{host % 256}:3260/{TGT_TARGET}/{number if differing == 'LUN' else 1}"
        return {
            "wwid": f"3{naa}",
            "device_type": 0,
            "label": {"state": "unsupported"},
            "serial": str(number) if differing == "serial number" else "S",
            "size_bytes": (number + 1 if differing == "size" else 1) << 20,
            "paths": [{"source": url, "designators": [{"association": 0, "type": 3, "code_set": 1, "hex": naa}]}],
        }

    file.write_text(json.dumps({"format": 1, "host": "db1", "volumes": [volume(number) for number in range(count)]}))
    assert len(disks(file)) == count
    return file


def crowds(peers: Peers) -> None:
    for differing in ("serial number", "size", "LUN", "server"):
        files = [crowded_snapshot(peers.directory / f"{count}.json", count, differing) for count in (1000, 2000)]
        for file in files:
            file.with_suffix(".csv").write_text(cli("export", "csv", file).stdout.replace('1","",', '1","new",'))
        for name, command in {
            "list": lambda file: [CLI, "list", file],
            "diff": lambda file: [CLI, "diff", file, file],
            "import": lambda file: [
                CLI,
                "label",
                "import",
                "--dry-run",
                "--store",
                "host",
                file.with_suffix(".csv"),
                file,
            ],
        }.items():
            few, many = medians(7, *map(command, files))
            print(f"{name}, differing in {differing}: {few} to {many}, {many.seconds / few.seconds:.1f} times")


def cluster(peers: Peers) -> None:
    """Fifty clusters of four hosts. Each host has two paths to each of its cluster's 250 volumes."""
    files = []
    for number in range(200):
        first = number // 4 * 250
        file = peers.directory / f"host{number}"
        file.write_text(recording(file.name, {first + lun: f"data{first + lun}" for lun in range(250)}))
        files.append(file.with_suffix(".json"))
        files[-1].write_text(cli("list", "--json", file).stdout)
    assert "12500 volumes, 100000 of 100000 paths" in cli("check", *files).stdout
    for name, cost in zip(("list", "hosts"), medians(3, [CLI, "list", *files], [CLI, "hosts", *files])):
        print(f"{name}: {cost}, {cost.megabytes:.0f} MB")


def labels(peers: Peers) -> None:
    portal = peers.lab("--volumes", "1000").portal()
    sheets = [write_sheet(peers.directory / f"{prefix}.csv", portal, prefix) for prefix in "abcde"]
    seconds = statistics.median(cost_of([CLI, "label", "import", sheet, portal]).seconds for sheet in sheets)
    assert disks(portal)[-1]["label"]["text"] == "e 999"
    print(f"1,000 labels in {seconds:.2f} s, the scan included: {seconds:.2f} ms for each")


SECTIONS: dict[str, Callable[[Peers], None]] = {
    section.__name__: section for section in (tgt, latency, kernel, window, scaling, crowds, cluster, labels, guest)
}

if __name__ == "__main__":
    for name in sys.argv[1:] or [name for name in SECTIONS if name != "guest"]:
        with tempfile.TemporaryDirectory() as directory, Peers(Path(directory)) as started:
            os.environ.update(XDG_DATA_HOME=directory, XDG_CONFIG_HOME=directory, XDG_RUNTIME_DIR=directory)
            if name != "guest":
                print(f"== {name}", flush=True)
            SECTIONS[name](started)
